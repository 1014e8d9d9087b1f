#include "operations/picture.hpp"

#include "constructions/table.hpp"
#include "formats/pictures/page.hpp"
#include "formats/pictures/tex_letters.hpp"

namespace splinecert {
namespace {

Figure requested_figure(const Scene& scene, const PictureRequest& request) {
  Figure figure = figure_of(scene);
  if (request.heading) {
    figure.heading.assign(request.heading->empty() ? 0 : 1, *request.heading);
  }
  if (!request.has_inset) {
    figure.inset.reset();
  }
  if (request.format == PictureFormat::kTikz &&
      !std::ranges::all_of(figure.heading, has_tex_letters)) {
    figure.notes.emplace_back(
        "The heading has characters that pdfLaTeX cannot set, and shows a question mark for each. "
        "Give another with --heading, or none with --no-heading.");
  }
  return figure;
}

}  // namespace

Drawing draw(const Subject& subject, const Description& description,
             const PictureRequest& request) {
  const bool is_page = request.format == PictureFormat::kPage;
  Examination found;
  if (is_page || request.construction || !constructions_for(description).empty()) {
    ExamineOptions options{.construction = request.construction};
    for (const std::string& topic : request.topics) {
      if (const std::optional<Property> property = property_named(topic);
          property && row_of(*property).is_only_on_request) {
        options.questions.required.insert(topic);
      }
    }
    found = examine(description, options);
  }
  const Scene scene = scene_of(subject, description, found, request.view, request.topics);
  const Notes notes = concatenated(std::vector{subject.notes, found.report.notes});
  if (is_page) {
    return {page_text(subject, found.report, scene), scene.topics, notes};
  }
  const Figure figure = requested_figure(scene, request);
  return {figure_text(figure, request.format, request.width), scene.topics,
          concatenated(std::vector{notes, figure.notes})};
}

std::string figure_text(const Figure& figure, PictureFormat format, std::optional<int> width) {
  return format == PictureFormat::kTikz ? tikz_text(sheet_of(figure, width.value_or(kTikzWidth)))
                                        : svg_text(sheet_of(figure, width.value_or(kSvgWidth)));
}

}  // namespace splinecert
