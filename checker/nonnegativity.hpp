#pragma once

#include "checker/report.hpp"

namespace splinecert {

/// Whether no function is negative anywhere in the domain.
///
/// Weights of one sign settle it at once. Otherwise each polynomial piece is subdivided until its
/// Bernstein coefficients are nonnegative or a value is negative. A piece that touches zero inside
/// may allow neither; after `limits::kSubdivisions` the verdict is undecided.
[[nodiscard]] Verdict nonnegativity(const System& system);

}  // namespace splinecert
