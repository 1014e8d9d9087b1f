#include "constructions/description.hpp"

#include <fmt/core.h>

namespace splinecert {

SolverDescription& as_solver_description(Description& description) {
  if (auto* solver = std::get_if<SolverDescription>(&description)) {
    return *solver;
  }
  SolverDescription wrapped{.patches = {}};
  wrapped.patches.push_back({std::move(description)});
  description = std::move(wrapped);
  return std::get<SolverDescription>(description);
}

std::vector<const Description*> patches_of(const Description& description) {
  const auto* solver = std::get_if<SolverDescription>(&description);
  if (solver == nullptr) {
    return {&description};
  }
  std::vector<const Description*> patches(solver->patches.size());
  std::ranges::transform(solver->patches, patches.begin(),
                         [](const PatchDescription& patch) { return &patch.description; });
  return patches;
}

int directions_of_patch(const Description& patch) {
  if (const auto* list = std::get_if<ListDescription>(&patch)) {
    return count(list->values);
  }
  const auto* lr = std::get_if<LrDescription>(&patch);
  return (lr != nullptr ? lr->degree : std::get<HierarchyDescription>(patch).degree).size();
}

void add_patch(Description patch, const Location& where, SolverDescription& glued) {
  if (const HierarchyDescription* hierarchy = hierarchy_in(patch);
      hierarchy != nullptr && hierarchy->periodic != 0) {
    throw InputError(
        {where, "'periodic' cannot be combined with 'multipatch'",
         "join the patch to itself by an interface, which is only continuous, or check it alone"});
  }
  const int directions =
      directions_of_patch(glued.patches.empty() ? patch : glued.patches.front().description);
  if (directions_of_patch(patch) != directions) {
    throw InputError({where,
                      fmt::format("patch {} has {} directions, but the first has {}",
                                  glued.patches.size(), directions_of_patch(patch), directions),
                      "glue only patches with as many directions"});
  }
  glued.patches.push_back({std::move(patch)});
}

const HierarchyDescription* hierarchy_in(const Description& description) {
  const auto* list = std::get_if<ListDescription>(&description);
  return list != nullptr && list->space ? std::get_if<HierarchyDescription>(&*list->space)
                                        : std::get_if<HierarchyDescription>(&description);
}

}  // namespace splinecert
