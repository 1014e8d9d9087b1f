#pragma once

#include "exact/meshes/atlas.hpp"

namespace splinecert {

/// Gives each chart its place, beside its neighbours where there is room, and makes one mesh of
/// all. A single patch stays where it is.
[[nodiscard]] Mesh laid_out(Atlas atlas);

/// Combinations of the patches' functions, in the layout. Sets the system's B-splines and
/// functions.
void lay_out_functions(const Matrix& combinations, SystemDraft& system);

}  // namespace splinecert
