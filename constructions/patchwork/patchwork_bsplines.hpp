#pragma once

#include "constructions/patchwork/patchwork.hpp"

namespace splinecert {

// Functions are numbered by patch, and then by B-spline with the first direction fastest.

/// PB-splines (Engleitner and Jüttler 2017, (3) and (4)). One that two patches select counts twice.
[[nodiscard]] SystemDraft patchwork_bsplines(const Patchwork& patchwork);

/// TPB-splines, by (16) to (18) of that paper, whether or not its assumptions hold.
/// Throws UndefinedConstruction if a B-spline has no representation (17).
[[nodiscard]] SystemDraft truncated_patchwork_bsplines(const Patchwork& patchwork);

/// DPB-splines (Engleitner and Jüttler 2019, Section 2.3). Selection tests the truncated function.
/// Throws UndefinedConstruction without NNC, one degree and single knots.
[[nodiscard]] SystemDraft decoupled_patchwork_bsplines(const Patchwork& patchwork);

/// Throws that error.
void require_decoupled_patchwork(const Patchwork& patchwork);

// TPB- and DPB-splines where the patchwork is that of the hierarchy's rings.

[[nodiscard]] SystemDraft truncated_on_rings(const Patchwork& patchwork,
                                             const Hierarchy& hierarchy);
[[nodiscard]] SystemDraft decoupled_on_rings(const Patchwork& patchwork,
                                             const Hierarchy& hierarchy);

}  // namespace splinecert
