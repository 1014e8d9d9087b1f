// Functions outside the space are left out, one function of each relation is dropped, and missing
// splines are added until the rank is the dimension.
#include "analysis/repair.hpp"

#include "checker/joined/patch_coordinates.hpp"
#include "checker/naming.hpp"
#include "checker/properties/decide.hpp"
#include "checker/properties/missing_spline.hpp"

namespace splinecert {
namespace {

/// The multiples of the unweighted functions that the input has. Rounded ones are made exact.
std::vector<Rational> weights_of(const Analysis& analysis) {
  const System& system = analysis.system();
  if (const std::optional<RoundedWeights>& rounded = system.rounded_weights()) {
    return exact_weights(analysis, rounded->stored).value_or(rounded->stored);
  }
  std::vector<Rational> weights;
  weights.reserve(system.functions().size());
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    weights.push_back(weight_of(system, function));
  }
  return weights;
}

/// The functions that are `outside` must be zero.
Repair pruned(const Analysis& analysis, std::vector<FunctionName> outside) {
  const System& system = analysis.system();
  const std::vector<Rational> weights = weights_of(analysis);
  Repair result{.functions = system.functions().size(),
                .outside = std::move(outside),
                .pruning = prune(analysis.independence().relations, weights)};
  std::vector<bool> is_dropped(result.functions);
  for (const Pruning::Drop& drop : result.pruning.drops) {
    is_dropped[drop.function] = true;
  }
  std::erase_if(result.pruning.drops, [&](const Pruning::Drop& drop) {
    return std::ranges::binary_search(result.outside, drop.function, {}, &FunctionName::number);
  });
  for (const Pruning::Drop& drop : result.pruning.drops) {
    result.redundant.push_back(name_of(system, drop.function));
  }
  for (FunctionId function = 0; function < result.functions; ++function) {
    if (is_dropped[function]) {
      continue;
    }
    Rational& weight = result.pruning.weights[function];
    weight = weight.is_zero() ? 1 : weight;  // Else the function would be lost.
    if (weight != weights[function]) {
      result.reweighted.push_back({name_of(system, function), weight});
    }
    result.kept.push_back({function, weight});
  }
  return result;
}

Repair completed(const Analysis& inside, std::vector<FunctionName> outside) {
  Repair result = pruned(inside, std::move(outside));
  const Index rank = inside.independence().rank;
  if (const Index missing = inside.dimension() - rank; missing > 0) {
    result.added = missing_splines(inside, missing, Preference::kSingles);
    for (witness::MissingSpline& spline : result.added) {
      spline = in_its_patches(inside.system().mesh(), std::move(spline));
    }
  }
  return result;
}

}  // namespace

Repair repair(const Analysis& analysis, RepairScope scope) {
  const System& system = analysis.system();
  if (scope == RepairScope::kDropOnly) {
    return pruned(analysis, {});
  }
  if (!has_space(system.mesh())) {
    throw InputError({.cause = system.mesh().smoothness.as<NoSmoothness>().defect.value_or(
                                   "these functions come without a mesh") +
                               ", so there is no space to fill",
                      .remedy = "give a mesh, or use --drop-only"});
  }
  const std::vector<FunctionId> outsiders = analysis.outsiders();
  if (outsiders.empty()) {
    return completed(analysis, {});
  }
  std::vector<FunctionName> names(outsiders.size());
  std::ranges::transform(outsiders, names.begin(),
                         [&](FunctionId own) { return name_of(system, own); });
  return completed(Analysis(system.without(outsiders), analysis.options()), std::move(names));
}

}  // namespace splinecert
