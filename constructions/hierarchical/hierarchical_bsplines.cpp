// A B-spline is selected if it lies in its level's domain and not in the next one. Truncation drops
// its children that lie in the next (Zore, Jüttler 2014). Decoupling first takes it apart (Mokriš,
// Jüttler 2014).
#include "constructions/hierarchical/hierarchical_bsplines.hpp"

#include "base/parallel.hpp"
#include "constructions/hierarchical/assembly.hpp"
#include "constructions/hierarchical/decoupled_levels.hpp"
#include "constructions/hierarchical/hierarchy_conditions.hpp"

namespace splinecert {
SystemDraft hierarchical_bsplines(const Hierarchy& hierarchy, Truncation truncation) {
  const bool is_truncated = truncation == Truncation::kOn;
  SystemDraft system = system_on(
      hierarchy, [&] { return beginning_in_domains(hierarchy); },
      [&](BSplineLevels& levels, std::span<const GeneratorId> candidates) {
        return hierarchical_functions(levels, candidates, truncation);
      });
  system.theorems = theorems_of_levels(truncation);
  system.theorems.independence = "theorem: Zore, Jüttler 2014, Proposition 21";
  system.theorems.hierarchical_basis = is_truncated ? "thb" : "hb";
  system.theorems.anchors = {.is_truncated = is_truncated};
  if (is_truncated) {
    system.theorems.unity = "theorem: Zore, Jüttler 2014, Corollary 13";
  }
  system.theorems.completeness = [hierarchy]() -> std::optional<std::string> {
    if (all_hold(hierarchy, {"A1", "A2", "connected_supports"})) {
      return "theorem: Mokriš, Jüttler, Giannelli 2014, by A1, A2 and connected_supports";
    }
    return std::nullopt;
  };
  return system;
}

SystemDraft decoupled_bsplines(const Hierarchy& hierarchy, Truncation truncation) {
  if (const std::optional<Counterexample> cut = cut_cell(hierarchy)) {
    throw UndefinedConstruction("decoupling needs (A1), but " + cut->text);
  }
  // A B-spline that leaves the domain can still have a part within it.
  const auto meeting_domains = [&] {
    std::vector<Addresses> by_level(hierarchy.levels());
    for_each_part(hierarchy.levels(), [&](int level) {
      by_level[level] = meeting(hierarchy, level, hierarchy.domains[level]);
    });
    return joined(std::move(by_level));
  };
  const auto select = [&](BSplineLevels& levels, std::span<const GeneratorId> wholes) {
    DecoupledLevels parts(hierarchy, levels);
    std::vector<GeneratorId> candidates;
    for (const GeneratorId whole : wholes) {
      for (auto [part, end] = parts.parts_of(whole); part < end; ++part) {
        candidates.push_back(part);
      }
    }
    const HierarchicalFunctions in_parts = hierarchical_functions(parts, candidates, truncation);
    HierarchicalFunctions functions;
    for (FunctionId function = 0; function < in_parts.terms.size(); ++function) {
      functions.mothers.push_back(parts.whole(in_parts.mothers[function]));
      for (const auto& [part, weight] : in_parts.terms[function]) {
        for (const auto& [bspline, factor] : parts.terms(part)) {
          functions.terms.push({bspline, weight * factor});
        }
      }
      functions.terms.close();
    }
    return functions;
  };
  SystemDraft system = system_on(hierarchy, meeting_domains, select);
  // Children that may jump need not join up across a cell of the ring.
  if (all_hold(hierarchy, {"A2"})) {
    system.theorems = theorems_of_levels(truncation);
    system.theorems.independence =
        "theorem: on each level's cells, its functions are separate parts of its B-splines";
  }
  return system;
}

}  // namespace splinecert
