#pragma once

#include <vector>

#include "exact/meshes/mesh.hpp"

namespace splinecert {

/// The mesh in which each level has a region, given by boxes. Together they fill `bounds`.
///
/// A cell is a connected part of a level's knot cell within its region; parts that touch in a point
/// are connected. `smoothness` comes with its bases, and gets the rest here.
[[nodiscard]] Mesh patch_mesh(const Axes& axes, const Box& bounds,
                              const std::vector<std::vector<Box>>& regions,
                              LevelSmoothness smoothness);

}  // namespace splinecert
