#include "adaptive/refinement/refine.hpp"

#include <fmt/core.h>

#include <cmath>

#include "adaptive/refinement/lr_history.hpp"
#include "adaptive/refinement/strategies.hpp"
#include "base/suggestion.hpp"
#include "constructions/builder.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/stored.hpp"

namespace splinecert {
namespace {

/// The default first.
std::vector<Strategy> strategies_for(const Description& description,
                                     const Construction& construction) {
  if (std::holds_alternative<LrDescription>(description)) {
    return {Strategy::kFullSpan, Strategy::kMinSpan, Strategy::kStructured, Strategy::kN2s};
  }
  if (!std::holds_alternative<PatchworkDescription>(description)) {
    return {Strategy::kDomains};
  }
  return construction.needs_nested_neighbours
             ? std::vector{Strategy::kMacroElement, Strategy::kCatalogue}
             : std::vector{Strategy::kCatalogue, Strategy::kMacroElement};
}

}  // namespace

Description refinable(const Description& given, std::vector<std::string>& notes) {
  Description description = without_stored(given, notes);
  const auto* list = std::get_if<ListDescription>(&description);
  if (std::holds_alternative<NestedDescription>(description) || (list != nullptr && list->space)) {
    throw InputError({.cause = "this kind of input has no rule of refinement",
                      .remedy = "start from the kind lr, hierarchical, patchwork or zwart-powell"});
  }
  if (list == nullptr && !std::holds_alternative<MeshDescription>(description)) {
    return description;
  }
  LrDescription lr = lr_history(build_mesh(description));
  if (list != nullptr && !are_lr_bsplines(build_system(description), System(lr_bsplines(lr)))) {
    notes.emplace_back(
        "The file's functions are not the LR B-splines of its mesh. Refinement goes on from "
        "those.");
  }
  return lr;
}

Rule settled(Rule rule, const Description& description) {
  const Construction& construction = construction_for(description, rule.construction);
  rule.construction = construction.name;
  const std::vector<Strategy> strategies = strategies_for(description, construction);
  const Strategy strategy = rule.strategy.value_or(strategies.front());
  if (std::ranges::find(strategies, strategy) == strategies.end()) {
    std::vector<std::string> names(strategies.size());
    std::ranges::transform(strategies, names.begin(), strategy_name);
    throw InputError({.cause = fmt::format("the strategy '{}' is not for this kind of input",
                                           strategy_name(strategy)),
                      .remedy = choice_among("", names)});
  }
  rule.strategy = strategy;
  const auto only_for = [](bool applies, bool is_given, const char* what, const char* kind) {
    if (is_given && !applies) {
      throw InputError(
          {.cause = fmt::format("'{}' applies only to {}", what, kind), .remedy = "leave it out"});
    }
  };
  const auto* lr = std::get_if<LrDescription>(&description);
  const bool has_patches = std::holds_alternative<PatchworkDescription>(description);
  only_for(lr != nullptr, rule.keep.has_value(), "keep", "LR meshes");
  only_for(lr != nullptr, rule.multiplicity.has_value(), "multiplicity", "LR meshes");
  only_for(lr == nullptr, rule.extension.has_value(), "extension", "domains and patchworks");
  only_for(std::holds_alternative<HierarchyDescription>(description),
           rule.admissibility.has_value(), "admissible", "hierarchical meshes");
  only_for(has_patches, rule.aspect.has_value(), "aspect", "patchworks");
  only_for(has_patches, rule.directions != nullptr, "direction", "patchworks");
  if (lr != nullptr && rule.multiplicity > std::ranges::min(lr->degree) + 1) {
    throw InputError({.cause = "the multiplicity is more than the degree allows",
                      .remedy = fmt::format("use at most {}", std::ranges::min(lr->degree) + 1)});
  }
  return rule;
}

void require_room(std::span<const Index> cells, int steps, const Marks& marks) {
  constexpr Index kSettled = 3000;  // Smaller meshes grow faster than they will.
  constexpr Index kRates = 3;
  constexpr double kMargin = 4;
  const auto* places = std::get_if<Places>(&marks);
  const auto is_point = [](const ParameterBox& box) {
    return std::ranges::all_of(box,
                               [](const ParameterInterval& side) { return side.low == side.high; });
  };
  // Around points, growth slows down once they are apart.
  if (count(cells) <= kRates || cells.back() < kSettled ||
      (places != nullptr && std::ranges::any_of(places->boxes, is_point))) {
    return;
  }
  double rate = INFINITY;
  for (Index i = count(cells) - kRates; i < count(cells); ++i) {
    rate = std::min(rate, 1.0 * cells[i] / cells[i - 1]);
  }
  const std::int64_t most = limits::kCells.current();
  if (cells.back() * std::pow(rate, steps) > kMargin * static_cast<double>(most)) {
    throw LimitError(
        {.cause =
             fmt::format("the cells grow {:.3g}-fold a step, so {} more would pass the limit of {}",
                         rate, steps, most),
         .remedy = "take fewer --steps, or raise it with --limit cells=N"});
  }
}

void require_levels(const Description& description, int steps, const Marks& marks) {
  const std::int64_t most = limits::kLevels.current();
  if (steps > most && std::holds_alternative<Places>(marks) &&
      std::holds_alternative<HierarchyDescription>(description)) {
    throw LimitError(
        {.cause = fmt::format("each step adds a level, so {} would pass the limit of {} levels",
                              steps, most),
         .remedy = "take fewer --steps, or raise it with --limit levels=N"});
  }
}

Refinement refine(const Description& description, const Marks& marks, const Rule& rule) {
  if (const auto* lr = std::get_if<LrDescription>(&description)) {
    return refine_lr(*lr, marks, rule);
  }
  if (const auto* patchwork = std::get_if<PatchworkDescription>(&description)) {
    return refine_patches(*patchwork, marks, rule);
  }
  if (const auto* elements = std::get_if<ZwartPowellDescription>(&description)) {
    return enlarge_domains(*elements, marks, rule);
  }
  return enlarge_domains(std::get<HierarchyDescription>(description), marks, rule);
}

}  // namespace splinecert
