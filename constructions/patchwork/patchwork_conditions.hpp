#pragma once

#include <optional>
#include <vector>

#include "constructions/condition.hpp"
#include "constructions/patchwork/patch_bsplines.hpp"

namespace splinecert {

/// Against NNC.
[[nodiscard]] std::optional<Counterexample> unnested_neighbours(const Patchwork& patchwork);

[[nodiscard]] bool meets_cba_ipc_and_sic(const Patchwork& patchwork, const PatchBSplines& pieces);

/// S2C, FSC, CBA and SMC (Engleitner and Jüttler 2017), and NNC, IPC and SIC (2019), each tested
/// directly. In SMC a direction is transversal with respect to the contact of the two patches.
[[nodiscard]] std::vector<Condition> patchwork_conditions(const Patchwork& patchwork,
                                                          const ConditionFilter& wanted);

/// Of one of those. The first of `patches` is that of the B-spline, or else the earlier one.
[[nodiscard]] std::vector<Counterexample> all_counterexamples(const Patchwork& patchwork,
                                                              std::string_view name);

[[nodiscard]] std::vector<std::string> patchwork_condition_names();

}  // namespace splinecert
