#pragma once

#include <span>
#include <vector>

#include "checker/report.hpp"
#include "exact/jump_coordinates.hpp"
#include "exact/prime_field.hpp"

namespace splinecert {

struct Independence {
  Index rank = 0;
  Index left_after_peeling = 0;
  std::vector<Vector> relations;  ///< A basis, on the unweighted functions.
};

/// The exact rank and relations, in jump coordinates.
[[nodiscard]] Independence independence(const System& system, JumpCoordinates& coordinates,
                                        Primes primes);

[[nodiscard]] Verdict verdict_on(const System& system, const Independence& found);

/// A row for each of these functions, unweighted.
[[nodiscard]] Matrix jump_matrix(const System& system, std::span<const FunctionId> functions,
                                 JumpCoordinates& coordinates);

}  // namespace splinecert
