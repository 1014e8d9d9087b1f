#include "adaptive/mending/mending.hpp"

#include <fmt/core.h>

#include "adaptive/refinement/refine.hpp"
#include "checker/properties/decide.hpp"
#include "constructions/builder.hpp"
#include "constructions/solver/solver_space.hpp"
#include "constructions/stored.hpp"

namespace splinecert {
namespace {

Mending::Figures figures_of(const Description& description, const std::string& construction) {
  try {
    const System system = build_system(description, construction);
    const bool has_functions = system.gluing() == nullptr || system.gluing()->has_functions();
    return {has_functions ? std::optional(system.functions().size()) : std::nullopt,
            cell_count(system.mesh())};
  } catch (const VanishingDenominator& reason) {
    throw InputError({.cause = reason.what(), .remedy = "give each function a positive weight"});
  } catch (const UndefinedConstruction&) {
    return {std::nullopt, cell_count(build_mesh(description))};
  }
}

std::vector<std::string> names_required(const Description& input,
                                        std::span<const std::string> asked,
                                        std::vector<std::string>& notes) {
  std::vector<std::string> names(asked.begin(), asked.end());
  if (names.empty() && std::holds_alternative<ZwartPowellDescription>(input)) {
    notes.emplace_back(
        "Zwart-Powell elements are dependent on every grid, so only completeness was required. "
        "'splinecert repair' on the result leaves out one of each relation.");
    names = {"complete"};
  }
  if (names.empty() || std::erase(names, "basis") > 0) {
    names.insert(names.end(), {"independent", "complete"});
  }
  const auto* solver = std::get_if<SolverDescription>(&input);
  if (solver != nullptr && solver->is_multipatch) {
    names.emplace_back("conforming");
  } else if (std::ranges::count(names, "conforming") > 0) {
    throw InputError({.cause = "'conforming' is about several patches, and this is one",
                      .remedy = "give --glue to read a G+Smo file as several"});
  }
  sort_unique(names, [](const std::string& a, const std::string& b) {
    return std::ranges::find(kGoalNames, a) < std::ranges::find(kGoalNames, b);
  });
  return names;
}

Goal goal_named(std::span<const std::string> names) {
  const auto has = [&](const char* name) { return std::ranges::count(names, name) > 0; };
  return {has("independent"), has("complete"), has("locally_independent"), has("exact")};
}

/// Returns the patches whose own functions are not the LR B-splines from which refinement starts.
std::vector<bool> make_refinable(Description& start, std::vector<std::string>& notes) {
  auto* solver = std::get_if<SolverDescription>(&start);
  std::vector<std::vector<std::string>> by_patch(patches_of(start).size());
  std::vector<bool> are_others;
  for (std::vector<std::string>& own : by_patch) {
    Description& patch = solver != nullptr ? solver->patches[are_others.size()].description : start;
    patch = without_stored(std::move(patch), own);
    const std::size_t on_weights = own.size();
    patch = refinable(patch, own);
    are_others.push_back(own.size() > on_weights);
  }
  std::ranges::move(
      solver != nullptr && solver->is_multipatch ? notes_by_patch(by_patch) : by_patch.front(),
      std::back_inserter(notes));
  return are_others;
}

/// A function of the input that the finer ones do not span. Splitting and larger domains keep the
/// span, so only other constructions and other functions need a computation.
std::optional<std::string> function_lost(const Description& input, const Description& finer,
                                         const std::vector<bool>& are_others,
                                         const std::string& name) {
  const std::vector<const Description*> before = patches_of(input);
  const std::vector<const Description*> after = patches_of(finer);
  for (PatchNumber patch = 0; patch < count(before); ++patch) {
    const Construction& chosen = *construction_named(name);
    const std::string own(construction_on(*after[patch], chosen).name);
    const bool is_nested = std::holds_alternative<LrDescription>(*after[patch]) ||
                           std::holds_alternative<ZwartPowellDescription>(*after[patch]) ||
                           own == "thb" || own == "hb";
    if (is_nested && !are_others[patch]) {
      continue;
    }
    try {
      const Verdict verdict = containment(
          build_system(*after[patch], own),
          build_system(*before[patch], std::string(construction_on(*before[patch], chosen).name)),
          {});
      if (const std::optional<Witness>& lost = verdict.witness()) {
        return fmt::format("function {}{}", std::get<witness::NotContained>(*lost).function.number,
                           before.size() > 1 ? fmt::format(" of patch {}", patch) : "");
      }
    } catch (const UndefinedConstruction&) {
      continue;  // The input has no functions to lose.
    }
  }
  return std::nullopt;
}

}  // namespace

Mending mending_of(const Description& input, Description start,
                   const std::optional<std::string>& construction,
                   std::span<const std::string> required) {
  Mending done{std::string(construction_for(input, construction).name), {}};
  done.required = names_required(input, required, done.notes);
  done.before = done.after = figures_of(input, done.construction);
  done.description = input;
  const std::vector<bool> are_others = make_refinable(start, done.notes);
  const std::vector<std::string> names = constructions_for(start);
  const std::string name =
      std::ranges::count(names, done.construction) > 0 ? done.construction : names.front();
  Goal goal = goal_named(done.required);
  try {
    Description finer = mend(start, name, goal);
    std::optional<std::string> lost = function_lost(input, finer, are_others, name);
    if (lost && !std::exchange(goal.complete, true)) {
      finer = mend(std::move(finer), name, goal);
      lost = function_lost(input, finer, are_others, name);
    }
    if (lost) {
      throw NoRemedy({.cause = *lost + " is no spline of the mesh, so a finer mesh would lose it",
                      .remedy = "'splinecert repair' without --by leaves such functions out"});
    }
    done.added = additions(start, finer);
    done.is_changed = !done.added.empty() || std::ranges::count(are_others, true) > 0;
    if (done.is_changed) {
      const std::vector<std::string> left = constructions_for(finer);
      done.construction = std::ranges::count(left, name) > 0 ? name : left.front();
      done.after = figures_of(finer, done.construction);
      done.description = std::move(finer);
    }
  } catch (const NoRemedy& reason) {
    done.obstacle = reason.diagnostic();
  }
  return done;
}

}  // namespace splinecert
