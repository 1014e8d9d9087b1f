#include "operations/export.hpp"

#include <fmt/core.h>

#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "constructions/builder.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

struct ExportRequest {
  std::optional<std::string> construction;
  std::string output;
};

ExitStatus run_export(const Request& request, const ExportRequest& options, Console given) {
  const ExportFormat format = export_format_of(options.output);
  const Console console = console_beside({{"-o", options.output}}, request.files, given);
  const auto answer = [&](const Job& job) {
    const ExplicitBasis basis(existing_system(job.description, options.construction));
    const Notes notes = notes_on_basis(job.subject, basis);
    write_file(options.output, exported(basis, notes, format), job.subject.file);
    if (request.json) {
      return Answer{to_text(heading("splinecert-export/1", job.subject)
                                .set("construction", Json::string(basis.system().construction()))
                                .set("functions", Json::number(basis.size()))
                                .set("elements", Json::number(basis.element_count()))
                                .set("notes", Json::array(notes, Json::string))) +
                        "\n",
                    ExitStatus::kHolds};
    }
    const std::string line =
        fmt::format("{}: {} holds {} {} on {} elements. 'check' says whether they are a basis.",
                    job.subject.name(), output_name(options.output), basis.size(),
                    basis.system().noun(), basis.element_count());
    return Answer{folded(printable(line) + "\n" + notes_text(notes)), ExitStatus::kHolds};
  };
  return for_each_object(request, console, answer, "-o");
}

}  // namespace

Action export_command(Flags flags, Request& request) {
  const auto options = std::make_shared<ExportRequest>();
  add_files(flags, request);
  add_construction(flags, options->construction);
  flags
      .option("-o,--output", "OUT", options->output,
              "Ends in .mat for MATLAB, Octave and SciPy, or in .json for exact fractions")
      .required();
  flags.footer("Example:\n  splinecert export basis.xml --construction tdhb -o extraction.mat");
  return action(request, options, run_export);
}

}  // namespace splinecert
