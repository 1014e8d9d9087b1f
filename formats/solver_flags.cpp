#include "formats/solver_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "base/suggestion.hpp"
#include "formats/json/json_doubles.hpp"
#include "formats/json/solver_fields.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

/// The list of shapes itself, one polygon, or the name of a file that holds either.
TrimDescription trim_from_flag(const ReadOptions& options, Notes& notes) {
  const std::size_t start = options.trim.find_first_not_of(" \t\n");
  const bool is_inline =
      start != std::string_view::npos && options.trim.find_first_of("[{") == start;
  try {
    Json shapes = parse_json(is_inline ? std::string(options.trim)
                                       : decode_text(read_bytes(std::string(options.trim))));
    if (const Json* listed = shapes.find("trim"); shapes.type == Json::Type::kObject) {
      shapes =
          listed != nullptr ? Json(*listed) : Json{.type = Json::Type::kArray, .items = {shapes}};
    }
    Json document = Json::object().set("trim", std::move(shapes));
    std::ranges::move(treat_doubles(document, options.snap), std::back_inserter(notes));
    TrimDescription trim = read_trim(Field(document.items.front()));
    trim.where = Location(0, 0, "--trim");
    std::ranges::for_each(trim.boxes, [&](PlacedBox& box) { box.where = trim.where; });
    return trim;
  } catch (const InputError& error) {
    const auto& [where, cause, remedy] = error.diagnostic();
    throw InputError(
        {Location(
             0, 0,
             fmt::format("--trim {}{}", is_inline ? "" : std::string(options.trim), where.path)),
         cause,
         remedy +
             R"(; --trim takes a list of boxes and polygons such as '[[[0,1],[0,2]]]', a file with one, or "curves")"});
  }
}

std::vector<std::string_view> parts_between(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.push_back(text.substr(0, end));
  }
  return parts;
}

/// `all`, `0:low`, and with a patch before them `2:all` and `2:0:low`.
ClampedSides sides_from_flag(std::string_view word) {
  ClampedSides sides{.where = Location(0, 0, "--vanish " + std::string(word))};
  std::vector<std::string_view> parts = parts_between(word, ':');
  const std::string_view last = parts.back();
  parts.pop_back();
  std::vector<Index> numbers(parts.size(), kNone);
  for (Index i = 0; i < count(parts); ++i) {
    numbers[i] = std::from_chars(parts[i].begin(), parts[i].end(), numbers[i]).ptr == parts[i].end()
                     ? numbers[i]
                     : kNone;
  }
  const bool is_side = (last == "low" || last == "high") && !numbers.empty();
  if ((!is_side && last != "all") || count(numbers) > (is_side ? 2 : 1) ||
      std::ranges::any_of(numbers, [](Index own) { return own < 0; })) {
    throw InputError({sides.where, "this names no side",
                      "give all, or sides such as 0:low,1:high; on several patches also PATCH:all "
                      "or PATCH:0:low"});
  }
  if (is_side) {
    sides.normal = numbers.back();
    sides.end = last == "low" ? End::kLow : End::kHigh;
    numbers.pop_back();
  }
  sides.patch = numbers.empty() ? std::nullopt : std::optional(numbers.front());
  return sides;
}

std::vector<ParameterPoint> ring_around(const Description& surface) {
  const auto* list = std::get_if<ListDescription>(&surface);
  const std::vector<KnotValues>& knots =
      list != nullptr ? list->values : std::get<HierarchyDescription>(surface).knots;
  const auto [left, right] = std::ranges::minmax(knots.front());
  const auto [bottom, top] = std::ranges::minmax(knots.back());
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

}  // namespace

void trim_by_curves(const ReadOptions& options,
                    const std::function<std::vector<TrimmingLoop>()>& read_loops,
                    InputObject& object) {
  if (options.trim != kTrimByCurves) {
    object.notes.emplace_back(
        options.trim.empty()
            ? "This surface is trimmed, but the trimming was not used: the verdicts are for the "
              "whole surface. Functions can vanish or become dependent on the part that is kept; "
              "to check that, give --trim curves."
            : "The surface's own trimming curves were not used, but the shapes of --trim.");
    return;
  }
  const std::vector<TrimmingLoop> loops = read_loops();
  Polygon polygon{loops.empty() ? ring_around(object.description)
                                : loops.front().value_or(ring_around(object.description))};
  std::vector<Index> unused;
  for (Index loop = 0; loop < count(loops); ++loop) {
    if (const TrimmingLoop& corners = loops[loop]; !corners) {
      unused.push_back(loop);
    } else if (loop > 0) {
      polygon.push_back(*corners);
    }
  }
  if (!unused.empty()) {
    object.notes.push_back(
        fmt::format("The trimming loop {}{} was not used, since not all its curves are of degree 1 "
                    "in the parameter plane. What it cuts off still counts; give --trim a polygon "
                    "that meets the same cells.",
                    unused.front(), and_more(count(unused) - 1)));
  }
  as_solver_description(object.description).trim = {.polygons = {polygon},
                                                    .where = Location(0, 0, "the trimming curves")};
}

void note_on_interfaces(const SolverDescription& glued, Notes& notes) {
  if (glued.interfaces.empty() && glued.patches.size() > 1) {
    notes.emplace_back(
        "The file names no interface, so no patches are joined, even where their control points "
        "meet. Have its program work out the topology.");
  }
  std::set<PatchSide> used;
  for (const InterfaceDescription& interface : glued.interfaces) {
    for (const PatchSide& side : interface.seam.sides) {
      if (!used.insert(side).second && interface.seam.along.size() > 1) {
        notes.push_back(
            fmt::format("The side {} of patch {} is used twice, and all its interfaces were taken. "
                        "See that this is meant.",
                        to_text(side_json(side)), side.patch));
        return;
      }
    }
  }
}

void apply_solver_flags(const ReadOptions& options, InputObject& object) {
  const auto* given = std::get_if<SolverDescription>(&object.description);
  const bool is_trimmed = given != nullptr && given->trim;
  const bool is_clamped = given != nullptr && !given->vanish.empty();
  if (options.glue && !options.is_from_ifem && (given == nullptr || !given->is_multipatch)) {
    object.notes.emplace_back(
        "--glue found no MultiPatch or MultiBasis, so each patch is taken by itself. Only those "
        "and IFEM's .xinp say what is joined.");
  }
  if (options.trim == kTrimByCurves && !is_trimmed) {
    object.notes.emplace_back("This object has no trimming curves, and is taken whole.");
  } else if (!options.trim.empty() && options.trim != kTrimByCurves) {
    as_solver_description(object.description).trim = trim_from_flag(options, object.notes);
    object.notes.insert(object.notes.end(), is_trimmed ? 1 : 0,
                        "--trim takes the place of the file's 'trim'.");
  }
  if (!options.vanish.empty()) {
    std::vector<ClampedSides>& sides = as_solver_description(object.description).vanish = {};
    std::ranges::transform(parts_between(options.vanish, ','), std::back_inserter(sides),
                           sides_from_flag);
    object.notes.insert(object.notes.end(), is_clamped ? 1 : 0,
                        "--vanish takes the place of the file's 'vanish'.");
  }
}

}  // namespace splinecert
