#include <fmt/core.h>

#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "cli/runner.hpp"
#include "formats/json/json.hpp"

namespace splinecert {
namespace {

struct PlotRequest : PictureRequest {
  std::string output;
};

ExitStatus run_plot(const Request& request, PlotRequest plot, Console given) {
  require_picture_name(plot.output);
  plot.format = picture_format_of(plot.output);
  const Console console = console_beside({{"-o", plot.output}}, request.files, given);
  const auto answer = [&](const Job& job) {
    const auto [file, topics, notes] = draw(job.subject, job.description, plot);
    write_file(plot.output, file, job.subject.file);
    Json summary = Json::object();
    summary.set("format", Json::string("splinecert-plot/1"))
        .set("file", Json::string(job.subject.file))
        .set("shown", Json::array(topics, Json::string))
        .set("notes", Json::array(notes, Json::string));
    return request.json ? Answer{to_text(summary) + "\n", ExitStatus::kHolds}
                        : Answer{"", ExitStatus::kHolds, notes_text(notes)};
  };
  return for_each_object(request, console, answer, "-o");
}

}  // namespace

Action plot_command(Flags flags, Request& request) {
  const auto options = std::make_shared<PlotRequest>();
  add_files(flags, request);
  add_construction(flags, options->construction);
  flags
      .option("-o,--output", "OUT", options->output,
              "Write SVG, or TikZ if this ends in .tex or .tikz")
      .required();
  flags.list(
      "--show", "WHAT,...", options->topics,
      "Mark only these: mesh, overload, relation:N, orphans, unsplit, continuities, exact, or a "
      "property or condition that fails");
  add_slice(flags, options->view);
  flags.list("--window", "X0,X1,Y0,Y1", options->view.window, "Draw only this part");
  flags.whole("--width", options->width, kLeastWidth, kMostWidth,
              fmt::format("In points (default: {} for SVG, {} for TikZ)", kSvgWidth, kTikzWidth));
  flags.option("--heading", "TEXT", options->heading, "Write this in place of title and verdict");
  flags.toggle(
      "--no-heading", [options] { options->heading = ""; }, "Write nothing above the mesh");
  flags.toggle("--no-inset", [options] { options->has_inset = false; }, "Magnify no finding");
  flags.footer(
      "Examples:\n  splinecert plot surface.lr -o mesh.svg\n"
      "  splinecert plot volume.lr --slice z=0.5 --show relation:2 --no-heading -o figure.tex");
  return action(request, options, run_plot);
}

}  // namespace splinecert
