#include "exact/spline_basis.hpp"

#include "exact/bspline.hpp"

namespace splinecert {

int SplineBasis::multiplicity(KnotId knot) const {
  return count(std::ranges::equal_range(knots, knot));
}

Index SplineBasis::span_above(KnotId knot) const {
  return static_cast<Index>(std::ranges::upper_bound(knots, knot) - knots.begin()) - 1;
}

Degree degree_of(const TensorBasis& basis) {
  Degree degree;
  for (const SplineBasis& factor : basis) {
    degree.push_back(factor.degree);
  }
  return degree;
}

Vector refinement_coefficients(const Axes& axes, Direction k, const SplineBasis& coarse, Index span,
                               const SplineBasis& fine, Index child) {
  const Index first = span - coarse.degree;
  std::vector<Rational> values =
      blossoms(axes.real(k, std::span(coarse.knots).subspan(first, (2 * coarse.degree) + 2)),
               axes.real(k, fine.local_knots(child).subspan(1, fine.degree)));
  Vector coefficients;
  for (Index i = 0; i < count(values); ++i) {
    if (!values[i].is_zero()) {
      coefficients.push_back({first + i, std::move(values[i])});
    }
  }
  return coefficients;
}

}  // namespace splinecert
