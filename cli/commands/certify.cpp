#include "operations/certify.hpp"

#include <fmt/core.h>

#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "formats/reports/report_text.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

struct CertifyRequest {
  std::optional<std::string> construction;
  std::string output;
};

ExitStatus run_certify(const Request& request, const CertifyRequest& options, Console given) {
  const Console console = console_beside({{"-o", options.output}}, request.files, given);
  const auto answer = [&](const Job& job) {
    const Certification done = certify(job.subject, job.description, options.construction);
    write_file(options.output, done.file, job.subject.file);
    if (request.json) {
      return Answer{to_text(certification_json(job.subject, done)) + "\n", ExitStatus::kHolds};
    }
    return Answer{folded(printable(fmt::format("{}: {} proves: {}", job.subject.name(),
                                               output_name(options.output), done.proves)) +
                         "\n" + notes_text(done.notes)),
                  ExitStatus::kHolds};
  };
  return for_each_object(request, console, answer, "-o");
}

}  // namespace

Action certify_command(Flags flags, Request& request) {
  const auto options = std::make_shared<CertifyRequest>();
  add_files(flags, request);
  add_construction(flags, options->construction);
  flags.option("-o,--output", "OUT", options->output, "The certificate, for 'verify'").required();
  flags.footer(
      "The exit status is 0 once it is written, whether it proves a basis or a fault.\n\n"
      "Example:\n  splinecert certify basis.xml -o proof.json");
  return action(request, options, run_certify);
}

}  // namespace splinecert
