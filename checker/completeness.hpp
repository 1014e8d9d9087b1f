#pragma once

#include "checker/report.hpp"
#include "exact/jump_coordinates.hpp"
#include "exact/prime_field.hpp"

namespace splinecert {

struct Completeness {
  Index dimension;
  Verdict verdict;
};

/// Whether the span is the space, from the functions' exact rank and the verdict on `in_space`.
[[nodiscard]] Completeness completeness(const System& system, Index rank, const Verdict& in_space,
                                        JumpCoordinates& coordinates, Primes primes);

}  // namespace splinecert
