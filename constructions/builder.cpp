#include "constructions/builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "constructions/box_mesh.hpp"
#include "constructions/hierarchical/bspline_levels.hpp"
#include "constructions/hierarchical/by_index.hpp"
#include "constructions/hierarchical/hierarchy_conditions.hpp"
#include "constructions/hierarchical/nested_hierarchies.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "constructions/patchwork/patchwork_conditions.hpp"
#include "constructions/solver/solver_space.hpp"
#include "constructions/stored.hpp"
#include "constructions/zwart_powell/zwart_powell.hpp"

namespace splinecert {

namespace {

struct MeshBuilder {
  Mesh operator()(const LrDescription& lr) const { return lr_mesh(lr); }
  Mesh operator()(const MeshDescription& mesh) const { return box_mesh(mesh); }
  Mesh operator()(const HierarchyDescription& hierarchy) const {
    return hierarchy_of(hierarchy).mesh();
  }
  Mesh operator()(const NestedDescription& nested) const { return nested_mesh(nested); }
  Mesh operator()(const PatchworkDescription& patches) const { return Patchwork(patches).mesh(); }
  Mesh operator()(const ZwartPowellDescription& elements) const {
    return zwart_powell_mesh(elements);
  }
  Mesh operator()(const SolverDescription& solver) const { return solver_mesh(solver); }
  Mesh operator()(const ListDescription& list) const {
    if (list.space) {
      return std::visit(*this, *list.space);
    }
    if (!list.mesh) {
      throw InputError({.cause = "these functions come without a mesh, and so without a space",
                        .remedy = "add a 'mesh', or run 'splinecert check' for their rank"});
    }
    return box_mesh(*list.mesh);
  }
};

constexpr const char* kAsListed = "as_listed";

/// Those with a solver's list of functions, by their numbers.
std::vector<std::pair<PatchNumber, const Description*>> listing_patches(
    const Description& description) {
  const std::vector<const Description*> patches = patches_of(description);
  std::vector<std::pair<PatchNumber, const Description*>> found;
  for (PatchNumber patch = 0; patch < count(patches); ++patch) {
    const Description* own = patches[patch];
    if (const StoredByFunction* stored = stored_in(*own); stored != nullptr && stored->active) {
      found.emplace_back(patch, own);
    }
  }
  return found;
}

Condition listed_as_built(const Description& description, const Construction& construction) {
  Condition condition{kAsListed, std::string(condition_named(kAsListed)->statement)};
  const auto* solver = std::get_if<SolverDescription>(&description);
  for (const auto& [patch, own] : listing_patches(description)) {
    const auto& hierarchy = std::get<HierarchyDescription>(*own);
    // Truncation changes no selection.
    const Construction& selecting =
        construction.name == "thb" ? *construction_named("hb") : construction;
    condition.counterexample = hierarchy.stored.active
                                   ? difference_from_list(hierarchy, *hierarchy.stored.active,
                                                          Builder(*own).system(selecting))
                                   : std::nullopt;
    if (std::optional<Counterexample>& found = condition.counterexample) {
      if (solver != nullptr && solver->is_multipatch) {
        found = {.text = fmt::format("in patch {}, {}", patch, found->text), .level = found->level};
      }
      break;
    }
  }
  return condition;
}

}  // namespace

const Hierarchy& Builder::hierarchy(Division division) const {
  const auto& description = std::get<HierarchyDescription>(description_);
  const bool is_own = division == Division::kForDecoupling && has_jumps(description);
  return (is_own ? for_decoupling_ : hierarchy_).get([&] {
    Hierarchy made = hierarchy_of(description, {}, division);
    made.kept_mesh = std::make_shared<Once<Mesh>>();
    return made;
  });
}

// The sizes are below the least that was measured, so that no job is refused that would fit.
void Builder::require_memory(Work work) const {
  constexpr std::int64_t kBytesToBuild = 200;
  constexpr std::int64_t kBytesForEachOnACell = 8;
  const auto bytes_on = [&](std::int64_t cells, const Degree& degree) {
    limits::kCells.enforce(cells);
    const std::int64_t living = work == Work::kFullReport ? polynomial_dimension(degree) : 0;
    return saturating_product(cells, kBytesToBuild + (kBytesForEachOnACell * living));
  };
  if (const auto* lr = std::get_if<LrDescription>(&description_)) {
    std::int64_t cells = 1;
    for (KnotValues knots : lr->knots) {
      sort_unique(knots);
      cells = saturating_product(cells, count(knots) - 1);
    }
    limits::require_memory(bytes_on(cells, lr->degree));
  } else if (const auto* levels = std::get_if<HierarchyDescription>(&description_)) {
    require_few_bsplines(hierarchy());
    limits::require_memory(bytes_on(hierarchy().least_cells(), levels->degree));
  }
}

const Patchwork& Builder::patchwork() const {
  return patchwork_.get([&] {
    const auto* patches = std::get_if<PatchworkDescription>(&description_);
    return patches != nullptr ? Patchwork(*patches) : Patchwork(hierarchy());
  });
}

System Builder::system(const Construction& construction) const {
  const Activity activity("building the functions");
  const auto* solver = std::get_if<SolverDescription>(&description_);
  SystemDraft system = solver != nullptr ? solver_system(*solver, construction)
                                         : construction.builds.on(description_)(*this);
  system.construction = construction.name;
  const auto* levels = std::get_if<HierarchyDescription>(&description_);
  const bool is_tensor_product = levels != nullptr && levels->levels.empty();
  if (system.noun.empty()) {
    system.noun = is_tensor_product ? tensor_product_noun(levels->degree.size())
                                    : std::string(construction.noun);
  }
  if (const StoredByFunction* stored = stored_in(description_)) {
    if (has_own_functions(description_, construction.name)) {
      apply_stored(*stored, system);
    } else if (stored->nurbs) {
      system.notes.push_back(fmt::format(
          "The file's NURBS weights belong to the construction {}, and were not used for this one.",
          constructions_for(description_).front()));
    }
  }
  return System(std::move(system));
}

std::vector<Condition> Builder::conditions(const Construction& construction,
                                           const ConditionFilter& wanted) {
  std::vector<std::string> names = condition_names(description_, construction);
  std::erase_if(names, std::not_fn(wanted));
  // It alone depends on the construction, and so is not kept.
  const bool has_list = std::erase(names, kAsListed) > 0;
  const auto is_open = [&](const std::string& name) {
    return wanted(name) && !conditions_.contains(name);
  };
  try {
    if (std::ranges::any_of(names, is_open)) {
      for (Condition& found : construction.is_on_patches()
                                  ? patchwork_conditions(patchwork(), is_open)
                                  : hierarchy_conditions(hierarchy(), is_open)) {
        Condition& known = conditions_[found.name];
        known = std::move(found);
      }
    }
  } catch (const UndefinedConstruction&) {
    return {};  // The rings are no patchwork, which the construction itself reports.
  }
  std::vector<Condition> result(names.size());
  std::ranges::transform(names, result.begin(),
                         [&](const std::string& name) { return conditions_.at(name); });
  if (has_list) {
    result.push_back(listed_as_built(description_, construction));
  }
  return result;
}

std::vector<std::string> condition_names(const Description& description,
                                         const Construction& construction) {
  // The papers speak of one whole patch.
  std::vector<std::string> names;
  if (construction.is_on_patches() && !std::holds_alternative<SolverDescription>(description)) {
    names = patchwork_condition_names();
  } else if (std::holds_alternative<HierarchyDescription>(description)) {
    names = hierarchy_condition_names();
  }
  if (is_assumed_by(kAsListed, construction.name) && !listing_patches(description).empty()) {
    names.emplace_back(kAsListed);
  }
  return names;
}

const std::vector<std::string>& condition_names() {
  static const std::vector<std::string> names = names_in(all_conditions());
  return names;
}

System build_system(const Description& description,
                    const std::optional<std::string>& construction) {
  const Construction& chosen = construction_for(description, construction);
  const Builder builder(description);
  builder.require_memory(Work::kFunctions);
  return builder.system(chosen);
}

System existing_system(const Description& description,
                       const std::optional<std::string>& construction, const std::string& flag) {
  try {
    return build_system(description, construction);
  } catch (const VanishingDenominator& reason) {
    throw InputError({.cause = reason.what(), .remedy = "give each function a positive weight"});
  } catch (const UndefinedConstruction& reason) {
    throw InputError({.cause = reason.what(), .remedy = "choose another " + flag});
  }
}

Mesh build_mesh(const Description& description) { return std::visit(MeshBuilder(), description); }

Mesh build_mesh_of(const SpaceDescription& description) {
  return std::visit(MeshBuilder(), description);
}

}  // namespace splinecert
