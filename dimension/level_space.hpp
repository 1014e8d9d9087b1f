#pragma once

#include <memory>

#include "dimension/space.hpp"
#include "dimension/surplus.hpp"

namespace splinecert {

/// The space of a mesh with LevelSmoothness, whose unknowns are B-splines of a level, each cut to
/// a connected set of that level's cells. On a hierarchy, its core is the far smaller Surplus.
[[nodiscard]] std::unique_ptr<SpaceOnBoxes> level_space(const Mesh& mesh,
                                                        Coupling coupling = Coupling::kFree);

}  // namespace splinecert
