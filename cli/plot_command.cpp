#include "cli/plot_command.hpp"

#include "cli/runner.hpp"
#include "constructions/build.hpp"
#include "formats/json.hpp"
#include "formats/output_file.hpp"

namespace splinecert {

void require_picture_name(const std::string& path) {
  for (const std::string_view ending : {".png", ".pdf", ".eps", ".jpg"}) {
    if (path.ends_with(ending)) {
      throw InputError({.cause = "pictures are written only as SVG and TikZ",
                        .remedy = "let the name end in .svg, or in .tex or .tikz"});
    }
  }
}

std::string picture_text(const std::string& path, const Sheet& sheet) {
  return path.ends_with(".tex") || path.ends_with(".tikz") ? tikz_text(sheet) : svg_text(sheet);
}

ExitStatus run_plot(const Request& request, const PlotRequest& plot, Console console) {
  return for_each_object(request, console, [&](const Job& job) {
    require_one_object(request, job, "-o");
    require_other_file(plot.output, job.subject.file);
    require_picture_name(plot.output);
    std::optional<Examination> found;
    if (plot.construction || !constructions_for(job.description).empty()) {
      found = examine(job.description, {.construction = plot.construction});
    }
    const Scene scene = scene_of(job.subject, job.description, found, plot.view);
    const std::vector<std::string>& topics = plot.topics.empty() ? scene.usual : plot.topics;
    write_file(plot.output, picture_text(plot.output, sheet_of(scene, topics)), job.subject.file);
    Json summary = Json::object();
    summary.set("format", Json::string("splinecert-plot/1"))
        .set("file", Json::string(job.subject.file))
        .set("shown", Json::array(topics, Json::string));
    return Answer{request.json ? to_text(summary) + "\n" : "", ExitStatus::kHolds};
  });
}

}  // namespace splinecert
