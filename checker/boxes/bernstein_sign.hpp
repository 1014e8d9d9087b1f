#pragma once

#include "checker/report.hpp"

namespace splinecert {

/// Whether a sum of B-splines is nonnegative on the domain.
///
/// Each polynomial piece is subdivided until its Bernstein coefficients are nonnegative or a value
/// is negative. A piece that touches zero inside may allow neither; after `limits::kSubdivisions`
/// the verdict is undecided.
[[nodiscard]] Verdict bernstein_sign(const System& system, FunctionId function, Terms terms);

}  // namespace splinecert
