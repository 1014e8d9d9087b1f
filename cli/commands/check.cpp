#include "operations/check.hpp"

#include <fmt/format.h>

#include <atomic>
#include <sstream>

#include "certificate/certificate.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/cluster.hpp"
#include "constructions/builder.hpp"
#include "formats/reports/advice.hpp"
#include "formats/reports/explanations.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/text/fold.hpp"

namespace splinecert {

namespace {

struct CheckRequest {
  ExamineOptions options;
  Flags::Words only;
  Flags::Words required;
  std::optional<std::string> other_file;
  std::optional<std::string> other_construction;
  std::optional<std::string> certificate;
  std::optional<std::string> page;
  ViewRequest view;
  Detail detail = Detail::kShort;
};

ExitStatus status_of(const Report& report, const std::set<std::string>& required) {
  const std::optional<bool> holds = meets(report, required);
  if (!holds) {
    return ExitStatus::kUndecided;
  }
  return *holds ? ExitStatus::kHolds : ExitStatus::kFails;
}

ExitStatus write_outputs(const CheckRequest& check, const Job& job, const Examination& found,
                         std::ostream& errors) {
  const auto in_time = [&]() -> const Examination& {
    return found.report.is_built ? found : throw out_of_time();
  };
  const ExitStatus status = try_to_write(
      found.report.undefined ? std::nullopt : check.certificate,
      [&] { return to_text(certificate_of(*in_time().analysis)) + "\n"; }, job.subject.file,
      errors);
  const auto page = [&] { return check_page(job.subject, job.description, in_time(), check.view); };
  return worse(status, try_to_write(check.page, page, job.subject.file, errors));
}

/// Several files get a line each, and the objects of one file an overview.
Answer check_answer(const Request& request, const CheckRequest& check, const Job& job, Report found,
                    Colour colour) {
  const std::set<std::string>& required = check.options.questions.required;
  const ExitStatus status = status_of(found, required);
  if (request.json) {
    return {to_text(report_json(job.subject, found)) + "\n", status};
  }
  const auto whole = [&](const Subject& subject) {
    return report_text(subject, found, check.detail, colour,
                       advice_text(subject, job.description, found, request.reading(), required));
  };
  const bool is_short = check.detail != Detail::kAll && !check.options.with_trace;
  const bool has_other_files = request.files.size() > 1;
  if (is_short && job.is_one_of_several) {
    Digest digest = digest_of(job.subject, found, required, colour);
    found.notes.clear();
    digest.details =
        digest.is_trouble && !has_other_files ? whole(job.subject.without_notes()) : "";
    return summed_up(std::move(digest), status);
  }
  return {is_short && has_other_files ? folded(summary_text(job.subject, found, required, colour))
                                      : whole(job.subject),
          status};
}

System other_system(const std::string& file, const std::optional<std::string>& construction,
                    ReadOptions reading) {
  std::vector<InputObject> objects = read_input_file(file, reading).objects;
  if (!take_main_object(objects, "--contains")) {
    throw InputError({.cause = fmt::format("this file holds {} objects", objects.size()),
                      .remedy = "give --contains a file with one"});
  }
  return system_to_contain(objects.front().description, objects.front().notes, construction);
}

void require_conditions(const Questions& questions, const Description& input,
                        const Report& report) {
  for (const std::string& name : condition_names()) {
    if (questions.names(name) && !report.holds(name) && !report.undefined &&
        report.has_conditions) {
      if (name == "as_listed") {
        throw InputError(
            {.cause = "as_listed needs a list of the solver's B-splines",
             .remedy = "give a hierarchy the key 'active', and check its thb, hb, sthb or shb"});
      }
      if (std::holds_alternative<SolverDescription>(input)) {
        throw InputError(
            {.cause = fmt::format("{} is about one whole patch, and cannot be combined with "
                                  "'trim', 'vanish', 'periodic' or several patches",
                                  name),
             .remedy = "leave it out, or check a patch by itself"});
      }
      throw InputError(
          {.cause =
               fmt::format("{} is no condition of the construction {}", name, report.construction),
           .remedy = fmt::format("leave it out, or choose a --construction that has it, such as {}",
                                 condition_named(name)->constructions.front())});
    }
  }
}

ExitStatus run_check(const Request& request, CheckRequest check, Console given) {
  const Console console =
      console_beside({{"--certificate", check.certificate}, {"--html", check.page}},
                     {request.files.front(), check.other_file.value_or("")}, given);
  check.options.questions = questions_of(check.only, check.required);
  std::set<std::string>& required = check.options.questions.required;
  System other;
  if (const std::optional<std::string>& file = check.other_file) {
    const ExitStatus status = attempt(*file, console.err, [&] {
      other = other_system(*file, check.other_construction, request.reading());
    });
    if (status != ExitStatus::kHolds) {
      return status;
    }
    check.options.analysis.other = &other;
    required.emplace("contains");
  }
  std::atomic<bool> has_no_basis = false;
  const auto answer = [&](const Job& job) {
    Examination found = examine_in_time(job.description, check.options);
    require_conditions(check.options.questions, job.description, found.report);
    if (found.report.is_no_basis()) {
      has_no_basis = true;
    }
    if (check.certificate && found.analysis && is_first_format_slow(found.analysis->system())) {
      // Said before the wait. With this flag there is only one object, so nobody else writes.
      console.err << "Note: on this hierarchy --certificate is slow, and its file large. "
                     "'splinecert certify' proves the same far faster.\n"
                  << std::flush;
    }
    std::ostringstream errors;
    const ExitStatus written = write_outputs(check, job, found, errors);
    Answer result =
        check_answer(request, check, job, std::move(found.report), console.terminal.colour);
    result.status = worse(result.status, written);
    result.errors = errors.str();
    return result;
  };
  const char* page = check.page ? "--html" : "";
  const ExitStatus status =
      for_each_object(request, console, answer, check.certificate ? "--certificate" : page);
  if (status == ExitStatus::kHolds && has_no_basis && !request.json &&
      request.cluster->rank() == 0) {
    console.out << folded(fmt::format("\nThe exit status is 0, since only this was required: {}.\n"
                                      "To require a basis, give --require independent,complete.\n",
                                      fmt::join(required, ",")))
                << std::flush;
  }
  return status;
}

}  // namespace

Action check_command(Flags flags, Request& request) {
  const auto options = std::make_shared<CheckRequest>();
  CheckRequest& check = *options;
  add_files(flags, request);
  add_construction(flags, check.options.construction);
  flags.list("--only", "P,...", check.only, "Decide just these properties and conditions",
             verdict_names());
  flags.list("--require", "P,...", check.required,
             "These set the exit status (default: those of --only, else independent)",
             verdict_names());
  add_method(flags, check.options.analysis.method);
  const Flag other = flags.option("--contains", "OTHER", check.other_file,
                                  "Require that the span holds every function of this input");
  flags
      .option("--contains-construction", "NAME", check.other_construction,
              "The construction on OTHER")
      .needs(other);
  flags.toggle(
      "--trace", [&check] { check.options.with_trace = true; },
      "Functions, rank and dimension after each split of an lr file");
  flags.option("--certificate", "OUT", check.certificate,
               "Write a proof in the first format; 'certify' is faster");
  const Flag page =
      flags.option("--html", "OUT", check.page, "Write a page on which to explore the findings");
  add_slice(flags, check.view).needs(page);
  add_detail(flags, check.detail);
  flags.footer(names_text() +
               "\nExamples:\n"
               "  splinecert check surface.lr\n"
               "  splinecert check basis.xml --construction tdhb --require independent,complete\n"
               "  splinecert check step-*.lr.gz --only independent --json");
  return action(request, options, run_check);
}

}  // namespace splinecert
