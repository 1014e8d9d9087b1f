#include "analysis/examine.hpp"

#include "base/parallel.hpp"
#include "constructions/builder.hpp"

namespace splinecert {

namespace {

Examination examine_with(Builder& builder, const ExamineOptions& options) {
  const Construction& construction = construction_for(builder.description(), options.construction);
  const Questions& questions = options.questions;
  Examination found{.report = {.construction = std::string(construction.name)}};
  builder.require_memory(questions.is_full() ? Work::kFullReport : Work::kFunctions);
  std::optional<std::vector<TraceStep>> steps;
  if (options.with_trace) {
    const auto* refinement = std::get_if<LrDescription>(&builder.description());
    if (std::holds_alternative<SolverDescription>(builder.description())) {
      throw InputError(
          {.cause =
               "--trace cannot be combined with 'trim', 'vanish', 'periodic' or several patches",
           .remedy = "leave it out, or trace one whole patch"});
    }
    if (refinement == nullptr) {
      throw InputError({.cause = "--trace needs the splits in their order, which this input lacks",
                        .remedy = "give a file of the kind lr"});
    }
    steps = trace(*refinement, options.analysis.primes);
  }

  std::optional<std::vector<Condition>> conditions;
  const auto find_conditions = [&](bool all) {
    try {
      const Activity activity("conditions");
      conditions = builder.conditions(
          construction, [&](const std::string& name) { return all || questions.names(name); });
    } catch (const Interruption&) {
      conditions.reset();  // What is decided already should not be lost for their sake.
    }
  };
  const auto build_and_report = [&] {
    try {
      found.analysis = std::make_unique<Analysis>(builder.system(construction), options.analysis);
      found.report = found.analysis->report(questions);
    } catch (const UndefinedConstruction& reason) {
      found.report.undefined = reason.what();
      found.report.has_pole = dynamic_cast<const VanishingDenominator*>(&reason) != nullptr;
    }
  };
  in_parallel({build_and_report, [&] { find_conditions(questions.is_full()); }});
  if (found.report.undefined) {
    find_conditions(true);
  }

  found.report.trace = std::move(steps);
  found.report.has_conditions = conditions.has_value();
  if (conditions) {
    found.report.conditions = std::move(*conditions);
    for (Condition& condition : found.report.conditions) {
      condition.is_named = questions.names(condition.name);
    }
    if (found.report.holds("as_listed") == false) {
      found.report.notes.emplace_back(
          "The list 'active' is not the construction's, and the verdicts are about the "
          "construction. Correct the list, or choose the --construction that the solver uses.");
    }
  } else {
    found.report.notes.emplace_back("The time limit ran out before the conditions were decided.");
  }
  return found;
}

}  // namespace

Examination examine(const Description& description, const ExamineOptions& options) {
  Builder builder(description);
  return examine_with(builder, options);
}

Report undecided_report(const Description& description, const ExamineOptions& options) {
  Report report{
      .construction = std::string(construction_for(description, options.construction).name),
      .is_built = false,
      .has_conditions = false};
  for (const PropertyRow& row : all_properties()) {
    if (options.questions.names(std::string(row.name))) {
      report.properties.emplace(row.property, Verdict::undecided(out_of_time().what()));
    }
  }
  return report;
}

std::vector<Report> compare(const Description& description, const CompareOptions& options) {
  static_cast<void>(construction_for(description, std::nullopt));  // Refuses a mere mesh.
  Builder builder(description);
  AnalysisOptions shared{.method = options.method};
  std::vector<Report> columns;
  for (const std::string& name : constructions_for(description)) {
    if (options.takes_all || !construction_named(name)->is_compared_on_request) {
      auto [report, analysis] = examine_with(builder, {.construction = name, .analysis = shared});
      if (analysis && !report.is_unglued()) {
        report.sparsity = sparsity_of(*analysis, options.conditioning, report.notes);
        shared.on_mesh = shared.on_mesh ? shared.on_mesh : analysis->on_mesh();
      }
      columns.push_back(std::move(report));
    }
  }
  return columns;
}

}  // namespace splinecert
