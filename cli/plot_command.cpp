#include "cli/plot_command.hpp"

#include "cli/runner.hpp"
#include "constructions/build.hpp"
#include "formats/json.hpp"
#include "formats/output_file.hpp"
#include "pictures/sheet.hpp"

namespace splinecert {

ExitStatus run_plot(const Request& request, const PlotRequest& plot, Console console) {
  return for_each_object(request, console, [&](const Job& job) {
    require_one_object(request, job, "-o");
    require_other_file(plot.output, job.subject.file);
    for (const std::string_view ending : {".png", ".pdf", ".eps", ".jpg"}) {
      if (plot.output.ends_with(ending)) {
        throw InputError({.cause = "plot writes only SVG and TikZ",
                          .remedy = "let the name end in .svg, or in .tex or .tikz"});
      }
    }
    std::optional<Examination> found;
    if (plot.construction || !constructions_for(job.description).empty()) {
      found = examine(job.description, {.construction = plot.construction});
    }
    const Scene scene = scene_of(job.subject, job.description, found, plot.view);
    const std::vector<std::string>& topics = plot.topics.empty() ? scene.usual : plot.topics;
    const Sheet sheet = sheet_of(scene, topics);
    const bool is_tikz = plot.output.ends_with(".tex") || plot.output.ends_with(".tikz");
    write_file(plot.output, is_tikz ? tikz_text(sheet) : svg_text(sheet), job.subject.file);
    Json summary = Json::object();
    summary.set("format", Json::string("splinecert-plot/1"))
        .set("file", Json::string(job.subject.file))
        .set("shown", Json::array(topics, Json::string));
    return Answer{request.json ? to_text(summary) + "\n" : "", ExitStatus::kHolds};
  });
}

}  // namespace splinecert
