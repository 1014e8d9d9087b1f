#include "operations/refine.hpp"

#include <fmt/core.h>

#include <utility>

#include "adaptive/mending/mend.hpp"
#include "analysis/examine.hpp"
#include "constructions/builder.hpp"
#include "formats/reports/report_text.hpp"

namespace splinecert {
namespace {

void add_verdicts(const Description& description, const Rule& rule, StepFigures& step) {
  const Report report = examine(description, {.construction = rule.construction,
                                              .questions = {{"independent", "complete"}}})
                            .report;
  step.functions = report.undefined ? std::nullopt : std::optional(report.functions);
  step.rank = report.rank;
  step.space_dimension = report.mesh.space_dimension;
  step.is_independent = report.holds(Property::kIndependent);
  step.is_complete = report.holds(Property::kComplete);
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

}  // namespace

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

Description start_for(const Description& given, const RuleRequest& how, OutputFormat format) {
  const std::optional<Strategy> strategy = how.rule.strategy;
  const bool is_for_lines = strategy
                                ? strategy <= Strategy::kStructured || strategy == Strategy::kN2s
                                : takes_lines(format);
  return is_for_lines ? as_lr_if_tensor(given) : given;
}

void require_room_to_refine(const Description& start, OutputFormat format) {
  const bool is_lr = std::holds_alternative<LrDescription>(start);
  if (format != OutputFormat::kJson && is_lr != takes_lines(format)) {
    throw InputError({.cause = fmt::format("a file of the type {} cannot hold {} B-splines",
                                           ending_of(format), is_lr ? "LR" : "hierarchical"),
                      .remedy = fmt::format("give the output a name that ends in {} or .json",
                                            is_lr ? ".lr, .g2" : ".xml")});
  }
}

RefinementRun::RefinementRun(Subject subject, const Description& start, const RuleRequest& how,
                             bool checks)
    : subject_(std::move(subject)),
      last_{refinable(start, subject_.notes)},
      directions_(build_mesh(last_.description).axes.directions()),
      rule_(settled(how.rule_for(directions_), last_.description)),
      checks_(checks) {}

std::string RefinementRun::strategy() const {
  return strategy_name(rule_.strategy.value_or(Strategy()));
}

std::optional<Diagnostic> RefinementRun::nothing_to_keep() const {
  if (!rule_.keep || has_goal(Analysis(build_system(last_.description)), goal_of(*rule_.keep))) {
    return std::nullopt;
  }
  return Diagnostic{.cause = fmt::format("there is nothing to keep: the start is not {}",
                                         rule_.keep == Keep::kBasis ? "a basis" : "independent"),
                    .remedy = "mend it first, with 'splinecert repair --by refinement'"};
}

void RefinementRun::refine(const Marks& marks, int steps) {
  std::vector<Index> cells;
  const auto record = [&] {
    cells.push_back(cell_count(build_mesh(last_.description)));
    require_room(cells, steps + 1 - count(cells), marks);
    steps_.push_back({last_.marked, cells.back(), last_.extended});
    if (checks_) {
      add_verdicts(last_.description, rule_, steps_.back());
    }
  };
  record();
  for (int number = 1; number <= steps; ++number) {
    const Activity activity(fmt::format("step {}", number));
    Refinement next = splinecert::refine(last_.description, marks, rule_);
    if (next.marked == 0) {
      notes().push_back(fmt::format("Step {} marks nothing.", number));
      break;
    }
    require_levels(last_.description, steps, marks);
    last_ = std::move(next);
    record();
  }
}

void RefinementRun::require_room_in(const Rewriter& output, const Original& original) const {
  output.require_room(original, {&last_.description, construction()});
  require_room_to_refine(last_.description, output.format());
}

void RefinementRun::add_to(Rewriter& output, const Original& original) {
  std::ranges::move(
      output.add(original, {&last_.description, construction(),
                            fmt::format("{} refinement of {}", strategy(), subject_.name())}),
      std::back_inserter(notes()));
}

Json RefinementRun::steps_json() const {
  const auto figure = [](std::optional<Index> own) { return own ? Json::number(*own) : Json(); };
  const auto answer = [](std::optional<bool> own) { return own ? Json::boolean(*own) : Json(); };
  return Json::array(steps_, [&](const StepFigures& step) {
    Json json = Json::object();
    json.set("marked", Json::number(step.marked)).set("cells", Json::number(step.cells));
    if (rule_.keep) {  // No split is discarded, but programs read the key.
      json.set("extended", Json::number(step.extended)).set("discarded", Json::number(0));
    }
    if (checks_) {
      json.set("functions", figure(step.functions))
          .set("rank", figure(step.rank))
          .set("space_dimension", figure(step.space_dimension))
          .set("independent", answer(step.is_independent))
          .set("complete", answer(step.is_complete));
    }
    return json;
  });
}

Json RefinementRun::json() const {
  return Json::object()
      .set("format", Json::string("splinecert-refine/1"))
      .set("file", Json::string(subject_.file))
      .set("strategy", Json::string(strategy()))
      .set("construction", Json::string(construction()))
      .set("steps", steps_json())
      .set("notes", Json::array(subject_.notes, Json::string));
}

std::string RefinementRun::text() const {
  Json steps = steps_json();
  for (Json& step : steps.items) {
    std::erase_if(step.items, [](const Json& figure) { return figure.key == "discarded"; });
  }
  Table table = steps_table(steps);
  table.caption = fmt::format("{}: {} refinement, construction {}", subject_.name(), strategy(),
                              construction());
  table.notes = subject_.notes;
  return to_text(table, TableFormat::kText);
}

}  // namespace splinecert
