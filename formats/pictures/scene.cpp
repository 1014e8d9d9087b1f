#include "formats/pictures/scene.hpp"

#include <fmt/core.h>

#include "base/suggestion.hpp"
#include "constructions/builder.hpp"
#include "formats/reports/report_text.hpp"

namespace splinecert {
namespace {

std::vector<const Finding*> findings_named(const std::vector<Finding>& findings,
                                           const std::vector<std::string>& topics) {
  std::map<std::string, const Finding*> named{{"mesh", nullptr}};
  std::vector<std::string> offers{"mesh"};
  for (const Finding& finding : findings) {
    named.emplace(finding.topic, &finding);
    if (!finding.outline || finding.topic.size() == std::string_view("relation:0").size()) {
      offers.push_back(finding.topic);
    }
  }
  std::vector<const Finding*> chosen;
  for (const std::string& topic : topics) {
    const auto found = named.find(topic == "relation" ? "relation:0" : topic);
    if (found == named.end()) {
      throw InputError({.cause = fmt::format("--show: the report has no finding '{}'", topic),
                        .remedy = choice_among(topic, offers)});
    }
    if (const Finding* finding = std::exchange(found->second, nullptr)) {
      chosen.push_back(finding);
    }
  }
  return chosen;
}

std::vector<std::string> heading_of(const Subject& subject, const Report& report) {
  std::vector<std::string> heading{subject.title.empty() ? subject.name() : subject.title};
  if (!report.construction.empty()) {
    const std::string line = summary_text({}, report, {}, Colour::kOff);
    heading.push_back(line.substr(2, line.size() - 3));  // Without the name and the line's end.
  }
  return heading;
}

}  // namespace

Scene scene_of(const Subject& subject, const Description& description, const Examination& found,
               const ViewRequest& request, const std::vector<std::string>& topics,
               std::vector<Finding> further) {
  const Analysis bare(found.analysis ? System() : System({.mesh = build_mesh(description)}));
  const Analysis& analysis = found.analysis ? *found.analysis : bare;
  std::vector<Finding> findings = findings_of(analysis, found.report, std::move(further));
  std::vector<std::string> shown = topics;
  for (const Finding& finding : findings) {
    if (topics.empty() && finding.is_usual) {
      shown.push_back(finding.topic);
    }
  }
  const ParameterBox domain = domain_of(analysis.system().mesh());
  const std::vector<const Finding*> marked = findings_named(findings, shown);
  const auto first =
      std::ranges::find_if(marked, [](const Finding* f) { return !f->core.empty(); });
  const View view(domain, request, centre_of(first == marked.end() ? domain : (*first)->core));
  const auto* solver = std::get_if<SolverDescription>(&description);
  return {.system = analysis.system(),
          .has_patches = std::holds_alternative<PatchworkDescription>(description),
          .view = view,
          .heading = heading_of(subject, found.report),
          .findings = std::move(findings),
          .topics = std::move(shown),
          .trim = solver != nullptr ? solver->trim : std::nullopt};
}

std::vector<const Finding*> marked_findings(const Scene& scene) {
  return findings_named(scene.findings, scene.topics);
}

}  // namespace splinecert
