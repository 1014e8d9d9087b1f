#pragma once

#include "checker/incidence.hpp"
#include "checker/report.hpp"
#include "exact/prime_field.hpp"

namespace splinecert {

/// Whether on each cell of the mesh the functions that do not vanish there are independent.
[[nodiscard]] Verdict local_independence(const System& system, const Incidence& on_cells,
                                         Primes primes);

/// The same on the grid of all knots, for functions without a mesh. That grid is never formed: on
/// a box that no knot line crosses, every cell of it gives the same answer.
[[nodiscard]] Verdict local_independence_on_grid(const System& system, Primes primes);

}  // namespace splinecert
