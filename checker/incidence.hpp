#pragma once

#include "exact/system.hpp"

namespace splinecert {

/// For each cell the functions that have a term there, in ascending order.
/// Only terms of mixed sign can cancel, so that a listed function vanishes on the cell.
using Incidence = Lists<FunctionId>;

[[nodiscard]] Incidence incidence(const System& system, const Tiling& tiling);

}  // namespace splinecert
