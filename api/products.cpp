// The calls that make something of an input: repair, refine and plot.
#include "api/documents.hpp"
#include "api/states.hpp"
#include "api/values.hpp"
#include "formats/adaptive/mark_text.hpp"
#include "formats/reports/repair_report.hpp"
#include "operations/picture.hpp"
#include "operations/refine.hpp"
#include "operations/repair.hpp"

namespace splinecert::api {
namespace {

RuleRequest rule_of(const RefineOptions& options) {
  RuleRequest how{
      .rule = {.construction = if_given(options.construction),
               .multiplicity = options.multiplicity,
               .extension = options.extension,
               .admissibility = options.admissible,
               .aspect = options.aspect},
      .directions = each_of(options.directions, [](int k) { return std::to_string(k); })};
  for (const RuleNumber& number : kRuleNumbers) {
    require_within((how.rule.*number.value).value_or(number.least), number.least, number.most,
                   number.name);
  }
  if (!options.strategy.empty()) {
    how.rule.strategy = static_cast<Strategy>(
        chosen_among(options.strategy, {kStrategyNames.begin(), kStrategyNames.end()}, "strategy"));
  }
  if (!options.keep.empty()) {
    how.rule.keep = static_cast<Keep>(
        chosen_among(options.keep, {kKeepNames.begin(), kKeepNames.end()}, "keep"));
  }
  return how;
}

Marks marks_of(const RefineOptions& options, int directions, RandomStream& random) {
  if (options.places.empty() == options.mark.empty()) {
    throw Error(Error::Kind::kBadInput, {.path = "mark"},
                options.mark.empty() ? "nothing says where to refine" : "it stands beside 'places'",
                "give either a mark or places");
  }
  const bool has_places = options.mark.empty();
  try {
    return read_marks(has_places ? "cells:" + to_text(boxes_json(options.places)) : options.mark,
                      directions, random);
  } catch (const InputError& error) {
    const auto& [where, cause, remedy] = error.diagnostic();
    const std::string file = file_of_marks(options.mark);
    throw Error(Error::Kind::kBadInput,
                file.empty() ? Place{.path = (has_places ? "places" : "mark") + where.path}
                             : Place{file, where.line, where.column, where.path},
                cause, remedy);
  }
}

Step public_step(const StepFigures& step) {
  return {
      published(step.marked),          published(step.cells),          published(step.extended),
      published(step.discarded),       published(step.functions),      published(step.rank),
      published(step.space_dimension), published(step.is_independent), published(step.is_complete)};
}

}  // namespace

Repair Input::repair(const RepairOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    Repaired done = repaired(state_->subject, state_->description, if_given(options.construction),
                             options.drop_only ? RepairScope::kDropOnly : RepairScope::kBasis);
    std::string file = options.with_file ? json_file_of(done, state_->description) : "";
    const splinecert::Repair& changes = done.changes;
    return Repair{.functions_before = published(changes.functions),
                  .functions = published(changes.functions_after()),
                  .outside = published(changes.outside),
                  .dropped = published(changes.redundant),
                  .reweighted = each_of(changes.reweighted,
                                        [](const splinecert::Repair::Reweighted& own) {
                                          return published(RelationTerm{own.name, own.weight});
                                        }),
                  .added = each_of(changes.added,
                                   [](const splinecert::witness::MissingSpline& own) {
                                     return exact::Spline{published(own.terms),
                                                          published(own.pieces)};
                                   }),
                  .file = std::move(file),
                  .notes = done.subject.notes,
                  .json = to_text(repair_json(done.subject, changes)),
                  .text = repair_text(done.subject, changes, done.scope, Detail::kShort)};
  });
}

Refinement Input::refine(const RefineOptions& options) const {
  require_within(options.steps, 0, kMostSteps, "steps");
  return controlled(state_->origin, options.control, [&] {
    RefinementRun run(state_->subject, state_->description, rule_of(options), options.check);
    RandomStream random(options.seed);
    const Marks marks = marks_of(options, run.directions(), random);
    if (const std::optional<Diagnostic> refusal = run.nothing_to_keep()) {
      throw InputError(*refusal);
    }
    run.refine(marks, options.steps);
    // The places in its parts are still those of the start's file.
    return Refinement{State::input_of({state_->origin, {"refined mesh"}, run.description()}),
                      run.construction(),
                      each_of(run.steps(), public_step),
                      run.file(),
                      run.notes(),
                      to_text(run.json()),
                      run.text()};
  });
}

Picture Input::plot(const PlotOptions& options) const {
  require_within(options.width.value_or(kLeastWidth), kLeastWidth, kMostWidth, "width");
  PictureRequest request{.format = static_cast<splinecert::PictureFormat>(options.format),
                         .construction = if_given(options.construction),
                         .topics = options.show,
                         .view = {.slices = options.slice, .window = {}},
                         .width = options.width,
                         .heading = options.heading,
                         .has_inset = options.inset};
  for (const auto& [low, high] : options.window) {
    request.view.window.insert(request.view.window.end(), {low.str(), high.str()});
  }
  return controlled(state_->origin, options.control, [&] {
    auto [file, topics, notes] = draw(state_->subject, state_->description, request);
    return Picture{std::move(file), std::move(topics), std::move(notes)};
  });
}

}  // namespace splinecert::api
