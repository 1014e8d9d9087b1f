#include <sstream>

#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/runner.hpp"
#include "formats/pictures/further_findings.hpp"
#include "formats/reports/advice.hpp"
#include "formats/reports/complex_report.hpp"

namespace splinecert {
namespace {

struct ComplexRequest {
  Method method = Method::kAuto;
  Detail detail = Detail::kShort;
  std::optional<std::string> plot;
  std::optional<std::string> page;
  ViewRequest view;
};

Answer complex_answer(const Request& request, const ComplexRequest& options, const Job& job) {
  const DeRham complex = de_rham(job.description, {.method = options.method});
  const auto text = [&](const Subject& subject) {
    return complex_text(
        subject, complex, options.detail,
        complex.is_exact() ? "" : advice_on_complex(subject, job.description, request.reading()));
  };
  ExitStatus status = complex.is_exact() ? ExitStatus::kHolds : ExitStatus::kFails;
  if (job.is_one_of_several && !request.json && options.detail != Detail::kAll) {
    return summed_up({.object = job.subject.object,
                      .conclusion = complex.is_exact() ? "Exact" : "Not exact",
                      .line = complex_line(complex),
                      .notes = concatenated(std::vector{job.subject.notes, complex.notes}),
                      .is_trouble = !complex.is_exact(),
                      .details = text(job.subject.without_notes())},
                     status);
  }
  std::ostringstream errors;
  const auto write = [&](const std::optional<std::string>& path, PictureFormat format) {
    const auto picture = [&] {
      return draw(job.subject, job.description, {.format = format, .view = options.view},
                  {complex_line(complex), text(job.subject), findings_of(complex, true)})
          .file;
    };
    status = worse(status, try_to_write(path, picture, job.subject.file, errors));
  };
  write(options.plot, picture_format_of(options.plot.value_or("")));
  write(options.page, PictureFormat::kPage);
  return {request.json ? to_text(complex_json(job.subject, complex)) + "\n" : text(job.subject),
          status, errors.str()};
}

ExitStatus run_complex(const Request& request, const ComplexRequest& options, Console given) {
  require_picture_name(options.plot.value_or(""));
  const Console console =
      console_beside({{"--plot", options.plot}, {"--html", options.page}}, request.files, given);
  const char* page = options.page ? "--html" : "";
  return for_each_object(
      request, console, [&](const Job& job) { return complex_answer(request, options, job); },
      options.plot ? "--plot" : page);
}

}  // namespace

Action complex_command(Flags flags, Request& request) {
  const auto options = std::make_shared<ComplexRequest>();
  add_files(flags, request);
  add_method(flags, options->method);
  flags.option("--plot", "OUT", options->plot, "Draw a spurious form, as SVG or TikZ");
  flags.option("--html", "OUT", options->page, "Write a page on which to explore it");
  add_slice(flags, options->view);
  add_detail(flags, options->detail);
  flags.footer("Example:\n  splinecert complex basis.xml --vanish all");
  return action(request, options, run_complex);
}

}  // namespace splinecert
