#pragma once

#include <span>

#include "checker/report.hpp"
#include "exact/jump_coordinates.hpp"
#include "exact/prime_field.hpp"

namespace splinecert {

/// Whether exact weights that make the B-splines add up to 1 lie within the tolerance of the
/// stored ones. `relations` is a basis of the relations among them.
[[nodiscard]] Verdict rounded_partition_of_unity(const System& system,
                                                 const RoundedWeights& weights,
                                                 std::span<const Vector> relations,
                                                 JumpCoordinates& coordinates, Primes primes);

}  // namespace splinecert
