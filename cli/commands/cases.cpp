#include <fmt/core.h>

#include <filesystem>
#include <ostream>
#include <sstream>

#include "base/context.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/program.hpp"
#include "formats/json/json_field.hpp"
#include "formats/text/table.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

struct ClaimCount {
  Index met = 0;
  Index missed = 0;
};

/// A claim is a key of the report, a property or a condition; a dotted path goes further in,
/// where `last` is the last entry of a list.
const Json* claimed_in(const Json& report, std::string_view claim) {
  const std::size_t dot = claim.find('.');
  const Json* value = report.find(claim.substr(0, dot));
  if (report.type == Json::Type::kArray && !report.items.empty() &&
      claim.substr(0, dot) == "last") {
    value = &report.items.back();
  }
  if (value != nullptr) {
    return dot == std::string_view::npos ? value : claimed_in(*value, claim.substr(dot + 1));
  }
  for (const char* group : {"properties", "conditions"}) {
    if (const Json* verdicts = report.find(group); verdicts != nullptr && value == nullptr) {
      value = claimed_in(*verdicts,
                         std::string(claim) + (dot == std::string_view::npos ? ".holds" : ""));
    }
  }
  return value;
}

/// An entry of `expect` is named after a construction or a command; a remark may follow a blank.
std::vector<std::string> arguments_for(const std::string& file, const Json& entry) {
  const std::string name = entry.key.substr(0, entry.key.find(' '));
  std::vector<std::string> arguments{"dimension", file, "--json"};
  if (name == "complex" || name == "complex_vanishing") {
    arguments = {"complex", file, "--json", "--method", "rank"};
    arguments.insert(arguments.end(), name == "complex" ? 0 : 1, "--vanish=all");
  } else if (name != "dimension") {
    // A case that tests a paper must not rest on that paper's theorems.
    arguments = {"check", file, "--json", "--construction", name, "--method", "rank"};
  }
  const std::optional<Field> flags = Field(entry, "expect." + entry.key).optional("flags");
  for (const Field& flag : flags ? flags->list() : std::vector<Field>()) {
    const bool is_file = arguments.back() == "--contains";
    arguments.push_back(is_file
                            ? (std::filesystem::path(file).parent_path() / flag.string()).string()
                            : flag.string());
  }
  return arguments;
}

void run_case(const std::string& file, ClaimCount& tally, Console console) {
  const Json document = parse_json(decode_text(read_bytes(file)));
  const Field root(document);
  static_cast<void>(root.required("expect").optional(""));  // It must be an object.
  const std::optional<Field> source = root.optional("source");
  Table table{.caption = file + (source ? ": " + source->string() : ""),
              .rows = {{"claim", "expected", "found"}}};
  for (const Json& entry : document.find("expect")->items) {
    const Activity activity(file);
    std::ostringstream out;
    static_cast<void>(run_program(arguments_for(file, entry), {out, console.err}));
    watch_the_time();
    const Json report = out.str().empty() ? Json::object() : parse_json(out.str());
    table.rows.push_back({entry.key});
    for (const Json& claim : entry.items) {
      if (claim.key != "flags") {
        const Json* value = claimed_in(report, claim.key);
        const std::string found = value == nullptr ? "nothing" : to_text(*value);
        ++(found == to_text(claim) ? tally.met : tally.missed);
        table.rows.push_back(
            {claim.key, to_text(claim), found == to_text(claim) ? found : "DIFFERS: " + found});
      }
    }
  }
  console.out << to_text(table, TableFormat::kText) << '\n';
}

/// Runs each case among these files and folders as the command line would, and only then compares
/// the report with the case's `expect`. Prints each claim, expected and found.
ExitStatus run_cases(const std::vector<std::string>& paths, Console console) {
  ClaimCount tally;
  ExitStatus status = ExitStatus::kHolds;
  for (const std::string& path : paths) {
    for (const std::string& file : json_files(path)) {
      status = worse(status, attempt(file, console.err, [&] { run_case(file, tally, console); }));
    }
  }
  console.out << fmt::format("{} claims met, {} not met\n", tally.met, tally.missed);
  return worse(status,
               tally.missed == 0 && tally.met > 0 ? ExitStatus::kHolds : ExitStatus::kFails);
}

}  // namespace

Action cases_command(Flags flags, Request& request) {
  flags.option("PATH", "", request.files, "Case files, or folders of them").required();
  flags.footer("Example:\n  splinecert cases cases/");
  return [&request](Console console) { return run_cases(request.files, console); };
}

}  // namespace splinecert
