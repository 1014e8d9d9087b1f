#pragma once

#include <vector>

#include "exact/mesh.hpp"

namespace splinecert {

/// The B-splines of minimal support on a box mesh that lie within `window`, added to `bsplines`.
///
/// All lie in the space, and refinement need not reach them. Every pair of vertices is tried as
/// the corners of a support, so a window with thousands of vertices gives nothing.
[[nodiscard]] std::vector<BSplineId> fitting_bsplines(const Tiling& tiling,
                                                      const WallSmoothness& smoothness,
                                                      const Box& window, BSplineTable& bsplines);

}  // namespace splinecert
