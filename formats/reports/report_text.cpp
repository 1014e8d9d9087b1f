#include "formats/reports/report_text.hpp"

#include <fmt/format.h>

#include "base/suggestion.hpp"
#include "constructions/table.hpp"
#include "formats/reports/conditions_text.hpp"
#include "formats/reports/dimension_text.hpp"
#include "formats/reports/findings_text.hpp"
#include "formats/reports/trace_text.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

/// The colour only repeats what the words say.
std::string tinted(const std::string& text, std::optional<bool> holds, Colour colour) {
  const int code = holds == true ? 32 : 31;
  return colour == Colour::kOn ? fmt::format("\x1b[1;{}m{}\x1b[0m", holds ? code : 33, text) : text;
}

struct Conclusion {
  std::string words;  ///< Empty if neither independence nor the space was asked about.
  std::optional<bool> holds{};
};

Conclusion conclusion_of(const Report& report) {
  if (report.is_no_basis()) {
    return {report.is_unglued() ? "Not conforming" : "Not a basis", false};
  }
  if (report.holds(Property::kIndependent) == true) {
    return {report.holds(Property::kComplete) == true ? "A basis" : "Linearly independent", true};
  }
  return {report.properties.contains(Property::kIndependent) ? "Undecided" : ""};
}

/// Without the name of the subject.
std::string headline(const Report& report, Colour colour) {
  const auto [words, holds] = conclusion_of(report);
  const std::string conclusion = words.empty() ? "" : " " + tinted(words + ".", holds, colour);
  if (report.undefined) {
    return report.has_pole ? *report.undefined + "." + conclusion
                           : fmt::format("the construction {} does not exist here: {}.",
                                         report.construction, *report.undefined);
  }
  if (!report.is_built) {
    return tinted("undecided", std::nullopt, colour) +
           ": the time limit ran out before the functions were built.";
  }
  const Index functions =
      report.is_unglued() ? report.patches.value_or(PatchFigures()).functions : report.functions;
  return fmt::format("{} {}.{}", counted(functions, report.noun), mesh_text(report.mesh),
                     conclusion);
}

std::string short_answer(const Report& report, const std::set<std::string>& required,
                         Colour colour) {
  std::string text = headline(report, colour);
  if (report.rank && report.rank != report.functions) {
    text += fmt::format(" Rank {}.", *report.rank);
  }
  if (report.mesh.space_dimension && report.mesh.space_dimension != report.functions) {
    text += fmt::format(" Dimension {}.", *report.mesh.space_dimension);
  }
  for (const std::string& name : required) {
    if (const std::optional<bool> holds = report.holds(name);
        holds != true && !report.undefined && !report.is_unglued()) {
      text += fmt::format(" {}: {}.", name, tinted(answer_text(holds), holds, colour));
    }
  }
  return text;
}

/// What a verdict says, or why there is none.
std::string remark_on(const Report& report, Property property, const Verdict& verdict) {
  const MeshSummary& mesh = report.mesh;
  const PropertyRow& row = row_of(property);
  if (!verdict.holds()) {
    constexpr std::string_view kRepeated = "undecided: ";
    const std::string& reason = verdict.explanation();
    return reason.substr(reason.starts_with(kRepeated) ? kRepeated.size() : 0);
  }
  if (property == Property::kIndependent && report.rank) {
    return fmt::format("rank {} of {}", *report.rank, report.functions);
  }
  if (property == Property::kComplete && mesh.space_dimension) {
    return fmt::format("the space has dimension {}{}", *mesh.space_dimension,
                       mesh.combinatorial && mesh.combinatorial != mesh.space_dimension
                           ? fmt::format(", though counting cells, edges and vertices gives {}",
                                         *mesh.combinatorial)
                           : "");
  }
  const std::string_view says = verdict.holds() == true ? row.meaning : row.failure;
  return lower_case(std::string(says.substr(0, 1))).append(says.substr(1)) +
         (row.is_qualified_by_method && verdict.holds() == true ? " (" + verdict.explanation() + ")"
                                                                : "");
}

std::string properties_text(const Report& report, Colour colour) {
  std::size_t name_width = 0;
  std::size_t answer_width = 3;
  for (const auto& [property, verdict] : report.properties) {
    name_width = std::max(name_width, name_of(property).size());
    answer_width = std::max(answer_width, answer_text(verdict.holds()).size());
  }
  std::string text;
  for (const auto& [property, verdict] : report.properties) {
    const std::string answer = fmt::format("{:{}}", answer_text(verdict.holds()), answer_width);
    text +=
        fmt::format("  {:{}}   {}   {}\n", name_of(property), name_width,
                    tinted(answer, verdict.holds(), colour), remark_on(report, property, verdict));
  }
  return text;
}

bool is_on_patches(const Report& report) {
  const Construction* construction = construction_named(report.construction);
  return construction != nullptr && construction->is_on_patches();
}

std::string levels_text(const Report& report, Notation& notation) {
  constexpr Index kShortLevels = 24;
  const char* unit = is_on_patches(report) ? "patch" : "level";
  const Index levels = count(report.by_level);
  std::vector<std::string> parts(notation.shown(levels, kShortLevels));
  for (Index level = 0; level < count(parts); ++level) {
    parts[level] = fmt::format("{} on {} {}", report.by_level[level], unit, level);
  }
  return levels < 2 ? ""
                    : fmt::format("Functions: {}{}.\n", fmt::join(parts, ", "),
                                  and_more(levels - count(parts)));
}

std::string figures_text(const Report& report, Detail detail) {
  std::string text;
  if (report.dropped) {
    text += fmt::format("Dropped by trimming or clamping: {}.\n",
                        counted(*report.dropped, "functions"));
  }
  if (const std::optional<PatchFigures>& patches = report.patches;
      patches && patches->continuous_dimension) {
    text += fmt::format(
        "Patches: {}, with {} and {} of their own. The continuous combinations of those have "
        "dimension {}, and all continuous splines {}.\n",
        report.mesh.patches.value_or(0), counted(report.mesh.interfaces, "interfaces"),
        counted(patches->functions, "functions"), *patches->continuous_dimension,
        report.mesh.space_dimension.value_or(0));
  }
  if (report.continuities && !report.continuities->orders.empty()) {
    text += continuity_text(*report.continuities) + "\n";
  }
  if (const std::optional<Overload>& overload = report.overload; overload && overload->cells > 0) {
    text +=
        fmt::format("Overload: {} with more functions than polynomials. That alone is no fault.\n",
                    counted(overload->cells, "cells"));
    if (detail == Detail::kAll) {
      text += fmt::format(
          "Functions that live only on such cells: {}, of which the peeling test leaves {}.\n",
          overload->functions, overload->left_after_peeling);
    }
  }
  if (report.admissibility_class > 1) {
    text += fmt::format(
        "Admissibility class {0}: the functions on a cell come from at most {0} successive {1}.\n",
        report.admissibility_class.value_or(0), is_on_patches(report) ? "patches" : "levels");
  }
  if (report.patchwork_space_dimension) {
    text += fmt::format(
        "The patchwork space, of all that is one spline on each patch, has dimension {}.\n",
        *report.patchwork_space_dimension);
  }
  if (report.orphans) {
    text += fmt::format(
        "Orphans: {}. These groups of elements reach no coarser cell, and each has one relation.\n",
        report.orphans->size());
  }
  return text;
}

std::string methods_text(const Report& report) {
  std::string text;
  for (const auto& [property, verdict] : report.properties) {
    if (verdict.holds()) {
      text += fmt::format("Method for {}: {}.\n", name_of(property), verdict.explanation());
    }
  }
  return text;
}

std::string paragraph(const std::string& lines) { return lines.empty() ? "" : "\n" + lines; }

}  // namespace

std::string continuity_text(const Continuities& found) {
  std::vector<std::string> names;
  names.reserve(found.orders.size());
  for (const int order : found.orders) {
    names.push_back(order < 0 ? "none" : fmt::format("C{}", order));
  }
  return fmt::format("Continuity between cells: {}{}.", fmt::join(names, ", "),
                     names.size() == 1 ? " everywhere"
                                       : "; the lowest is at " + readable_place(found.lowest_at) +
                                             in_patch_text(found.patch));
}

std::string title_text(const Subject& subject) {
  return subject.title.empty() ? "" : printable(subject.title) + "\n";
}

std::string notes_text(const std::vector<std::string>& notes) {
  std::string text;
  for (const std::string& note : notes) {
    text += "Note: " + printable(note) + "\n";
  }
  return text;
}

std::string answer_text(std::optional<bool> holds) {
  if (!holds) {
    return "undecided";
  }
  return *holds ? "yes" : "no";
}

std::string summary_text(const Subject& subject, const Report& report,
                         const std::set<std::string>& required, Colour colour) {
  const auto notes = static_cast<Index>(subject.notes.size() + report.notes.size());
  return fmt::format("{}: {}{}\n", printable(subject.name()),
                     short_answer(report, required, colour),
                     notes > 0 ? " " + counted(notes, "notes") + "." : "");
}

Digest digest_of(const Subject& subject, const Report& report,
                 const std::set<std::string>& required, Colour colour) {
  auto [words, holds] = conclusion_of(report);
  if (words.empty() && (report.undefined || !report.is_built)) {
    words = report.undefined ? "The construction does not exist" : "Undecided";
  }
  Digest digest{.object = subject.object,
                .conclusion = words.empty() ? "Checked" : tinted(words, holds, colour),
                .line = short_answer(report, required, colour),
                .noun = report.noun,
                .functions = report.functions,
                .notes = concatenated(std::vector{subject.notes, report.notes}),
                .is_trouble = report.is_no_basis() ||
                              std::ranges::any_of(required, [&](const std::string& name) {
                                return report.holds(name) != true;
                              })};
  for (const auto& [property, verdict] : report.properties) {
    digest.verdicts.emplace_back(name_of(property), verdict.holds());
  }
  for (const Condition& condition : report.conditions) {
    if (condition.is_named) {
      digest.verdicts.emplace_back(condition.name, condition.holds());
    }
  }
  return digest;
}

std::string report_text(const Subject& subject, const Report& report, Detail detail, Colour colour,
                        const std::string& advice) {
  Notation notation(detail);
  const auto is_detailed = [&](const Condition& condition) {
    return detail == Detail::kAll || condition.is_named ||
           is_assumed_by(condition.name, report.construction);
  };
  // In turn, as each adds to the legend.
  std::string text = fmt::format("{}: {}\n{}", printable(subject.name()),
                                 notation.shortened(headline(report, colour)), title_text(subject));
  text += paragraph(trouble_text(report, notation)) + paragraph(advice);
  text += paragraph(properties_text(report, colour));
  text += paragraph(notes_text(subject.notes) + notes_text(report.notes));
  text += evidence_text(report, notation);
  text += report.trace ? paragraph(trace_text(*report.trace, notation)) : "";
  text += conditions_text(report.conditions, is_detailed, notation);
  const std::string levels = levels_text(report, notation);
  text += paragraph(levels + notation.shortened(figures_text(report, detail)));
  text += detail == Detail::kAll ? paragraph(methods_text(report)) : "";
  const bool has_hard_names = !report.conditions.empty() || report.properties.size() > 2;
  return folded(
      text +
      paragraph(notation.legend() +
                (has_hard_names
                     ? "'splinecert explain NAME' says what a property or a condition means.\n"
                     : "")));
}

std::string error_text(const std::string& file, const Diagnostic& diagnostic) {
  const auto& [line, column, path] = diagnostic.where;
  const std::string place = file + (line > 0 ? fmt::format(":{}", line) : "") +
                            (column > 0 ? fmt::format(":{}", column) : "") +
                            (path.empty() ? "" : ": " + path);
  return fmt::format("{}: {}\n  remedy: {}\n", printable(place), printable(diagnostic.cause),
                     printable(diagnostic.remedy));
}

}  // namespace splinecert
