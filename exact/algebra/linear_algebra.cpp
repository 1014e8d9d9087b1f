// Each question is answered modulo a prime, and the answer is then confirmed over the rationals.
#include "exact/algebra/linear_algebra.hpp"

#include "exact/algebra/lifting.hpp"
#include "exact/algebra/modular_kernel.hpp"
#include "exact/algebra/peeling.hpp"
#include "exact/algebra/shortening.hpp"

namespace splinecert {
namespace {

Peeling peel(const Matrix& matrix) {
  Lists<Index> pattern;
  for (Index row = 0; row < matrix.rows.size(); ++row) {
    for (const Entry<Rational>& entry : matrix.rows[row]) {
      pattern.push(entry.index);
    }
    pattern.close();
  }
  return peel(pattern, matrix.columns);
}

/// A basis of the span of the kernel's basis vectors for the free columns below `end`.
std::vector<ModularVector> basis_of(TriangularRows rows, const PrimeField& field,
                                    Index end = INT32_MAX) {
  std::vector<ModularVector> basis;
  if (count(rows.pivots) == rows.others.columns) {
    return basis;
  }
  ModularKernel kernel(std::move(rows), field);
  for (const Index free : kernel.free_columns()) {
    if (free < end) {
      basis.push_back(kernel.member({{free, 1}}));
    }
  }
  shorten(basis, field);
  return basis;
}

/// Nothing if the prime is unlucky.
std::optional<std::vector<Vector>> lift_all(const Matrix& matrix,
                                            const std::vector<ModularVector>& basis,
                                            const PrimeField& field) {
  Lifter lifter(matrix, field);
  std::vector<Vector> lifted;
  for (const ModularVector& member : basis) {
    std::optional<Vector> relation = lifter.lift(member);
    if (!relation) {
      return std::nullopt;
    }
    lifted.push_back(std::move(*relation));
  }
  return lifted;
}

std::vector<Vector> unscaled_relations(const Matrix& matrix, Primes primes) {
  for (PrimeField field(primes.first_prime);; field = field.next()) {
    if (const std::optional<ModularMatrix> image = field.reduce(matrix)) {
      if (auto found =
              lift_all(matrix, basis_of(eliminate(image->transposed(), field), field), field)) {
        return std::move(*found);
      }
    }
  }
}

void normalise(Vector& relation) {
  std::ranges::sort(relation, {}, &Entry<Rational>::index);
  relation = primitive(std::move(relation));
}

/// What is left of a matrix without the singletons of its rows and columns, transposed.
struct Core {
  Index peeled;  ///< The rank that they account for.
  Matrix matrix;
};

Core core_of(const Matrix& matrix) {
  const Peeling rows = peel(matrix);
  const Matrix transposed = matrix.restricted_to(rows.left).transposed();
  const Peeling columns = peel(transposed);
  return {.peeled = count(rows.dropped) + count(columns.dropped),
          .matrix = transposed.restricted_to(columns.left)};
}

}  // namespace

std::vector<Vector> relations(const Matrix& matrix, Primes primes) {
  const std::vector<Index> left = peel(matrix).left;
  std::vector<Vector> found = unscaled_relations(matrix.restricted_to(left), primes);
  for (Vector& relation : found) {
    for (Entry<Rational>& entry : relation) {
      entry.index = left[entry.index];
    }
    normalise(relation);
  }
  return found;
}

std::vector<Vector> relations(const LazyMatrix& matrix, Primes primes) {
  for (PrimeField field(primes.first_prime);; field = field.next()) {
    const std::optional<ModularMatrix> image = matrix.image(field);
    if (!image) {
      continue;
    }
    const std::vector<ModularVector> basis = basis_of(eliminate(image->transposed(), field), field);
    std::vector<bool> is_used(image->rows.size());
    for (const ModularVector& member : basis) {
      for (const Entry<Residue>& entry : member) {
        is_used[entry.index] = true;
      }
    }
    Matrix used;
    for (Index row = 0; row < count(is_used); ++row) {
      used.append(is_used[row] ? matrix.row(row) : Vector());
    }
    if (std::optional<std::vector<Vector>> found = lift_all(used, basis, field)) {
      std::ranges::for_each(*found, normalise);
      return std::move(*found);
    }
  }
}

std::vector<std::pair<Index, Vector>> solved_for_own_rows(std::span<const Vector> relations,
                                                          Index rows) {
  std::vector<Index> uses(relations.empty() ? 0 : rows);
  for (const Vector& relation : relations) {
    std::ranges::for_each(relation, [&](const Entry<Rational>& term) { ++uses[term.index]; });
  }
  std::vector<std::pair<Index, Vector>> solved;
  for (Vector others : relations) {
    const auto own =
        std::ranges::find(others, 1, [&](const Entry<Rational>& term) { return uses[term.index]; });
    const auto [row, pivot] = *own;
    others.erase(own);
    for (Entry<Rational>& term : others) {
      term.value /= -pivot;
    }
    solved.emplace_back(row, std::move(others));
  }
  return solved;
}

std::vector<Index> independent_rows(const Matrix& matrix, Primes primes) {
  for (PrimeField field(primes.first_prime);; field = field.next()) {
    if (const std::optional<ModularMatrix> image = field.reduce(matrix)) {
      return eliminate(image->transposed(), field).pivots;
    }
  }
}

Index rank_lower_bound(const Matrix& matrix, Primes primes) {
  return count(independent_rows(matrix, primes));
}

Index rank(const Matrix& matrix, Primes primes) {
  Core core = core_of(matrix);
  if (core.matrix.rows.size() > core.matrix.columns) {
    core.matrix = core.matrix.transposed();  // The shorter side has fewer relations to lift.
  }
  return core.peeled + core.matrix.rows.size() - count(unscaled_relations(core.matrix, primes));
}

std::optional<Index> row_outside_span(const Matrix& matrix, Index spanning, Primes primes) {
  for (PrimeField field(primes.first_prime);; field = field.next()) {
    const std::optional<ModularMatrix> image = field.reduce(matrix);
    if (!image) {
      continue;
    }
    // A stranded row proves something once the spanning rows are known to have their true rank.
    TriangularRows rows = eliminate(image->transposed(), field, spanning);
    const Index stranded = rows.stranded;
    if (lift_all(matrix, basis_of(std::move(rows), field, stranded == kNone ? INT32_MAX : spanning),
                 field)) {
      return stranded == kNone ? std::nullopt : std::optional(stranded);
    }
  }
}

std::optional<std::vector<Rational>> combination(const Matrix& matrix, VectorView target,
                                                 Primes primes) {
  // A peeled row alone answers for its column, which fixes its coefficient.
  const Peeling peeling = peel(matrix);
  std::vector<Rational> coefficients(matrix.rows.size());
  Accumulator residual;
  residual.add(target, 1);
  for (const auto& [row, column] : peeling.dropped) {
    const VectorView entries = matrix.rows[row];
    coefficients[row] =
        residual[column] / std::ranges::find(entries, column, &Entry<Rational>::index)->value;
    residual.add(entries, -coefficients[row]);
  }

  const Vector rest = residual.take();
  if (rest.empty()) {
    return coefficients;
  }
  Matrix augmented;
  for (const Index row : peeling.left) {
    augmented.append(matrix.rows[row]);
  }
  augmented.append(rest);
  const Index last = count(peeling.left);
  for (const Vector& relation :
       unscaled_relations(augmented.restricted_to(all_indices(last + 1)), primes)) {
    const auto own = std::ranges::find(relation, last, &Entry<Rational>::index);
    if (own != relation.end()) {
      for (const auto& [row, value] : relation) {
        if (row != last) {
          coefficients[peeling.left[row]] = -value / own->value;
        }
      }
      return coefficients;
    }
  }
  return std::nullopt;
}

}  // namespace splinecert
