#include "formats/reports/findings_text.hpp"

#include <fmt/format.h>

#include "base/overloaded.hpp"
#include "base/suggestion.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

constexpr Index kShortRelations = 5;

const Witness* witness_against(const Report& report, Property property) {
  const auto found = report.properties.find(property);
  if (found == report.properties.end()) {
    return nullptr;
  }
  const std::optional<Witness>& witness = found->second.witness();
  return witness ? &*witness : nullptr;
}

/// That of `in_space`, which `complete` repeats.
const Witness* outsider_of(const Report& report) {
  const Witness* witness = witness_against(report, Property::kComplete);
  return witness == nullptr || std::holds_alternative<witness::MissingSpline>(*witness)
             ? witness_against(report, Property::kInSpace)
             : witness;
}

std::optional<PatchNumber> patch_of_outsider(const Report& report) {
  const auto own = report.properties.find(Property::kInSpace);
  return (own != report.properties.end() ? own->second : report.properties.at(Property::kComplete))
      .patch();
}

const witness::MissingSpline* missing_spline_of(const Report& report) {
  return std::get_if<witness::MissingSpline>(witness_against(report, Property::kComplete));
}

std::string size_and_place(const Report& report, Index relation, Notation& notation) {
  const ParameterBox& place = report.relation_places[relation];
  const std::optional<PatchNumber> patch = report.relations[relation].front().function.patch;
  return counted(count(report.relations[relation]), "functions") +
         (place.empty() ? "" : " within " + notation.place(place)) +
         (patch ? fmt::format(", the first in patch {}", *patch) : "");
}

std::string dependence_text(const Report& report, Notation& notation) {
  const Index total = count(report.relations);
  const Relation& first = report.relations.front();
  return fmt::format(
      "Dependent: {} of the functions {} redundant, so a solver's matrices are singular.\n  {}.\n",
      total, total == 1 ? "is" : "are",
      first.size() == 1
          ? fmt::format("Function {} is zero on the whole domain", first.front().function.number)
          : fmt::format("The {}relation has {}", total == 1 ? "" : "shortest ",
                        size_and_place(report, 0, notation)));
}

std::string terms_of(const Relation& relation, Notation& notation) {
  const std::optional<std::string> table = notation.table(relation);
  return table ? *table : "  It has the " + notation.numbers(relation) + ".\n";
}

/// A short report spells out only the first.
std::string relations_text(const Report& report, Notation& notation) {
  const Index total = count(report.relations);
  const Index end = notation.shown(total, kShortRelations);
  const Index spelt = notation.shown(end, 1);
  std::string text =
      fmt::format("\nA relation is a combination of functions that is zero. There {} {}{}.\n",
                  total == 1 ? "is" : "are", total,
                  end < total ? fmt::format("; these are the {} shortest", end) : "");
  for (Index i = 0; i < end; ++i) {
    const std::optional<std::string> table =
        i < spelt ? notation.table(report.relations[i]) : std::nullopt;
    text += fmt::format("Relation {} has {}{}\n{}", i, size_and_place(report, i, notation),
                        table ? ":" : ".", table.value_or(""));
  }
  return text;
}

}  // namespace

std::string trouble_text(const Report& report, Notation& notation) {
  std::string text = report.relations.empty() ? "" : dependence_text(report, notation);
  const Witness* against = witness_against(report, Property::kConforming);
  if (const auto* unmatched = std::get_if<witness::Unmatched>(against)) {
    text += fmt::format("Not conforming, on interface {}{}. {}\n", unmatched->interface,
                        and_more(count(unmatched->failing) - 1), notation.witness(*against));
  }
  if (const Witness* outsider = outsider_of(report)) {
    text += "Outside the spline space of the mesh. " +
            notation.witness(*outsider, patch_of_outsider(report)) + "\n";
  }
  if (const witness::MissingSpline* missing = missing_spline_of(report);
      missing != nullptr && !report.is_mapped()) {
    text += fmt::format(
        "Incomplete: the functions span {} of the {} dimensions of the splines on this mesh. One "
        "spline that they miss lies within {}.\n",
        report.rank.value_or(0), report.mesh.space_dimension.value_or(0),
        notation.place(missing->support) +
            in_patch_text(report.properties.at(Property::kComplete).patch()));
  }
  return text;
}

std::string evidence_text(const Report& report, Notation& notation) {
  std::string text = report.relations.empty() ? "" : relations_text(report, notation);
  if (const witness::MissingSpline* missing = missing_spline_of(report)) {
    const std::optional<std::string> table = notation.table(*missing);
    text += table ? "\nA spline that the functions miss:\n" + *table
                  : fmt::format("\nThe spline that they miss is a sum of {} terms.\n",
                                missing->terms.size() + missing->pieces.size());
  }
  for (const auto& [property, verdict] : report.properties) {
    const std::optional<Witness>& witness = verdict.witness();
    if (witness && property > Property::kComplete && property != Property::kConforming) {
      text += fmt::format("\n{} fails. {}\n", name_of(property),
                          notation.witness(*witness, verdict.patch()));
      text += std::visit(
          Overloaded{
              [&](const witness::LocalDependence& w) { return terms_of(w.relation, notation); },
              [&](const witness::ZeroAtPoints& w) { return terms_of(w.relation, notation); },
              [&](const witness::ZeroOnSides& w) { return terms_of(w.traces, notation); },
              [](const auto&) { return std::string(); }},
          *witness);
    }
  }
  return text;
}

}  // namespace splinecert
