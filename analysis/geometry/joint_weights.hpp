#pragma once

#include "analysis/geometry/geometry.hpp"

namespace splinecert {

/// Makes the NURBS weights of functions that are glued equal, where they differ only by rounding.
/// Returns two patches whose weights differ by more than that and a common factor, if there are
/// any.
///
/// `glued` has the polynomial functions of these patches, which conform.
[[nodiscard]] std::optional<std::array<PatchNumber, 2>> join_weights(const System& glued,
                                                                     std::span<Geometry> patches);

}  // namespace splinecert
