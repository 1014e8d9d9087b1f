#pragma once

#include <vector>

#include "exact/meshes/mesh.hpp"

namespace splinecert {

/// The B-splines of minimal support on a box mesh that lie within `window`, added to `bsplines`.
///
/// All lie in the space, and refinement need not reach them. Any other B-spline whose knots are on
/// mesh-rectangles is a sum of these. The work at a vertex grows with the mesh-rectangles that end
/// near it.
[[nodiscard]] std::vector<BSplineId> fitting_bsplines(const Tiling& tiling,
                                                      const BoxMeshSmoothness& smoothness,
                                                      const Box& window, BSplineTable& bsplines);

/// The same on a mesh of levels: those of each level's degree, less any that is too rough where
/// cells touch in less than a face.
///
/// Only the order of the knots decides, so they lie in the space wherever the knots are.
[[nodiscard]] std::vector<BSplineId> fitting_bsplines_on_levels(const Mesh& mesh, const Box& window,
                                                                BSplineTable& bsplines);

}  // namespace splinecert
