#pragma once

#include <optional>

#include "checker/report.hpp"
#include "exact/jump_coordinates.hpp"

namespace splinecert {

/// A point at which the sum of these terms is not 1; nothing if it is 1 on the whole domain.
[[nodiscard]] std::optional<witness::WrongSum> wrong_sum(const System& system, Terms terms,
                                                         JumpCoordinates& coordinates);

/// The jump coordinates of the constant 1 on the domain.
[[nodiscard]] Vector unity(const Tiling& domain, JumpCoordinates& coordinates);

/// Whether the functions add up to 1, for a system whose weights are exact.
[[nodiscard]] Verdict partition_of_unity(const System& system, JumpCoordinates& coordinates);

}  // namespace splinecert
