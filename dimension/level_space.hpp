#pragma once

#include <memory>

#include "dimension/space.hpp"

namespace splinecert {

/// The space of a mesh with LevelSmoothness, whose unknowns are B-splines of a level, each cut to
/// a connected set of that level's cells.
[[nodiscard]] std::unique_ptr<SplineSpace> level_space(const Mesh& mesh);

}  // namespace splinecert
