// The calls that make something of an input: repair, refine, convert and plot.
#include "api/documents.hpp"
#include "api/states.hpp"
#include "api/values.hpp"
#include "formats/adaptive/mark_text.hpp"
#include "formats/reports/mending_report.hpp"
#include "formats/reports/repair_report.hpp"
#include "operations/mend.hpp"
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
  return {published(step.marked),          published(step.cells),
          published(step.extended),        0,
          published(step.functions),       published(step.rank),
          published(step.space_dimension), published(step.is_independent),
          published(step.is_complete)};
}

Addition public_addition(const splinecert::Addition& own) {
  return {static_cast<Addition::Kind>(own.kind),
          published(own.place),
          own.number,
          own.direction,
          published(own.patch),
          own.level};
}

/// A file that is to be written, and the one that gives it its geometry. JSON has none.
class Output {
 public:
  Output(const Source& source, MeshFormat format) : rewriter_(static_cast<OutputFormat>(format)) {
    if (format != MeshFormat::kJson && source.has_text()) {
      file_ = source.read_with_geometry();
    }
  }

  [[nodiscard]] Rewriter& rewriter() { return rewriter_; }

  [[nodiscard]] Original original(Index object, const Description& now,
                                  bool is_alone = true) const {
    return file_ ? Original{&*file_, &file_->objects.at(object).description, object, is_alone}
                 : Original{nullptr, &now, object, is_alone};
  }

  [[nodiscard]] Index objects() const { return file_ ? count(file_->objects) : 1; }

 private:
  Rewriter rewriter_;
  std::optional<InputFile> file_;
};

}  // namespace

Repair Input::repair(const RepairOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    const Description& description = state_->description;
    const std::optional<std::string> construction = if_given(options.construction);
    const RepairScope scope = options.drop_only ? RepairScope::kDropOnly : RepairScope::kBasis;
    Output output(*state_->source, options.with_file ? options.format : MeshFormat::kJson);
    const Original original = output.original(state_->object, description);
    require_room_for_repair(original, description, construction, scope, output.rewriter());
    Repaired done = repaired(state_->subject, description, construction, scope);
    std::string file =
        options.with_file ? file_of(done, original, description, output.rewriter()) : "";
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

Mending Input::repair_by_refinement(const MendOptions& options) const {
  for (const std::string& name : options.require) {
    chosen_among(name, {kGoalNames.begin(), kGoalNames.end()}, "require");
  }
  return controlled(state_->origin, options.control, [&] {
    Output output(*state_->source, options.format);
    const Mended done = mended(
        state_->subject, state_->description, output.original(state_->object, state_->description),
        {if_given(options.construction), options.require}, &output.rewriter());
    const splinecert::Mending& own = done.mending;
    return Mending{own.is_changed ? state_->refined_to(own.description) : *this,
                   own.construction,
                   !own.obstacle,
                   own.obstacle ? own.obstacle->cause : "",
                   published(own.before.functions),
                   published(own.after.functions),
                   each_of(own.added, public_addition),
                   own.obstacle ? "" : output.rewriter().content(),
                   done.subject.notes,
                   to_text(mending_json(done.subject, own)),
                   mending_text(done.subject, own, Detail::kShort)};
  });
}

Conversion Input::convert(const std::vector<Input>& objects, const ConvertOptions& options) {
  const auto refuse = [] {
    throw Error(Error::Kind::kBadInput, {.path = "objects"}, "these make no single file",
                "give one object, or all of one file in their order; JSON holds only one");
  };
  if (objects.empty()) {
    refuse();
  }
  const State& first = *objects.front().state_;
  return controlled(first.origin, options.control, [&] {
    Output output(*first.source, options.format);
    Rewriter& rewriter = output.rewriter();
    const bool is_alone = objects.size() == 1;
    Conversion result;
    for (Index i = 0; i < count(objects); ++i) {
      const State& own = *objects[i].state_;
      if (!is_alone &&
          (own.source != first.source || own.object != i || count(objects) != output.objects())) {
        refuse();
      }
      const Converted done =
          converted(own.subject, output.original(own.object, own.description, is_alone),
                    own.description, if_given(options.construction), rewriter);
      for (const std::string& note : done.subject.notes) {
        push_if_new(result.notes, note);
      }
      result.json += (i > 0 ? "\n" : "") + to_text(done.json(rewriter.format()));
      result.text += done.text(rewriter.format());
    }
    result.file = rewriter.content();
    return result;
  });
}

Refinement Input::refine(const RefineOptions& options) const {
  require_within(options.steps, 0, kMostSteps, "steps");
  return controlled(state_->origin, options.control, [&] {
    Output output(*state_->source, options.format);
    const Original original = output.original(state_->object, state_->description);
    const RuleRequest how = rule_of(options);
    RefinementRun run(state_->subject,
                      start_for(state_->description, how, output.rewriter().format()), how,
                      options.check);
    run.require_room_in(output.rewriter(), original);
    RandomStream random(options.seed);
    const Marks marks = marks_of(options, run.directions(), random);
    if (const std::optional<Diagnostic> refusal = run.nothing_to_keep()) {
      throw InputError(*refusal);
    }
    run.refine(marks, options.steps);
    run.add_to(output.rewriter(), original);
    return Refinement{state_->refined_to(run.description()),
                      run.construction(),
                      each_of(run.steps(), public_step),
                      output.rewriter().content(),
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
