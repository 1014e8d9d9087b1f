#include "adaptive/survey/facts.hpp"

#include "analysis/de_rham/de_rham.hpp"
#include "analysis/pruning.hpp"
#include "checker/properties/independence.hpp"
#include "constructions/lr/lr_bsplines.hpp"

namespace splinecert {
namespace {

Truth truth_of(bool holds) { return holds ? Truth::kHolds : Truth::kFails; }

}  // namespace

std::vector<std::string> fact_names(const Description& description,
                                    const std::string& construction) {
  std::vector<std::string> names = names_in(all_properties());
  for (const char* name : {"contains", "conforming", "traces_independent"}) {
    std::erase(names, name);
  }
  names.emplace_back(kExists);
  std::ranges::move(condition_names(description, construction_for(description, construction)),
                    std::back_inserter(names));
  if (std::holds_alternative<LrDescription>(description) ||
      std::holds_alternative<HierarchyDescription>(description)) {
    names.insert(names.end(), {std::string(kExact), std::string(kExactClamped)});
  }
  if (std::holds_alternative<LrDescription>(description)) {
    std::erase(names, "preserves_coefficients");
    for (const std::string_view name : {kStaysIndependent, kStaysComplete, kDroppable, kIsolable}) {
      names.emplace_back(name);
    }
  }
  return names;
}

Truth Facts::of(const Fact& fact) {
  const auto [known, is_new] = known_.try_emplace(fact, Truth::kUndecided);
  try {
    return is_new ? known->second = decide(fact) : known->second;
  } catch (const Interruption&) {
    throw;  // Which samples that would leave undecided depends on the machine.
  } catch (const LimitError&) {
    return Truth::kUndecided;
  }
}

Truth Facts::decide(const Fact& fact) {
  const auto& [construction, name] = fact;
  if (std::ranges::count(condition_names(), name) > 0) {
    const std::vector<Condition> found =
        builder_.conditions(*construction_named(construction),
                            [&](const std::string& own) { return own == fact.name; });
    return found.empty() ? Truth::kVoid : truth_of(found.front().holds());
  }
  if (name == kStaysIndependent || name == kStaysComplete) {
    return truth_of(!first_loss(name));
  }
  if (name == kExact || name == kExactClamped) {
    return exactness(name == kExactClamped);
  }
  if (name == kDroppable || name == kIsolable) {
    return at_first_dependence(name);
  }
  if (!analyses_.contains(construction)) {
    try {
      analyses_.emplace(construction, std::make_unique<Analysis>(
                                          builder_.system(*construction_named(construction)),
                                          AnalysisOptions{.method = Method::kRank}));
    } catch (const UndefinedConstruction&) {
      analyses_.emplace(construction, nullptr);
    }
  }
  const Analysis* analysis = analyses_.at(construction).get();
  const std::optional<Property> property = property_named(name);
  if (!property || analysis == nullptr) {
    return property ? Truth::kVoid : truth_of(analysis != nullptr);
  }
  const std::optional<bool> holds = analysis->verdict(*property).holds();
  watch_the_time();
  return holds ? truth_of(*holds) : Truth::kUndecided;
}

Truth Facts::exactness(bool is_clamped) const {
  const Description space = SolverDescription{
      .patches = {{description_}}, .vanish = std::vector<ClampedSides>(is_clamped ? 1 : 0)};
  try {
    return truth_of(de_rham(space, {.witnesses = FormsWanted::kNoForm}).is_exact());
  } catch (const InputError&) {
    return Truth::kVoid;
  }
}

std::optional<Index> Facts::first_loss(std::string_view stays) {
  if (!trace_) {
    trace_ = trace(std::get<LrDescription>(description_));
  }
  const auto loss = std::ranges::find_if_not(*trace_, [&](const TraceStep& step) {
    return stays == kStaysComplete ? step.after.is_complete() : step.after.is_independent();
  });
  return loss == trace_->end() ? std::nullopt
                               : std::optional(static_cast<Index>(loss - trace_->begin()));
}

Index Facts::splits_at_risk(std::string_view stays) {
  const std::optional<Index> loss = first_loss(stays);
  return loss ? *loss + 1 : count(std::get<LrDescription>(description_).splits);
}

Truth Facts::at_first_dependence(std::string_view name) {
  const std::optional<Index> loss = first_loss(kStaysIndependent);
  if (!loss) {
    return Truth::kVoid;
  }
  LrDescription lr = std::get<LrDescription>(description_);
  lr.splits.resize(*loss + 1);
  const System system(lr_bsplines(lr));
  std::vector<Rational> weights(system.functions().size());
  std::ranges::transform(system.functions().items(), weights.begin(), &Entry<Rational>::value);
  const std::vector<Vector> relations = independence_of(system, {}).relations;
  const bool is_shown = std::ranges::any_of(relations, [&](const Vector& relation) {
    const auto positive = std::ranges::count_if(
        relation, [](const Entry<Rational>& term) { return term.value.sign() > 0; });
    return name == kIsolable ? positive == 1 || positive + 1 == count(relation)
                             : prune({relation}, weights).drops.front().keeps_sum;
  });
  // A combination of several relations might do what none of them does.
  return is_shown || relations.size() == 1 ? truth_of(is_shown) : Truth::kUndecided;
}

}  // namespace splinecert
