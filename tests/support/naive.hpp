#pragma once

// Slow and plain references. They use Rational and the types of the input, and no algorithm of the
// library: a function is the list of its monomial coefficients on every cell of a full grid.

#include <functional>
#include <optional>
#include <vector>

#include "constructions/description.hpp"

namespace splinecert::naive {

using Dense = std::vector<Rational>;

/// The span of dense vectors, by Gaussian elimination over the rationals.
class Span {
 public:
  Span() = default;
  explicit Span(const std::vector<Dense>& vectors);

  /// Whether the rank grew.
  bool add(Dense vector);
  [[nodiscard]] bool contains(Dense vector) const;
  [[nodiscard]] Index rank() const { return count(rows_); }

 private:
  void reduce(Dense& vector) const;

  std::vector<Vector> rows_;  ///< Each begins with a 1, in a column that later rows do not use.
};

[[nodiscard]] bool is_zero(const Dense& vector);
void add_to(Dense& sum, const Dense& vector, const Rational& factor);

/// The B-spline's polynomial just above `x`, by the recurrence, constant term first.
[[nodiscard]] Dense polynomial(const KnotValues& knots, const Rational& x);

[[nodiscard]] Rational value(const Dense& polynomial, const Rational& x);

/// Of a sum of B-splines, just above the point.
[[nodiscard]] Rational value(const std::vector<WeightedBSpline>& terms,
                             const ParameterPoint& point);

/// Splines on the cells of a full grid.
struct Grid {
  Degree top;  ///< The degree in which functions are written.
  std::vector<ParameterBox> cells;
  std::vector<Degree> degrees;  ///< By cell.

  /// How many derivatives, in each direction, agree where two cells touch.
  std::function<MultiIndex(Index, Index, const ParameterBox& contact)> continuous;

  /// The same against zero, on a side of the grid; absent if nothing is asked there.
  std::function<MultiIndex(const ParameterBox& side)> at_boundary;

  [[nodiscard]] Dense function(const std::vector<WeightedBSpline>& terms) const;
  [[nodiscard]] Dense one() const;

  /// The part of a function on the cells that lie in these boxes.
  [[nodiscard]] Dense part(const Dense& function, const std::vector<ParameterBox>& boxes) const;

  /// The form that gives a Taylor coefficient of a cell's polynomial.
  [[nodiscard]] Vector derivative(Index cell, const MultiIndex& order,
                                  const ParameterPoint& at) const;

  /// The linear forms that vanish exactly on the space.
  [[nodiscard]] std::vector<Vector> constraints() const;
  [[nodiscard]] Index dimension() const;
};

[[nodiscard]] std::optional<ParameterBox> contact_of(ParameterBox a, const ParameterBox& b);
[[nodiscard]] Rational applied(const Vector& form, const Dense& function);
[[nodiscard]] Index rank_of(const std::vector<Vector>& forms, Index columns);
[[nodiscard]] bool satisfies(const Dense& function, const std::vector<Vector>& constraints);

[[nodiscard]] bool contains(const ParameterBox& outer, const ParameterBox& inner);

/// All boxes between neighbouring values.
[[nodiscard]] std::vector<ParameterBox> grid_cells(std::vector<KnotValues> values);

/// The greatest multiplicity of a rectangle that contains `face`, or 0.
[[nodiscard]] int multiplicity(const std::vector<PlacedRectangle>& lines, const ParameterBox& face);

/// `further` adds grid lines across which nothing changes.
[[nodiscard]] Grid grid_of(const MeshDescription& mesh, std::vector<KnotValues> further = {});

[[nodiscard]] std::vector<WeightedBSpline> terms_of(const System& system, FunctionId function);

}  // namespace splinecert::naive
