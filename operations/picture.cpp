#include "operations/picture.hpp"

#include "constructions/table.hpp"
#include "formats/pictures/further_findings.hpp"
#include "formats/pictures/page.hpp"
#include "formats/pictures/tex_letters.hpp"
#include "formats/reports/report_text.hpp"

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

Drawing drawing_of(const Scene& scene, const std::string& report, const PictureRequest& request,
                   Notes notes) {
  if (request.format == PictureFormat::kPage) {
    return {page_text(report, scene), scene.topics, std::move(notes)};
  }
  const Figure figure = requested_figure(scene, request);
  return {figure_text(figure, request.format, request.width), scene.topics,
          concatenated(std::vector{notes, figure.notes})};
}

/// With a spurious form if that is asked for, or is offered on a page at little cost.
Scene scene_with_forms(const Subject& subject, const Description& description,
                       const Examination& found, const PictureRequest& request) {
  constexpr Index kMostFunctionsUnasked = 20'000;
  std::vector<Finding> forms;
  if (std::ranges::count(request.topics, kExactTopic) > 0) {
    forms = findings_of(de_rham(description), false);
  } else if (request.format == PictureFormat::kPage &&
             found.report.functions <= kMostFunctionsUnasked) {
    try {
      forms = findings_of(de_rham(description), false);
    } catch (const Error&) {
      forms.clear();  // The page is on the check, and does without a complex.
    }
  }
  return scene_of(subject, description, found, request.view, request.topics, std::move(forms));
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
  return drawing_of(scene_with_forms(subject, description, found, request),
                    is_page ? report_text(subject, found.report, Detail::kShort) : "", request,
                    concatenated(std::vector{subject.notes, found.report.notes}));
}

std::string check_page(const Subject& subject, const Description& description,
                       const Examination& found, const ViewRequest& view) {
  return page_text(report_text(subject, found.report, Detail::kShort),
                   scene_with_forms(subject, description, found,
                                    {.format = PictureFormat::kPage, .view = view}));
}

Drawing draw(const Subject& subject, const Description& description, const PictureRequest& request,
             Exhibit exhibit) {
  Scene scene = scene_of(subject, description, {}, request.view, {}, std::move(exhibit.findings));
  scene.heading.push_back(std::move(exhibit.verdict));
  return drawing_of(scene, exhibit.report, request, {});
}

std::string figure_text(const Figure& figure, PictureFormat format, std::optional<int> width) {
  return format == PictureFormat::kTikz ? tikz_text(sheet_of(figure, width.value_or(kTikzWidth)))
                                        : svg_text(sheet_of(figure, width.value_or(kSvgWidth)));
}

}  // namespace splinecert
