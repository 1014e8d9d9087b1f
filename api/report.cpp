#include <charconv>

#include "api/states.hpp"
#include "api/values.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/reports/report_text.hpp"
#include "operations/check.hpp"

namespace splinecert::api {
namespace {

Term public_term(const RelationTerm& term) {
  Term result{static_cast<std::size_t>(term.function.number), term.coefficient.str()};
  for (const KnotValues& knots : term.function.knots) {
    std::ranges::transform(knots, std::back_inserter(result.knots.emplace_back()),
                           &Rational::nearest);
  }
  return result;
}

}  // namespace

Report::Report(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Verdict Report::verdict(std::string_view name) const {
  require_verdict_name(name, "");
  const splinecert::Report& found = state_->found;
  for (const auto& [property, decided] : found.properties) {
    if (name_of(property) == name) {
      return published(decided);
    }
  }
  for (const Condition& condition : found.conditions) {
    if (condition.name == name) {
      return published(condition);
    }
  }
  return {Answer::kUndecided,
          found.undefined.value_or("it was not asked for, or does not apply to these functions")};
}

bool Report::proves(std::string_view name) const {
  require_verdict_name(name, "");
  return state_->found.holds(std::string(name)) == true;
}

Answer Report::answer() const { return published(meets(state_->found, state_->required)); }

std::vector<std::string> Report::names() const {
  const splinecert::Report& found = state_->found;
  return concatenated(std::vector{
      each_of(found.properties, [](const auto& own) { return std::string(name_of(own.first)); }),
      names_in(found.conditions)});
}

std::string Report::construction() const { return state_->found.construction; }

std::optional<std::string> Report::undefined() const { return state_->found.undefined; }

std::size_t Report::functions() const { return state_->found.functions; }

std::optional<std::size_t> Report::dropped() const { return state_->found.dropped; }

std::optional<std::size_t> Report::patch_functions() const {
  const std::optional<PatchFigures>& patches = state_->found.patches;
  return patches ? std::optional(patches->functions) : std::nullopt;
}

std::optional<std::size_t> Report::continuous_dimension() const {
  return state_->found.patches.value_or(PatchFigures()).continuous_dimension;
}

std::optional<std::size_t> Report::cells() const {
  const std::string digits = state_->found.mesh.cells.str();
  std::size_t value = 0;
  const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return read.ec == std::errc() ? std::optional(value) : std::nullopt;
}

std::optional<std::size_t> Report::rank() const { return state_->found.rank; }

std::optional<std::size_t> Report::dimension() const { return state_->found.mesh.space_dimension; }

std::vector<Relation> Report::relations() const {
  std::vector<Relation> result;
  for (const splinecert::Relation& relation : state_->found.relations) {
    std::ranges::transform(relation, std::back_inserter(result.emplace_back()), public_term);
  }
  return result;
}

std::vector<witness::Combination> Report::exact_relations() const {
  return published(state_->found.relations);
}

std::optional<Sparsity> Report::sparsity() const {
  const std::optional<splinecert::Sparsity>& own = state_->found.sparsity;
  if (!own) {
    return std::nullopt;
  }
  return Sparsity{published(own->most_on_a_cell), published(own->mean_on_a_cell),
                  own->mass_nonzeros, own->mass_condition, own->stiffness_condition};
}

std::optional<std::vector<int>> Report::continuities() const {
  const std::optional<Continuities>& found = state_->found.continuities;
  return found ? std::optional(found->orders) : std::nullopt;
}

std::vector<std::string> Report::notes() const {
  return concatenated(std::vector{state_->subject.notes, state_->found.notes});
}

std::string Report::json() const { return to_text(report_json(state_->subject, state_->found)); }

std::string Report::text() const {
  return report_text(state_->subject, state_->found, Detail::kShort);
}

}  // namespace splinecert::api
