#pragma once

// Small inputs in one to three directions, with thirds among the knots, degree 0, multiple knots
// and ends that are not open.

#include "constructions/description.hpp"
#include "exact/numbers/prime_field.hpp"
#include "tests/support/random.hpp"

namespace splinecert::testing {

/// An unlucky prime may cost time but never change an answer, so tests begin with bad ones.
[[nodiscard]] Primes tiny_primes(unsigned seed);

[[nodiscard]] inline int directions_for(unsigned seed) { return 1 + static_cast<int>(seed % 3); }

[[nodiscard]] LrDescription random_lr(Random& random, int directions);

/// Some of the cells of an LR mesh, so with holes and with cells that only kiss.
[[nodiscard]] MeshDescription random_cells(Random& random, int directions);

/// With domains that cut coarser cells, any split factor, and rising degree and multiplicity.
[[nodiscard]] HierarchyDescription random_hierarchy(Random& random, int directions);

/// Whole cells of the level before, often with thin strips between them; m <= p.
[[nodiscard]] HierarchyDescription random_aligned_hierarchy(Random& random, int directions);

/// Most cells of each level at random, so that supports fall into many pieces. m = 1.
[[nodiscard]] HierarchyDescription random_speckled_hierarchy(Random& random, int directions);

/// Up to so many splits of three by three cells, in a cube of six cells a side.
[[nodiscard]] LrDescription random_volume(Random& random, int most_splits);

/// Patches of any shape on a small grid, in spaces that are often nested and often of one degree.
[[nodiscard]] PatchworkDescription random_patchwork(Random& random, int directions);

[[nodiscard]] ZwartPowellDescription random_zwart_powell(Random& random, int squares,
                                                         int most_levels);

/// Sums of B-splines on the mesh's coordinates, which may or may not lie in its space.
[[nodiscard]] ListDescription random_functions(Random& random, const MeshDescription& mesh);

[[nodiscard]] ListDescription list_of(const std::vector<std::vector<WeightedBSpline>>& functions,
                                      int directions);

}  // namespace splinecert::testing
