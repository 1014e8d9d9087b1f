// One round of mending, for each kind of patch. Each gives nothing if it finds nothing to refine.
#pragma once

#include "adaptive/mending/mend.hpp"
#include "analysis/de_rham/de_rham.hpp"

namespace splinecert {

/// What a round knows of a patch that misses its goal.
struct Round {
  const Goal* goal = nullptr;
  int number = 0;
  const System* whole = nullptr;  ///< The functions before any trimming.
  const Analysis* analysis = nullptr;

  [[nodiscard]] bool is_trimmed() const { return analysis->system().restriction().has_value(); }

  // These are empty unless the goal asks for it.
  [[nodiscard]] std::span<const Vector> relations() const;
  [[nodiscard]] Index missing() const;
  [[nodiscard]] std::vector<witness::MissingSpline> missing_splines() const;
  /// Those on which the functions are dependent: the overloaded ones, or else one.
  [[nodiscard]] std::vector<ParameterBox> dependent_cells() const;
};

/// What refinement does not seem to mend, near this place.
[[nodiscard]] NoRemedy trimmed_parts_touch(const ParameterBox& place);

/// Beside a trim, spans are halved at most so often below those of the start.
inline constexpr int kMostHalvings = 4;

/// `halvings` counts the rounds that have added new lines, in place of longer ones.
[[nodiscard]] LrDescription with_longer_lines(const LrDescription& lr, const Round& round,
                                              int& halvings);
[[nodiscard]] std::optional<LrDescription> without_forms(const LrDescription& lr,
                                                         std::span<const SpuriousForm> forms);

/// With each line right across the domain, which gives a basis in any case.
[[nodiscard]] LrDescription tensor_closure(const LrDescription& lr);

/// `levels` is how many the start had.
[[nodiscard]] std::optional<HierarchyDescription> with_larger_domains(
    const HierarchyDescription& hierarchy, const Round& round, int levels);
[[nodiscard]] std::optional<ZwartPowellDescription> with_larger_domains(
    const ZwartPowellDescription& elements, const Round& round);
[[nodiscard]] std::optional<HierarchyDescription> without_forms(
    const HierarchyDescription& description, std::span<const SpuriousForm> forms);

/// Each domain is rounded out to cells of the level before: all of it, or along one side.
[[nodiscard]] std::optional<HierarchyDescription> with_whole_cells(
    const HierarchyDescription& description, std::optional<PatchSide> side = {});

/// Its space holds the start's functions, and it has the conditions and the goal. Throws NoRemedy.
[[nodiscard]] PatchworkDescription with_larger_spaces(const PatchworkDescription& start,
                                                      const std::string& construction,
                                                      const Goal& goal);

/// Refines both sides of these interfaces to the same traces, and then the neighbours that this
/// affects. Returns the patches that have changed. Throws NoRemedy.
[[nodiscard]] std::vector<PatchNumber> make_conform(std::vector<Index> interfaces,
                                                    SolverDescription& glued);

/// Until the functions that do not vanish on the side are independent there. False if nothing
/// changes.
[[nodiscard]] bool separate_traces_on(PatchSide side, Description& patch);

}  // namespace splinecert
