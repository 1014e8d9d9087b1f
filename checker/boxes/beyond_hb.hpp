#pragma once

#include "checker/properties/missing_spline.hpp"
#include "dimension/surplus.hpp"

namespace splinecert {

/// As `missing_splines`, for functions that span what the HB-splines of their mesh do. The work is
/// local to the places at which those fall short.
[[nodiscard]] std::vector<witness::MissingSpline> splines_beyond_hb(
    const Mesh& mesh, const Surplus& surplus, Index wanted, Preference preference, Primes primes);

}  // namespace splinecert
