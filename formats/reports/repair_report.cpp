#include "formats/reports/repair_report.hpp"

#include <fmt/format.h>

#include "formats/json/functions_writer.hpp"
#include "formats/json/spline_json.hpp"
#include "formats/reports/notation.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

constexpr Index kShortChanges = 10;
constexpr Index kShortSpline = 3;

template <class Item, class Describe>
std::string listing(std::string_view caption, const std::vector<Item>& items, Notation& notation,
                    Describe describe) {
  std::string text = items.empty() ? "" : fmt::format("\n{} ({}):\n", caption, items.size());
  const Index end = notation.shown(count(items), kShortChanges);
  for (const Item& item : std::span(items).first(end)) {
    text += "  " + describe(item) + "\n";
  }
  return text + (end < count(items) ? "  ...\n" : "");
}

/// For printing only, which copies a number's spelling. As trees, the splines that are added to a
/// large mesh would take twenty times the memory.
Json as_spelt(const Json& value) { return {Json::Type::kNumber, to_text(value)}; }

}  // namespace

Json repair_json(const Subject& subject, const Repair& repair) {
  Json dropped = Json::array(repair.redundant, function_json);
  for (std::size_t i = 0; i < dropped.items.size(); ++i) {
    dropped.items[i].set("keeps_sum", Json::boolean(repair.pruning.drops[i].keeps_sum));
  }
  return heading("splinecert-repair/1", subject)
      .set("functions_before", Json::number(repair.functions))
      .set("functions", Json::number(repair.functions_after()))
      .set("outside", Json::array(repair.outside, function_json))
      .set("dropped", std::move(dropped))
      .set("reweighted",
           Json::array(repair.reweighted,
                       [](const Repair::Reweighted& changed) {
                         return function_json(changed.name).set("weight", rational(changed.weight));
                       }))
      .set("added", Json::array(repair.added,
                                [](const witness::MissingSpline& spline) {
                                  return as_spelt(function_entry({spline.terms, spline.pieces}));
                                }))
      .set("notes", Json::array(subject.notes, Json::string));
}

std::string repair_line(const Repair& repair, RepairScope scope) {
  return fmt::format("{} functions, less {}, plus {}: {}, a basis of {}.", repair.functions,
                     repair.outside.size() + repair.redundant.size(), repair.added.size(),
                     repair.functions_after(),
                     scope == RepairScope::kBasis ? "the space" : "the same span");
}

std::string repair_text(const Subject& subject, const Repair& repair, RepairScope scope,
                        Detail detail) {
  Notation notation(detail);
  const auto numbered = [&](const FunctionName& name) {
    return fmt::format("{}: {}", name.number, notation.name(name));
  };
  std::string text = fmt::format("{}: {}\n", printable(subject.name()), repair_line(repair, scope));
  text += listing("Left out, as they lie outside the space", repair.outside, notation, numbered);
  text += listing("Left out, as the others span them", repair.redundant, notation, numbered);
  text +=
      listing("New weights", repair.reweighted, notation, [&](const Repair::Reweighted& changed) {
        return numbered(changed.name) + " has " + notation.number(changed.weight);
      });
  text += listing("Added", repair.added, notation, [&](const witness::MissingSpline& spline) {
    const auto terms = static_cast<Index>(spline.terms.size() + spline.pieces.size());
    return notation.shown(terms, kShortSpline) == terms
               ? notation.spline(spline)
               : fmt::format(
                     "a sum of {} terms within {}", terms,
                     notation.place(spline.support) +
                         (spline.terms.empty() ? "" : in_patch_text(spline.terms.front().patch)));
  });
  const auto ties = std::ranges::count(repair.pruning.drops, false, &Pruning::Drop::keeps_sum);
  if (ties > 0) {
    text += fmt::format(
        "\nIn {} of the relations, no drop keeps both the sum and positive weights; "
        "the other weights there are unchanged.\n",
        ties);
  }
  if (!repair.added.empty()) {
    text += "\nThe added splines come on top of the sum that the others had.\n";
  }
  const std::string remarks = notes_text(subject.notes) + notation.legend();
  return folded(text + (remarks.empty() ? "" : "\n" + remarks));
}

}  // namespace splinecert
