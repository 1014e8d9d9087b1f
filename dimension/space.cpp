// The dimension is the number of unknowns less the rank of the constraints.
#include "dimension/space.hpp"

#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {

Index dimension_upper_bound(const SplineSpace& space, Primes primes) {
  const std::optional<CoreConstraints> core = space.weaker_core();
  if (!core) {
    return space.unknowns() - rank_lower_bound(space.constraints(), primes);
  }
  const Matrix used = core->rows.restricted_to(all_indices(core->rows.rows.size()));
  return core->unknowns - rank_lower_bound(used.transposed(), primes);
}

Index dimension(const SplineSpace& space, Primes primes) {
  const std::optional<CoreConstraints> core = space.core();
  return core ? dimension(*core, primes)
              : space.unknowns() - rank(space.constraints().transposed(), primes);
}

Index dimension(const CoreConstraints& core, Primes primes) {
  const Matrix& constraints = core.rows;
  const Lists<Index>& groups = core.related;
  // Each redundant constraint costs a lifted relation, and those that one elimination of the whole
  // finds are long. So look for short ones first, and drop a constraint for each.
  Matrix known{.columns = constraints.rows.size()};
  for (Index group = 0; group < groups.size(); ++group) {
    for (Vector& relation : relations(constraints.restricted_to(groups[group]), primes)) {
      for (Entry<Rational>& entry : relation) {
        entry.index = groups[group][entry.index];
      }
      known.rows.append(relation);
    }
  }
  std::vector<Index> kept = all_indices(constraints.rows.size());
  for (const Index redundant : independent_rows(known.transposed(), primes)) {
    kept[redundant] = kNone;
  }
  std::erase(kept, kNone);
  return core.unknowns - rank(constraints.restricted_to(kept), primes);
}

Index dimension_at_least(const SplineSpace& space, Index least, Primes primes) {
  return dimension_upper_bound(space, primes) == least ? least : dimension(space, primes);
}

}  // namespace splinecert
