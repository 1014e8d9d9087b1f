#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/runner.hpp"
#include "operations/mend.hpp"

namespace splinecert {
namespace {

struct ConvertRequest {
  std::optional<std::string> construction;
  std::string output;
};

ExitStatus run_convert(const Request& request, const ConvertRequest& options, Console given) {
  const Console console = console_beside({{"-o", options.output}}, request.files, given);
  return rewrite_each_object(
      request, console, options.output, [&](const Job& job, Rewriter* output) {
        const Converted done = converted(job.subject, original_of(request, job), job.description,
                                         options.construction, *output);
        const OutputFormat format = output->format();
        if (job.is_one_of_several && !request.json) {
          return summed_up({.object = job.subject.object,
                            .conclusion = "Converted",
                            .line = done.line(format),
                            .notes = done.subject.notes});
        }
        return Answer{request.json ? to_text(done.json(format)) + "\n" : done.text(format),
                      ExitStatus::kHolds};
      });
}

}  // namespace

Action convert_command(Flags flags, Request& request) {
  const auto options = std::make_shared<ConvertRequest>();
  add_files(flags, request);
  add_construction(flags, options->construction);
  flags.option("-o,--output", "OUT", options->output, kOutputHelp).required();
  flags.footer(
      "Examples:\n  splinecert convert surface.g2 -o surface.lr\n"
      "  splinecert convert thb.xml --construction hb -o hb.xml");
  return action(request, options, run_convert);
}

}  // namespace splinecert
