#pragma once

#include <memory>

#include "dimension/space.hpp"

namespace splinecert {

/// The space of a mesh with WallSmoothness, whose unknowns are jump coordinates at its vertices.
[[nodiscard]] std::unique_ptr<BoxSpace> wall_space(const Mesh& mesh);

}  // namespace splinecert
