#include "cli/commands/shared_flags.hpp"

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
      "Four for LR meshes, one for hierarchies, two for patchworks");
  flags.choice(
      "--keep", {kKeepNames.begin(), kKeepNames.end()},
      [&rule](int i) { rule.keep = static_cast<Keep>(i); },
      "LR: extend lines until this holds again");
  for (const auto& [name, value, least, most, meaning] : kRuleNumbers) {
    flags.whole((std::string("--") + name).c_str(), rule.*value, least, most, meaning);
  }
  flags.list("--direction", "x,...", how.directions, "Patchworks: refine only in these");
}

}  // namespace splinecert
