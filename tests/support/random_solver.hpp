#pragma once

// Small trimmed, periodic and glued inputs.

#include "constructions/description.hpp"
#include "tests/support/random.hpp"

namespace splinecert::testing {

/// An LR mesh or a hierarchy with open ends.
[[nodiscard]] Description random_open_patch(Random& random, int directions);

/// By boxes, and on surfaces also by triangles with a hole. It may leave no cell.
[[nodiscard]] SolverDescription random_trimmed(Random& random, int directions);

[[nodiscard]] SolverDescription random_periodic(Random& random, int directions);

/// Mostly copies of one patch that are turned, mirrored and scaled, so that many conform.
[[nodiscard]] SolverDescription random_multipatch(Random& random, int directions);

/// Some of the free sides.
void clamp_at_random(Random& random, SolverDescription& description);

}  // namespace splinecert::testing
