#include "operations/refine.hpp"

#include <sstream>

#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/runner.hpp"
#include "formats/adaptive/mark_text.hpp"
#include "operations/mend.hpp"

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

Answer refine_object(const Request& request, const RefineRequest& options, const Job& job,
                     Rewriter* output) {
  const Original original = original_of(request, job);
  const OutputFormat format = output != nullptr ? output->format() : OutputFormat::kJson;
  if (output != nullptr && job.is_one_of_several &&
      job.file->objects[job.subject.object].is_extra) {
    // The marks are meant for the patches that are refined already.
    const Converted same = converted(job.subject, original, job.description, {}, *output);
    return {request.json ? "" : same.text(format), ExitStatus::kHolds};
  }
  RefinementRun run(job.subject, start_for(job.description, options.how, format), options.how,
                    options.checks);
  if (output != nullptr) {
    run.require_room_in(*output, original);
  }
  RandomStream random(options.seed);
  Marks marks;
  std::ostringstream errors;
  const std::string marks_file = file_of_marks(options.marks);
  if (const ExitStatus status =
          attempt(marks_file.empty() ? "--mark" : marks_file, errors,
                  [&] { marks = read_marks(options.marks, run.directions(), random); });
      status != ExitStatus::kHolds) {
    return {"", status, errors.str()};
  }
  if (const std::optional<Diagnostic> refusal = run.nothing_to_keep()) {
    return {"", ExitStatus::kFails, error_text(job.subject.file, *refusal)};
  }
  run.refine(marks, options.steps);
  if (output != nullptr) {
    run.add_to(*output, original);
  }
  return {request.json ? to_text(run.json()) + "\n" : run.text(), ExitStatus::kHolds};
}

ExitStatus run_refine(const Request& request, const RefineRequest& options, Console given) {
  const Console console = console_beside(
      {{"-o", options.output}}, {request.files.front(), file_of_marks(options.marks)}, given);
  return rewrite_each_object(request, console, options.output,
                             [&](const Job& job, Rewriter* output) {
                               return refine_object(request, options, job, output);
                             });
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
  flags.option("-o,--output", "OUT", options->output, kOutputHelp);
  flags.footer(
      "Examples:\n"
      "  splinecert refine surface.lr --strategy min-span --mark diagonal --keep basis -o "
      "new.lr\n"
      "  splinecert refine basis.xml --mark '[[0,0.1],[0,0.1]]' --steps 4 --admissible 2");
  return action(request, options, run_refine);
}

}  // namespace splinecert
