#pragma once

// The bodies of those GoTools objects that are splines.

#include "formats/input.hpp"
#include "formats/solver_flags.hpp"
#include "formats/text/scanner.hpp"

namespace splinecert {

/// In today's layout or that of 2012.
[[nodiscard]] InputObject read_gotools_lr(Scanner& scanner, int directions, ReadOptions options);
[[nodiscard]] InputObject read_gotools_tensor(Scanner& scanner, int directions,
                                              ReadOptions options);

/// Adds a plane curve of degree 1 to the loop, if there is one. Any other curve is passed over,
/// whatever its knots are, and leaves no loop.
void read_gotools_curve(Scanner& scanner, TrimmingLoop& loop);

}  // namespace splinecert
