#include "cli/commands/shared_flags.hpp"

#include <fmt/core.h>

#include <utility>

namespace splinecert {

void add_reading(Flags flags, Request& request) {
  flags.toggle(
      "--json", [&request] { request.json = true; },
      "Print one JSON object a line, and nothing else");
  flags.whole("--object", request.object, 0, INT32_MAX,
              "Only this object of each file, counting from 0", Digits::kAsInC);
  flags.toggle(
      "--snap", [&request] { request.snap = true; },
      "Read rounded knots, such as 0.30000000000000004, as the simplest fractions");
  flags.toggle(
      "--glue", [&request] { request.glue = true; },
      "Read a G+Smo MultiPatch or MultiBasis as one object, joined by its interfaces");
  flags.option("--trim", "SHAPES", request.trim,
               "Keep the cells that meet these boxes and polygons: JSON, a file of it, or 'curves' "
               "for the input's own");
  flags.option("--vanish", "SIDES", request.vanish,
               "Clamp these sides to zero: all, or such as 0:low,1:high");
}

void add_files(Flags flags, Request& request) {
  flags.option("FILE", "", request.files, format_names() + ", also gzipped; - for standard input")
      .required();
  add_reading(flags, request);
}

void add_construction(Flags flags, std::optional<std::string>& construction) {
  flags.option("--construction", "NAME", construction,
               "Which functions to build; 'splinecert explain' lists them");
}

void add_method(Flags flags, Method& method) {
  flags.choice(
      "--method", {"auto", "rank"}, [&method](int i) { method = static_cast<Method>(i); },
      "rank: compute everything, and use no theorem as a shortcut");
}

void add_detail(Flags flags, Detail& detail) {
  flags.toggle(
      "--all", [&detail] { detail = Detail::kAll; },
      "Cut no list and no number, and sum up no file");
}

void add_format(Flags flags, Request& request, TableFormat& format) {
  const auto store = [&](int i) {
    request.json = request.json || i > static_cast<int>(TableFormat::kLatex);
    format = request.json ? format : static_cast<TableFormat>(i);
  };
  flags.choice("--format", {"text", "csv", "markdown", "latex", "json"}, store, "Of the table");
}

Flag add_slice(Flags flags, ViewRequest& view) {
  return flags.list("--slice", "z=VALUE", view.slices,
                    "Of a volume (default: through what is wrong)");
}

Flag add_seed(Flags flags, std::uint64_t& seed) {
  return flags.whole("--seed", seed, 0, UINT64_MAX, "Of the random choices (default: 0)");
}

void add_rule(Flags flags, RuleRequest& how) {
  Rule& rule = how.rule;
  add_construction(flags, rule.construction);
  flags.choice(
      "--strategy", {kStrategyNames.begin(), kStrategyNames.end()},
      [&rule](int i) { rule.strategy = static_cast<Strategy>(i); },
      "Three for LR meshes, one for hierarchies, two for patchworks");
  flags.choice(
      "--keep", {kKeepNames.begin(), kKeepNames.end()},
      [&rule](int i) { rule.keep = static_cast<Keep>(i); },
      "LR: extend or discard a split that would break this");
  flags.whole("--multiplicity", rule.multiplicity, 1, 64, "LR: of the new splits");
  flags.whole("--extension", rule.extension, 0, 1000,
              "Not LR: so many layers of cells go with a marked one");
  flags.whole("--admissible", rule.admissibility, 2, 1000,
              "Hierarchies: at most so many levels live on a cell");
  flags.whole("--aspect", rule.aspect, 0, 30,
              "Patchworks: the directions' levels differ by at most this (default: 3)");
  flags.list("--direction", "x,...", how.directions, "Patchworks: refine only in these");
}

std::optional<std::string> RuleRequest::construction() const {
  return rule.construction == "" ? std::nullopt : rule.construction;
}

Rule RuleRequest::rule_for(int input_directions) const {
  MultiIndex chosen(input_directions, 0);
  for (const std::string& name : directions) {
    const std::size_t k =
        std::min(std::string_view("xyz").find(name), std::string_view("01234567").find(name));
    if (name.size() != 1 || std::cmp_greater_equal(k, input_directions)) {
      throw InputError({.cause = fmt::format("--direction: the input has no direction '{}'", name),
                        .remedy = "give x, y, z or a number from 0"});
    }
    chosen[static_cast<Direction>(k)] = 1;
  }
  Rule result = rule;
  result.construction = construction();
  if (!directions.empty()) {
    result.directions = [chosen](const MarkedPatch&) { return chosen; };
  }
  return result;
}

}  // namespace splinecert
