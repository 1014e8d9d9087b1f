// Functions on patches with seams. They are combinations of the patches' functions, so most of what
// is asked of them is asked of those.
#pragma once

#include "checker/groundwork.hpp"

namespace splinecert {

[[nodiscard]] const MeshKind& joined_kind(const Atlas& atlas);

[[nodiscard]] Independence joined_independence(const Groundwork& known);
[[nodiscard]] Violations joined_violations(const Groundwork& known);
[[nodiscard]] Verdict joined_unity(const Groundwork& known);
[[nodiscard]] std::vector<witness::MissingSpline> joined_missing_splines(const Groundwork& known,
                                                                         Index wanted);

}  // namespace splinecert
