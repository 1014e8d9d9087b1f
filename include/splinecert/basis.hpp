#pragma once

// The functions themselves, to compute with. docs/export.md explains the words and the orders.
// Include <splinecert/splinecert.hpp>, not this.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <splinecert/control.hpp>
#include <splinecert/witnesses.hpp>
#include <string>
#include <vector>

namespace splinecert::api {

/// In compressed rows, as Eigen and SciPy take them. It holds no zeros.
template <class Number>
struct SparseRows {
  std::size_t columns = 0;
  std::vector<std::int32_t> starts{0};  ///< Of each row among the entries, and then their number.
  std::vector<std::int32_t> indices{};  ///< By entry its column, ascending within a row.
  std::vector<Number> values{};

  [[nodiscard]] std::size_t rows() const { return starts.size() - 1; }
};

/// A box or a triangle on which each function is one polynomial, with its Bézier extraction.
template <class Number>
struct Element {
  std::size_t cell = 0;  ///< Of the mesh. One that is no box has several elements.
  std::size_t patch = 0;
  std::vector<int> degree{};
  // The corners of the box, which for a triangle is that around it.
  std::vector<Number> low{};
  std::vector<Number> high{};
  std::vector<std::vector<Number>> corners{};  ///< Only of a triangle.

  std::vector<std::size_t> functions{};  ///< Those that are not zero on it, ascending.
  std::size_t polynomials = 0;           ///< Bernstein polynomials, the first direction fastest.
  std::vector<Number> matrix{};          ///< Row by row: each of those functions, in these.
  std::vector<Number> denominator{};     ///< Of NURBS, one more row; else empty.
};

/// The matrices of all elements, transposed and one below the other.
struct Extraction {
  SparseRows<double> matrix;          ///< A column for each function.
  std::vector<std::int32_t> offsets;  ///< By element its first row, and then their number.
  std::vector<double> denominator;    ///< Of NURBS, by row; else empty.
};

struct EvaluateOptions {
  std::vector<int> derivative{};  ///< Its order in each direction; empty for the values.
  std::size_t patch = 0;          ///< In whose coordinates the points are given.
  Control control{};
};

enum class ExportFormat : std::uint8_t { kMatlab, kJson };

/// The functions of one construction, numbered as in its reports. That they are a basis is for
/// `Input::check` to say. It never changes, a copy is cheap, and all members may throw Error.
class Basis {
 public:
  // Copied even when moved, so that none is ever empty.
  Basis(const Basis&) = default;
  Basis& operator=(const Basis&) = default;

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t elements() const;
  [[nodiscard]] std::size_t directions() const;
  [[nodiscard]] std::size_t patches() const;
  [[nodiscard]] std::string construction() const;
  [[nodiscard]] std::vector<std::string> notes() const;

  /// With all its weights. Of NURBS, the numerator.
  [[nodiscard]] exact::Spline function(std::size_t number) const;
  /// Its level, its mother and its patch.
  [[nodiscard]] witness::Function name(std::size_t number) const;
  /// Of NURBS; else it has no terms.
  [[nodiscard]] exact::Spline denominator() const;

  /// A row for each point, and a column for each function. The coordinates go point by point.
  /// Where a value jumps, it is taken from above if the domain goes on there.
  [[nodiscard]] SparseRows<double> evaluate(const std::vector<double>& coordinates,
                                            const EvaluateOptions& options = {}) const;
  [[nodiscard]] SparseRows<Fraction> evaluate_exactly(const std::vector<Fraction>& coordinates,
                                                      const EvaluateOptions& options = {}) const;

  [[nodiscard]] Element<double> element(std::size_t number) const;
  [[nodiscard]] Element<Fraction> exact_element(std::size_t number) const;
  [[nodiscard]] Extraction extraction(const Control& control = {}) const;

  /// The content of the file that `splinecert export` writes.
  [[nodiscard]] std::string file(ExportFormat format, const Control& control = {}) const;

 private:
  friend class Input;
  struct State;
  explicit Basis(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace splinecert::api
