// The calls that ask about an input: check, compare, dimension, complex, certify and verify.
#include "api/states.hpp"
#include "api/values.hpp"
#include "base/machine.hpp"
#include "constructions/builder.hpp"
#include "formats/reports/comparison.hpp"
#include "formats/reports/complex_report.hpp"
#include "formats/reports/dimension_text.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/reports/report_text.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "operations/certify.hpp"
#include "operations/check.hpp"

namespace splinecert::api {
namespace {

splinecert::Method method_of(Method method) {
  return method == Method::kAuto ? splinecert::Method::kAuto : splinecert::Method::kRank;
}

Verification verification_of(const verifier::Outcome& outcome) {
  return {outcome.status == verifier::Status::kVerified, outcome.message,
          to_text(verification_json("certificate", outcome))};
}

SpuriousForm public_form(const splinecert::SpuriousForm& form) {
  return {form.degree, published(form.support),
          each_of(form.terms, [](const splinecert::SpuriousForm::Term& term) {
            return SpuriousForm::Term{published(term.bspline), term.directions};
          })};
}

}  // namespace

Complex Input::complex(const ComplexOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    const Subject& subject = state_->subject;
    const DeRham found = de_rham(state_->description, {.method = method_of(options.method)});
    return Complex{found.is_exact(),
                   found.is_complex,
                   published(found.dimensions),
                   published(found.cohomology),
                   published(found.expected),
                   found.witnesses.empty() ? std::nullopt
                                           : std::optional(public_form(found.witnesses.front())),
                   concatenated(std::vector{subject.notes, found.notes}),
                   to_text(complex_json(subject, found)),
                   complex_text(subject, found, Detail::kShort)};
  });
}

Report Input::State::check(const CheckOptions& options,
                           const std::function<System()>& contained) const {
  std::ranges::for_each(options.only, [](auto& name) { require_verdict_name(name, "only"); });
  std::ranges::for_each(options.require, [](auto& name) { require_verdict_name(name, "require"); });
  require_within(options.threads, 1, kMostThreads, "threads");
  Control control = options.control;
  control.threads = options.threads != 1 ? options.threads : control.threads;
  ExamineOptions asked{.construction = if_given(options.construction),
                       .questions = questions_of(options.only, options.require),
                       .analysis = {.method = method_of(options.method)},
                       .with_trace = options.trace};
  splinecert::Report found = controlled(origin, control, [&] {
    System other;
    if (contained) {
      other = contained();
      asked.analysis.other = &other;
      asked.questions.required.emplace("contains");
    }
    return examine_in_time(description, asked).report;
  });
  return Report(std::make_shared<const Report::State>(
      Report::State{subject, std::move(found), asked.questions.required}));
}

Report Input::check(const CheckOptions& options) const { return state_->check(options); }

Report Input::contains(const Input& other, const ContainsOptions& options) const {
  return state_->check(options.check, [&] {
    const State& own = *other.state_;
    System system;
    with_public_errors(own.origin, [&] {
      system = system_to_contain(own.description, own.subject.notes,
                                 if_given(options.other_construction));
    });
    return system;
  });
}

Dimension Input::dimension(const DimensionOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    const Subject& subject = state_->subject;
    const MeshSummary summary = dimension_summary(build_mesh(state_->description), options.generic);
    Dimension result{.value = published(summary.space_dimension.value_or(0)),
                     .combinatorial = summary.combinatorial,
                     .notes = subject.notes,
                     .json = to_text(dimension_json(subject, summary)),
                     .text = dimension_text(subject, summary)};
    if (const std::optional<GenericDimension>& generic = summary.generic) {
      result.generic = generic->value;
      result.generic_certainty_bits = generic->certainty;
    }
    return result;
  });
}

Comparison Input::compare(const CompareOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    std::vector<splinecert::Report> columns = splinecert::compare(
        state_->description, {.method = method_of(options.method),
                              .takes_all = options.all,
                              .conditioning = options.condition_numbers ? Conditioning::kAlways
                                                                        : Conditioning::kIfQuick});
    Comparison result{{},
                      comparison_text(state_->subject, columns,
                                      static_cast<splinecert::TableFormat>(options.format))};
    for (splinecert::Report& column : columns) {
      result.columns.push_back(Report(std::make_shared<const Report::State>(
          Report::State{state_->subject, std::move(column), {"independent"}})));
    }
    return result;
  });
}

Certificate Input::certify(const BuildOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    const Subject& subject = state_->subject;
    Certification done =
        splinecert::certify(subject, state_->description, if_given(options.construction));
    const auto figure = [&](std::string_view key) -> std::optional<std::size_t> {
      const Json* claim = done.claims.find(key);
      return claim != nullptr ? std::optional(std::stoul(claim->text)) : std::nullopt;
    };
    const auto answer = [&](std::string_view key) {
      const Json* claim = done.claims.find(key);
      return published(claim != nullptr ? std::optional(claim->text == "true") : std::nullopt);
    };
    return Certificate{
        .file = std::move(done.file),
        .functions = figure("functions").value_or(0),
        .rank = figure("rank").value_or(0),
        .dimension = figure("space_dimension"),
        .independent = answer("independent"),
        .complete = answer("complete"),
        .notes = done.notes,
        .json = to_text(certification_json(subject, done)),
        .text = folded(printable(subject.name() + ": the certificate proves: " + done.proves) +
                       "\n" + notes_text(done.notes))};
  });
}

Verification Input::verify(std::string_view certificate, const BuildOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    std::string text;
    verifier::Outcome outcome{};
    with_public_errors({"certificate"}, [&] {
      text = decode_text(std::string(certificate));
      outcome = verify_certificate(text);
    });
    if (outcome.status == verifier::Status::kVerified) {
      InputMatch match(text, if_given(options.construction));
      match.try_object(state_->subject, state_->description);
      outcome = match.outcome(outcome.message, state_->subject.file);
    }
    return verification_of(outcome);
  });
}

Verification verify(std::string_view certificate, const Control& control) {
  return controlled({"certificate"}, control, [&] {
    return verification_of(verify_certificate(decode_text(std::string(certificate))));
  });
}

}  // namespace splinecert::api
