#include "formats/reports/mending_report.hpp"

#include <fmt/format.h>

#include "base/suggestion.hpp"
#include "formats/json/spline_json.hpp"
#include "formats/reports/notation.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

Json addition_json(const Addition& addition) {
  constexpr std::array kKinds{"line", "domain", "knot", "degree"};
  constexpr std::array kNumbers{"multiplicity", "level", "multiplicity", "degree"};
  const auto kind = static_cast<std::size_t>(addition.kind);
  Json json = Json::object().set("kind", Json::string(kKinds.at(kind)));
  if (addition.patch) {
    json.set("patch", Json::number(*addition.patch));
  }
  if (addition.level) {
    json.set("level", Json::number(*addition.level));
  }
  if (addition.kind != Addition::Kind::kDomain) {
    json.set("direction", Json::number(addition.direction));
  }
  return json.set("at", box_json(addition.place))
      .set(kNumbers.at(kind), Json::number(addition.number));
}

std::string addition_text(const Addition& addition, Notation& notation) {
  const std::string repeats = addition.number > 1 ? fmt::format(", {}-fold", addition.number) : "";
  switch (addition.kind) {
    case Addition::Kind::kLine:
      return "the mesh line " + notation.place(addition.place) + repeats;
    case Addition::Kind::kDomain:
      return fmt::format("{} to the domain of level {}", notation.place(addition.place),
                         addition.number);
    case Addition::Kind::kKnot:
      return fmt::format(
          "the knot {} in direction {}{}{}",
          notation.number(addition.place[addition.direction].low), addition.direction, repeats,
          addition.level > 0 ? fmt::format(", on level {}", addition.level.value_or(0)) : "");
    case Addition::Kind::kDegree:
      break;
  }
  return fmt::format("the degree {} in direction {}", addition.number, addition.direction);
}

std::string goal_text(const Mending& mending) {
  std::vector<std::string> words = mending.required;
  std::ranges::replace(words, std::string("locally_independent"),
                       std::string("locally independent"));
  if (words.size() > 1 && words[0] == "independent" && words[1] == "complete") {
    words.erase(words.begin());
    words[0] = "a basis";
  }
  return in_a_row(words);
}

std::string figures_text(const Mending::Figures& figures) {
  return (figures.functions ? counted(*figures.functions, "functions") + " on " : "") +
         counted(figures.cells, "cells");
}

}  // namespace

Json mending_json(const Subject& subject, const Mending& mending) {
  const auto figure = [](std::optional<Index> own) { return own ? Json::number(*own) : Json(); };
  Json json = heading("splinecert-repair/1", subject)
                  .set("by", Json::string("refinement"))
                  .set("construction", Json::string(mending.construction))
                  .set("required", Json::array(mending.required, Json::string))
                  .set("mended", Json::boolean(!mending.obstacle));
  if (const std::optional<Diagnostic>& obstacle = mending.obstacle) {
    json.set("reason", Json::string(obstacle->cause)).set("remedy", Json::string(obstacle->remedy));
  }
  json.set("functions_before", figure(mending.before.functions))
      .set("functions", figure(mending.after.functions))
      .set("cells_before", Json::number(mending.before.cells))
      .set("cells", Json::number(mending.after.cells))
      .set("refined", Json::array(mending.added, addition_json));
  for (const char* key : {"outside", "dropped", "reweighted", "added"}) {
    json.set(key, Json::array());
  }
  return json.set("notes", Json::array(subject.notes, Json::string));
}

std::string mending_line(const Mending& mending) {
  if (mending.obstacle) {
    return fmt::format("No refinement was found that is {}.", goal_text(mending));
  }
  if (!mending.is_changed) {
    return fmt::format("{}, already {}. Nothing was added.", figures_text(mending.before),
                       goal_text(mending));
  }
  return fmt::format("{}, refined to {}: {}.", figures_text(mending.before),
                     figures_text(mending.after), goal_text(mending));
}

std::string mending_text(const Subject& subject, const Mending& mending, Detail detail) {
  constexpr Index kShortAdditions = 10;
  Notation notation(detail);
  std::string text = fmt::format("{}: {}\n", printable(subject.name()), mending_line(mending));
  if (const std::optional<Diagnostic>& obstacle = mending.obstacle) {
    text += fmt::format("\n  reason: {}\n  remedy: {}\n", notation.shortened(obstacle->cause),
                        obstacle->remedy);
  }
  text += mending.added.empty() ? "" : fmt::format("\nAdded ({}):\n", mending.added.size());
  const Index end = notation.shown(count(mending.added), kShortAdditions);
  for (const Addition& addition : std::span(mending.added).first(end)) {
    text += "  " + addition_text(addition, notation) + in_patch_text(addition.patch) + "\n";
  }
  text += end < count(mending.added) ? "  ...\n" : "";
  const std::string remarks = notes_text(subject.notes) + notation.legend();
  return folded(text + (remarks.empty() ? "" : "\n" + remarks));
}

}  // namespace splinecert
