#include "constructions/build.hpp"

#include <fmt/format.h>

#include "constructions/box_mesh.hpp"
#include "constructions/given/listed.hpp"
#include "constructions/hierarchical/hierarchical_bsplines.hpp"
#include "constructions/hierarchical/hierarchical_mesh.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"

namespace splinecert {

std::vector<std::string> constructions_for(const Description& description) {
  using Names = std::vector<std::string>;
  if (const auto* hierarchy = std::get_if<HierarchyDescription>(&description)) {
    return hierarchy->truncated ? Names{"thb", "hb"} : Names{"hb", "thb"};
  }
  if (const auto* list = std::get_if<ListDescription>(&description)) {
    return {list->rounded_weights ? "lr" : "given"};
  }
  return std::holds_alternative<LrDescription>(description) ? Names{"lr"} : Names{};
}

System build_system(const Description& description,
                    const std::optional<std::string>& construction) {
  const std::vector<std::string> names = constructions_for(description);
  if (names.empty()) {
    throw InputError({.cause = "a mesh has no functions to check",
                      .remedy = "run 'splinecert dimension' on it, or make it the 'mesh' of a "
                                "'functions' file"});
  }
  const std::string name = construction.value_or(names.front());
  if (std::ranges::find(names, name) == names.end()) {
    throw InputError(
        {.cause = fmt::format("the construction '{}' is not available for this input", name),
         .remedy = fmt::format("choose {}", fmt::join(names, " or "))});
  }
  System system = [&] {
    if (const auto* hierarchy = std::get_if<HierarchyDescription>(&description)) {
      return hierarchical_bsplines(hierarchy_of(*hierarchy),
                                   name == "thb" ? Truncation::kOn : Truncation::kOff);
    }
    if (const auto* list = std::get_if<ListDescription>(&description)) {
      return listed_functions(*list);
    }
    return lr_bsplines(std::get<LrDescription>(description));
  }();
  system.construction = name;
  return system;
}

Mesh build_mesh(const Description& description) {
  if (const auto* hierarchy = std::get_if<HierarchyDescription>(&description)) {
    return hierarchical_mesh(hierarchy_of(*hierarchy));
  }
  if (const auto* lr = std::get_if<LrDescription>(&description)) {
    return lr_mesh(*lr);
  }
  if (const auto* list = std::get_if<ListDescription>(&description)) {
    if (!list->mesh) {
      throw InputError({.cause = "these functions come without a mesh, and so without a space",
                        .remedy = "add a 'mesh', or run 'splinecert check' for their rank"});
    }
    return box_mesh(*list->mesh);
  }
  return box_mesh(std::get<MeshDescription>(description));
}

}  // namespace splinecert
