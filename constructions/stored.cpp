#include "constructions/stored.hpp"

#include <fmt/core.h>

#include "base/suggestion.hpp"
#include "constructions/table.hpp"
#include "exact/coordinates/sign_search.hpp"

namespace splinecert {
namespace {

/// `source` has for each new function the number of an old one, or kNone for zero.
void take_functions(std::span<const FunctionId> source, SystemDraft& system) {
  Lists<Entry<Rational>> functions;
  for (const FunctionId old : source) {
    functions.append(old == kNone ? Terms() : system.functions[old]);
  }
  system.functions = std::move(functions);
  system.origins.clear();
  system.theorems = {.in_space = system.theorems.in_space};
}

void insert_zeros(std::span<const Index> zeros, SystemDraft& system) {
  std::vector<FunctionId> source(system.functions.size() + count(zeros));
  for (const Index zero : zeros) {
    source.at(zero) = kNone;
  }
  FunctionId next = 0;
  for (FunctionId& old : source) {
    old = old == kNone ? kNone : next++;
  }
  take_functions(source, system);
}

/// Whether the sum of the terms has this sign all over the box.
bool keeps_sign(int sign, Vector terms, const Box& box, const SystemDraft& system) {
  for (Entry<Rational>& term : terms) {
    term.value *= sign;
  }
  const auto [point, unsettled] =
      search_sign(Sought::kNotPositive, system.bsplines, terms, system.mesh, box);
  if (unsettled) {
    throw LimitError(
        {.cause = fmt::format("the NURBS denominator is zero, or nearly so, in {}: {} subdivisions "
                              "did not settle which",
                              readable(system.mesh.axes.value_of(*unsettled)),
                              limits::kSubdivisions.current()),
         .remedy = "make the weights positive, or raise it with --limit subdivisions=N"});
  }
  return !point;
}

/// The denominator is positive where all of its B-splines have positive coefficients, so only the
/// cells under the others are searched. On a cell it is continuous, and must keep one sign.
void require_denominator(const Nurbs& nurbs, const SystemDraft& system) {
  const auto is_positive = [](const Rational& weight) { return weight.sign() > 0; };
  if (std::ranges::all_of(nurbs.weights, is_positive) &&
      (!system.rounded_weights ||
       std::ranges::all_of(system.rounded_weights->stored, is_positive))) {
    return;
  }
  const Vector denominator = denominator_of(nurbs, system.functions, system.rounded_weights);
  const int usual =
      2 * std::ranges::count_if(nurbs.weights, is_positive) >= count(nurbs.weights) ? 1 : -1;
  std::vector<Box> supports(denominator.size());
  std::ranges::transform(denominator, supports.begin(), [&](const Entry<Rational>& term) {
    return system.bsplines.support(term.index);
  });
  const BoxIndex index(std::move(supports));
  const BoxIndex& tiles = system.mesh.tiling.tiles();
  std::vector<TileId> suspects;
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    const int scaling =
        system.rounded_weights ? system.rounded_weights->stored[function].sign() : 1;
    if (const Terms terms = system.functions[function];
        !terms.empty() && (nurbs.weights[function].sign() != usual || scaling != 1)) {
      tiles.for_each_meeting(system.bsplines.support(terms),
                             [&](TileId tile) { suspects.push_back(tile); });
    }
  }
  sort_unique(suspects);
  for (const TileId tile : suspects) {
    Vector local;
    index.for_each_meeting(tiles[tile], [&](Index i) { local.push_back(denominator[i]); });
    const ParameterBox cell = system.mesh.axes.value_of(tiles[tile]);
    const int sign = system.bsplines.evaluate(local, system.mesh.axes, centre_of(cell)).sign();
    if (sign == 0 || !keeps_sign(sign, std::move(local), tiles[tile], system)) {
      throw VanishingDenominator(
          fmt::format("the NURBS denominator is zero somewhere in the cell {}, since not all "
                      "weights are positive",
                      readable(cell)));
    }
  }
}

void make_rational(const Nurbs& nurbs, SystemDraft& system) {
  if (count(nurbs.weights) != system.functions.size()) {
    system.notes.push_back(fmt::format(
        "This basis is rational, but has {} NURBS weights for {} functions. They were not used, "
        "and the verdicts are about the polynomial functions; give one weight for each.",
        nurbs.weights.size(), system.functions.size()));
    return;
  }
  require_denominator(nurbs, system);
  system.noun = system.noun == tensor_product_noun(system.mesh.axes.directions())
                    ? "NURBS functions"
                    : "rational " + system.noun;
  system.nurbs = nurbs;
  system.notes.emplace_back(
      "These functions are rational. Relations and witnesses name the B-splines of their "
      "numerators, and the space is that of the splines divided by the NURBS denominator.");
  std::vector<FunctionId> source = all_indices(system.functions.size());
  std::ranges::replace_if(source, [&](FunctionId f) { return nurbs.weights[f].is_zero(); }, kNone);
  if (const auto zero = std::ranges::find(source, kNone); zero != source.end()) {
    system.notes.push_back(
        fmt::format("The NURBS weight of function {}{} is 0, which makes it zero. Give each "
                    "function a positive weight.",
                    zero - source.begin(), and_more(std::ranges::count(source, kNone) - 1)));
    take_functions(source, system);
  }
}

}  // namespace

std::string tensor_product_noun(int directions) {
  return directions == 1 ? "B-splines" : "tensor-product B-splines";
}

const StoredByFunction* stored_in(const Description& description) {
  if (const auto* list = std::get_if<ListDescription>(&description)) {
    return &list->stored;
  }
  const auto* hierarchy = std::get_if<HierarchyDescription>(&description);
  return hierarchy != nullptr ? &hierarchy->stored : nullptr;
}

// On one level, all constructions give the same functions in the same order.
bool has_own_functions(const Description& description, std::string_view construction) {
  const auto* levels = std::get_if<HierarchyDescription>(&description);
  return (levels != nullptr && levels->levels.empty()) ||
         construction == constructions_for(description).front();
}

void apply_stored(const StoredByFunction& stored, SystemDraft& system) {
  if (!stored.zero_functions.empty()) {
    insert_zeros(stored.zero_functions, system);
  }
  if (stored.control_points && *stored.control_points != system.functions.size()) {
    system.notes.push_back(fmt::format(
        "The file has {} control points for {} functions, so its geometry does not belong to this "
        "basis. Write both again from one object, after the last refinement.",
        *stored.control_points, system.functions.size()));
  }
  if (stored.nurbs) {
    make_rational(*stored.nurbs, system);
  }
}

Description without_stored(Description description, std::vector<std::string>& notes) {
  if (std::holds_alternative<SolverDescription>(description)) {
    throw InputError({.cause = "a space with 'trim', 'vanish', 'periodic' or several patches "
                               "cannot be refined or fitted",
                      .remedy = "give one whole patch, and add those to the result"});
  }
  if (const StoredByFunction* stored = stored_in(description);
      stored != nullptr && stored->active) {
    notes.emplace_back(
        "The list 'active' was not used. 'splinecert check' compares it with the construction.");
  }
  if (const StoredByFunction* stored = stored_in(description); stored != nullptr && stored->nurbs) {
    notes.emplace_back(
        "The file's NURBS weights were not used for the figures, which are about its polynomial "
        "B-splines. Run 'splinecert check' on it for the rational functions.");
  }
  std::visit(
      [](auto& own) {
        if constexpr (requires { own.stored; }) {
          own.stored = {};
        }
      },
      description);
  return description;
}

}  // namespace splinecert
