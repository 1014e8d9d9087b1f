#pragma once

#include <span>
#include <vector>

#include "exact/axes.hpp"
#include "exact/sparse.hpp"

namespace splinecert {

/// The univariate B-splines of one degree on a whole knot vector, numbered from 0.
struct SplineBasis {
  int degree = 0;
  std::vector<KnotId> knots;  ///< With repeats.

  [[nodiscard]] Index size() const { return std::max(count(knots) - degree - 1, 0); }
  [[nodiscard]] std::span<const KnotId> local_knots(Index i) const {
    return std::span(knots).subspan(i, degree + 2);
  }
  [[nodiscard]] Interval support(Index i) const { return {knots[i], knots[i + degree + 1]}; }
  [[nodiscard]] int multiplicity(KnotId knot) const;

  /// The nonempty span that holds the points just above `knot`, by the position of its lower end.
  /// The B-splines `span - degree` to `span` live on it.
  [[nodiscard]] Index span_above(KnotId knot) const;
};

using TensorBasis = std::vector<SplineBasis>;

[[nodiscard]] Degree degree_of(const TensorBasis& basis);

/// Knot insertion and degree elevation at once: the coefficient of B-spline `child` of `fine` in
/// each polynomial that a B-spline of `coarse` has on its `span`, by the number of that B-spline.
[[nodiscard]] Vector refinement_coefficients(const Axes& axes, Direction k,
                                             const SplineBasis& coarse, Index span,
                                             const SplineBasis& fine, Index child);

}  // namespace splinecert
