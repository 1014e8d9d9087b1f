#include "adaptive/refinement/refine.hpp"

#include <fmt/core.h>

#include <sstream>

#include "adaptive/refinement/keeping.hpp"
#include "analysis/examine.hpp"
#include "base/context.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "cli/runner.hpp"
#include "constructions/builder.hpp"
#include "formats/adaptive/mark_text.hpp"
#include "formats/json/description_writer.hpp"

namespace splinecert {
namespace {

struct RefineRequest {
  RuleRequest how;
  std::string marks;
  int steps = 1;
  std::uint64_t seed = 0;
  bool checks = true;
  std::optional<std::string> output;
};

/// A row of the report. What is not known is null.
Json step_json(const Refinement& step, Index cells, const Rule& rule, bool checks) {
  Json json = Json::object();
  json.set("marked", Json::number(step.marked)).set("cells", Json::number(cells));
  if (rule.keep) {
    json.set("extended", Json::number(step.extended))
        .set("discarded", Json::number(step.discarded));
  }
  if (checks) {
    const Report report = examine(step.description, {.construction = rule.construction,
                                                     .questions = {{"independent", "complete"}}})
                              .report;
    const auto figure = [](std::optional<Index> value) {
      return value ? Json::number(*value) : Json();
    };
    json.set("functions", report.undefined ? Json() : Json::number(report.functions))
        .set("rank", figure(report.rank))
        .set("space_dimension", figure(report.mesh.space_dimension));
    for (const char* property : {"independent", "complete"}) {
      const std::optional<bool> holds = report.holds(property);
      json.set(property, holds ? Json::boolean(*holds) : Json());
    }
  }
  return json;
}

Table steps_table(const Json& steps) {
  Table table{.caption = {}, .rows = {{"step"}}};
  for (const Json& figure : steps.items.front().items) {
    table.rows.front().push_back(figure.key == "space_dimension" ? "dimension" : figure.key);
  }
  for (const Json& step : steps.items) {
    std::vector<std::string> row{std::to_string(table.rows.size() - 1)};
    for (const Json& figure : step.items) {
      if (figure.type == Json::Type::kBoolean) {
        row.push_back(answer_text(figure.text == "true"));
      } else {
        row.push_back(figure.type == Json::Type::kNull ? "-" : figure.text);
      }
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

Answer refine_object(const Request& request, const RefineRequest& options, const Job& job) {
  std::vector<std::string> notes = job.subject.notes;
  Refinement step{refinable(job.description, notes)};
  const int directions = build_mesh(step.description).axes.directions();
  const Rule rule = settled(options.how.rule_for(directions), step.description);

  RandomStream random(options.seed);
  Marks marks;
  std::ostringstream errors;
  const std::string marks_file = file_of_marks(options.marks);
  if (const ExitStatus status =
          attempt(marks_file.empty() ? "--mark" : marks_file, errors,
                  [&] { marks = read_marks(options.marks, directions, random); });
      status != ExitStatus::kHolds) {
    return {"", status, errors.str()};
  }
  if (rule.keep && !has_property(std::get<LrDescription>(step.description), *rule.keep)) {
    return {
        "", ExitStatus::kFails,
        error_text(job.subject.file,
                   {.cause = fmt::format("there is nothing to keep: the start is not {}",
                                         rule.keep == Keep::kBasis ? "a basis" : "independent"),
                    .remedy = "start from a mesh before the split that 'check --trace' blames"})};
  }

  Json steps = Json::array();
  std::vector<Index> cells;
  const auto record = [&] {
    cells.push_back(cell_count(build_mesh(step.description)));
    require_room(cells, options.steps + 1 - count(cells), marks);
    steps.items.push_back(step_json(step, cells.back(), rule, options.checks));
  };
  record();
  for (int number = 1; number <= options.steps; ++number) {
    const Activity activity(fmt::format("step {}", number));
    Refinement next = refine(step.description, marks, rule);
    if (next.marked == 0) {
      notes.push_back(fmt::format("Step {} marks nothing.", number));
      break;
    }
    require_levels(step.description, options.steps, marks);
    step = std::move(next);
    record();
  }
  const std::string construction = rule.construction.value_or("");
  const std::string strategy = strategy_name(rule.strategy.value_or(Strategy()));
  if (const std::optional<std::string>& path = options.output) {
    write_file(*path,
               input_file(step.description,
                          fmt::format("{} refinement of {}", strategy, job.subject.name())),
               job.subject.file);
    notes =
        concatenated(std::vector{notes, notes_on_output(*path, step.description, construction)});
  }

  Table table = steps_table(steps);
  table.caption =
      fmt::format("{}: {} refinement, construction {}", job.subject.name(), strategy, construction);
  table.notes = notes;
  Json report = Json::object();
  report.set("format", Json::string("splinecert-refine/1"))
      .set("file", Json::string(job.subject.file))
      .set("strategy", Json::string(strategy))
      .set("construction", Json::string(construction))
      .set("steps", std::move(steps))
      .set("notes", Json::array(notes, Json::string));
  return {request.json ? to_text(report) + "\n" : to_text(table, TableFormat::kText),
          ExitStatus::kHolds};
}

ExitStatus run_refine(const Request& request, const RefineRequest& options, Console given) {
  const Console console = console_beside(
      {{"-o", options.output}}, {request.files.front(), file_of_marks(options.marks)}, given);
  const auto answer = [&](const Job& job) { return refine_object(request, options, job); };
  return for_each_object(request, console, answer, options.output ? "-o" : "");
}

}  // namespace

Action refine_command(Flags flags, Request& request) {
  const auto options = std::make_shared<RefineRequest>();
  add_files(flags, request);
  flags
      .option("--mark", "WHAT", options->marks,
              "A box, diagonal, random:SHARE, or cells: or points: with a list or a file")
      .required();
  flags.whole("--steps", options->steps, 0, kMostSteps, "Mark and refine so often (default: 1)");
  add_seed(flags, options->seed);
  add_rule(flags, options->how);
  flags.toggle("--no-check", [options] { options->checks = false; }, "Give no verdicts");
  flags.option("-o,--output", "OUT", options->output, "Write the result, as an input file");
  flags.footer(
      "Examples:\n"
      "  splinecert refine surface.lr --strategy min-span --mark diagonal --keep basis -o "
      "new.json\n"
      "  splinecert refine basis.xml --mark '[[0,0.1],[0,0.1]]' --steps 4 --admissible 2");
  return action(request, options, run_refine);
}

}  // namespace splinecert
