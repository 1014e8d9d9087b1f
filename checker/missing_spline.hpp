#pragma once

#include "checker/calculus.hpp"

namespace splinecert {

/// A member of the space that the functions do not span, with as small a support as a search finds.
///
/// The functions must lie in the space, and have exactly this `rank`, which is below its dimension.
/// The member meets the conditions over the rationals, and raises the rank modulo a prime at which
/// the functions have their true rank; so it raises the true rank too.
[[nodiscard]] witness::MissingSpline missing_spline(Calculus& calculus, Index rank, Primes primes);

}  // namespace splinecert
