// The matrices are assembled by Gauss rules. Spectra finds their largest eigenvalue, and their
// least as the largest of the inverse, which Eigen's sparse Cholesky factors apply.
//
// CHOLMOD's supernodal factors are under the GPL, which would pass to whoever links this library.
#include "analysis/sparsity/conditioning.hpp"

#include <Spectra/SymEigsSolver.h>

#include <Eigen/Eigenvalues>
#include <Eigen/SparseCholesky>

#include "analysis/sparsity/quadrature.hpp"

namespace splinecert {
namespace {

using Symmetric = Eigen::SparseMatrix<double>;  ///< Its lower triangle.

/// A symmetric matrix by its products, as Spectra takes it.
struct Operator {
  using Scalar = double;

  [[nodiscard]] Eigen::Index rows() const { return size; }
  [[nodiscard]] Eigen::Index cols() const { return size; }
  void perform_op(const double* in, double* out) const {
    watch_the_time();
    Eigen::VectorXd::Map(out, size) = apply(Eigen::VectorXd::Map(in, size));
  }

  Eigen::Index size;
  std::function<Eigen::VectorXd(const Eigen::VectorXd&)> apply;
};

/// The eigenvalue that has so many above it; nothing if it is not found.
std::optional<double> eigenvalue_below(Eigen::Index above, Operator matrix) {
  constexpr Eigen::Index kKrylovSize = 40;
  if (above >= matrix.size) {
    return std::nullopt;
  }
  if (matrix.size <= 2 * kKrylovSize) {  // Spectra needs more rows than that size.
    Eigen::MatrixXd dense(matrix.size, matrix.size);
    for (Eigen::Index i = 0; i < matrix.size; ++i) {
      dense.col(i) = matrix.apply(Eigen::VectorXd::Unit(matrix.size, i));
    }
    return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(dense, Eigen::EigenvaluesOnly)
        .eigenvalues()[matrix.size - 1 - above];
  }
  Spectra::SymEigsSolver<Operator> solver(matrix, above + 1, kKrylovSize);
  solver.init();
  try {
    solver.compute(Spectra::SortRule::LargestAlge, 100, 1e-4);
  } catch (const Error&) {
    throw;
  } catch (const std::runtime_error&) {
    return std::nullopt;  // It met a number that is not finite.
  }
  return solver.info() == Spectra::CompInfo::Successful ? std::optional(solver.eigenvalues()[above])
                                                        : std::nullopt;
}

/// `zeros` eigenvalues are known to be zero.
std::optional<double> condition_number(Symmetric matrix, Eigen::Index zeros) {
  const double scale = matrix.diagonal().maxCoeff();
  if (!std::isnormal(scale)) {
    return std::nullopt;
  }
  matrix /= scale;  // Spectra's tolerances take 1 for a usual size.
  const auto product = [&](const Eigen::VectorXd& x) -> Eigen::VectorXd {
    return matrix.selfadjointView<Eigen::Lower>() * x;
  };
  const std::optional<double> largest = eigenvalue_below(0, {matrix.rows(), product});
  const double shift = zeros > 0 ? 1e-10 * largest.value_or(0) : 0;
  Eigen::SimplicialLDLT<Symmetric> factors;
  factors.setShift(shift).compute(matrix);
  if (!largest || factors.info() != Eigen::Success || !(factors.vectorD().minCoeff() > 0)) {
    return std::nullopt;
  }
  const auto solution = [&](const Eigen::VectorXd& x) -> Eigen::VectorXd {
    return factors.solve(x);
  };
  const std::optional<double> inverse = eigenvalue_below(zeros, {matrix.rows(), solution});
  const double least = inverse ? (1 / *inverse) - shift : 0;
  const bool is_resolved = least > 1e-4 * shift && std::isfinite(*largest / least);
  return is_resolved ? std::optional(*largest / least) : std::nullopt;
}

class Assembly {
 public:
  explicit Assembly(Index functions) : matrix_(functions, functions) {}

  void add(std::span<const FunctionId> functions, const std::vector<std::vector<double>>& samples) {
    for (Index i = 0; i < count(functions); ++i) {
      for (Index j = 0; j <= i; ++j) {
        entries_.emplace_back(
            functions[i], functions[j],
            std::transform_reduce(samples[i].begin(), samples[i].end(), samples[j].begin(), 0.0));
      }
    }
    if (entries_.size() > 4'000'000) {
      flush();
    }
  }

  const Symmetric& flush() {
    Symmetric part(matrix_.rows(), matrix_.cols());
    part.setFromTriplets(entries_.begin(), entries_.end());
    entries_.clear();
    return matrix_ += part;
  }

 private:
  Symmetric matrix_;
  std::vector<Eigen::Triplet<double>> entries_;
};

}  // namespace

ConditionNumbers condition_numbers(const Groundwork& known, const std::vector<bool>& left_out,
                                   bool spans_constants) {
  const Incidence& on_cells = known.cells().incidence();
  Quadrature quadrature(known);
  std::vector<Index> row_of;
  row_of.reserve(left_out.size());
  Index rows = 0;
  for (const bool is_left_out : left_out) {
    row_of.push_back(is_left_out ? kNone : rows++);
  }
  Assembly mass(rows);
  Assembly stiffness(rows);
  for (CellId cell = 0; cell < on_cells.size(); ++cell) {
    std::vector<FunctionId> functions(on_cells[cell].begin(), on_cells[cell].end());
    std::erase_if(functions, [&](FunctionId function) { return left_out[function]; });
    const CellSamples samples = quadrature.on(cell, functions);
    std::ranges::for_each(functions, [&](Index& function) { function = row_of[function]; });
    mass.add(functions, samples.values);
    stiffness.add(functions, samples.gradients);
  }
  return {condition_number(mass.flush(), 0),
          condition_number(stiffness.flush(), spans_constants ? 1 : 0)};
}

}  // namespace splinecert
