#include "formats/pictures/further_findings.hpp"

#include <fmt/core.h>

#include "checker/joined/patch_coordinates.hpp"
#include "formats/reports/complex_report.hpp"
#include "formats/text/words.hpp"

namespace splinecert {

std::vector<Finding> findings_of(const DeRham& complex, bool is_usual) {
  std::vector<Finding> findings;
  for (const SpuriousForm& form : complex.witnesses) {
    const Index all = complex.cohomology[form.degree] - complex.expected[form.degree];
    FindingMark supports{MarkRole::kRegion};
    for (const SpuriousForm::Term& term : form.terms) {
      supports.shapes.push_back({{support_of(term.bspline.knots)}, {}});
    }
    findings.push_back(
        {.topic = kExactTopic,
         .kind = FindingKind::kMissing,
         .title = fmt::format("a spurious {}-form", form.degree),
         .meaning = "this closed form is no derivative, so the de Rham complex is not exact" +
                    (all > 1 ? fmt::format(" (one of {})", all) : ""),
         .marks = {std::move(supports)},
         .details = form_lines(form, Detail::kShort),
         .is_usual = is_usual});
  }
  return findings;
}

std::vector<Finding> findings_of(std::span<const Addition> added, const Mesh& mesh) {
  FindingMark regions{MarkRole::kRegion};
  FindingMark lines{MarkRole::kPlace};
  for (const Addition& addition : added) {
    if (addition.kind != Addition::Kind::kDegree) {
      const std::optional<PatchNumber> patch =
          atlas_of(mesh) != nullptr ? addition.patch : std::nullopt;
      (addition.kind == Addition::Kind::kDomain ? regions : lines)
          .shapes.push_back({{in_layout(mesh, patch, addition.place)}, {}});
    }
  }
  Finding finding{
      .topic = "refined",
      .kind = FindingKind::kOther,
      .title = "added",
      .meaning = "the refinement that mends the mesh, in " +
                 counted(std::ssize(regions.shapes) + std::ssize(lines.shapes), "pieces"),
      .marks = {std::move(regions), std::move(lines)},
      .is_usual = true};
  std::erase_if(finding.marks, [](const FindingMark& mark) { return mark.shapes.empty(); });
  return finding.marks.empty() ? std::vector<Finding>() : std::vector{std::move(finding)};
}

}  // namespace splinecert
