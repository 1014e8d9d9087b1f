#pragma once

#include "formats/lrsplines.hpp"
#include "studies/pruning.hpp"

namespace splinecert {

/// The patch without the dropped functions, and with control points that keep its geometry, up to
/// their rounding to 17 digits. Knots and mesh lines keep their spelling.
[[nodiscard]] std::string pruned_lrsplines(const LrText& patch, const Pruning& pruning);

}  // namespace splinecert
