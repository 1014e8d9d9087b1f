#include "constructions/hierarchical/refinements.hpp"

namespace splinecert {

VectorView Refinements::children(int level, Direction k, Index parent) const {
  Known& known = known_[(level * hierarchy_.bounds.size()) + k];
  known.making.run([&] {
    const SplineBasis& coarse = hierarchy_.bases[level][k];
    const SplineBasis& fine = hierarchy_.bases[level + 1][k];
    const Interval bounds = hierarchy_.bounds[k];
    // Most knots of a deep level are far from its domain.
    Interval near = hierarchy_.periodic != 0 ? bounds : Interval{bounds.high, bounds.low};
    for (const Box& box : hierarchy_.domains[level].inside().boxes()) {
      near = {std::min(near.low, box[k].low), std::max(near.high, box[k].high)};
    }
    known.parents = {coarse.span_above(near.low) - coarse.degree, coarse.span_above(near.high - 1)};
    const Interval reach = intersection(
        bounds, {coarse.support(known.parents.low).low, coarse.support(known.parents.high).high});
    Matrix parents{.columns = coarse.size()};
    for (Index child = 0; child < fine.size(); ++child) {
      const Interval support = fine.support(child);
      parents.rows.append(
          support.meets(reach)
              ? refinement_coefficients(hierarchy_.axes, k, coarse,
                                        coarse.span_above(std::max(support.low, bounds.low)), fine,
                                        child)
              : Vector());
    }
    known.children = parents.transposed();
  });
  if (!known.parents.contains({parent, parent})) {
    throw std::logic_error("a B-spline was refined that does not meet its domain");
  }
  return known.children.rows[parent];
}

}  // namespace splinecert
