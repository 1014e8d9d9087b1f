#include "formats/reports/complex_report.hpp"

#include <fmt/format.h>

#include "base/suggestion.hpp"
#include "formats/json/spline_json.hpp"
#include "formats/reports/notation.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

std::vector<std::string> form_terms_text(const SpuriousForm& form, Notation& notation) {
  constexpr Index kShortForm = 8;
  const Index end = notation.shown(count(form.terms), kShortForm);
  std::vector<std::string> lines;
  for (const auto& [directions, bspline] : std::span(form.terms).first(end)) {
    std::string line = fmt::format("{:>6} {}", notation.number(bspline.weight),
                                   notation.name({.knots = bspline.knots}));
    for (const Direction k : directions) {
      line += bspline.knots.size() <= 3 ? fmt::format(" d{}", std::string_view("xyz")[k])
                                        : fmt::format(" dx{}", k);
    }
    lines.push_back(std::move(line));
  }
  if (end < count(form.terms)) {
    lines.push_back(fmt::format("and {} more terms", count(form.terms) - end));
  }
  return lines;
}

Json form_json(const SpuriousForm& form) {
  return Json::object()
      .set("degree", Json::number(form.degree))
      .set("support", box_json(form.support))
      .set("terms", Json::array(form.terms, [](const SpuriousForm::Term& term) {
             return term_json(term.bspline)
                 .set("directions", Json::array(term.directions, Json::number));
           }));
}

}  // namespace

Json complex_json(const Subject& subject, const DeRham& complex) {
  const auto numbers = [](const std::vector<Index>& list) {
    return Json::array(list, Json::number);
  };
  return heading("splinecert-complex/1", subject)
      .set("construction", Json::string(complex.construction))
      .set("dimensions", numbers(complex.dimensions))
      .set("is_complex", Json::boolean(complex.is_complex))
      .set("cohomology", complex.is_complex ? numbers(complex.cohomology) : Json())
      .set("expected_cohomology", numbers(complex.expected))
      .set("exact", Json::boolean(complex.is_exact()))
      .set("method", Json::string(complex.method))
      .set("witness", complex.witnesses.empty() ? Json() : form_json(complex.witnesses.front()))
      .set("notes",
           Json::array(concatenated(std::vector{subject.notes, complex.notes}), Json::string));
}

std::string complex_line(const DeRham& complex) {
  std::vector<std::string> spurious;
  for (int degree = 0; degree < count(complex.cohomology); ++degree) {
    if (const Index more = complex.cohomology[degree] - complex.expected[degree]; more > 0) {
      spurious.push_back(counted(more, fmt::format("spurious {}-forms", degree)));
    }
  }
  const std::string fault =
      complex.is_complex ? in_a_row(spurious) : "some derivative is no form of the next degree";
  return fmt::format("The {}de Rham complex of {} B-splines is {}.",
                     complex.is_clamped ? "clamped " : "",
                     complex.construction == "lr" ? "LR" : "hierarchical",
                     complex.is_exact() ? "exact" : "not exact: " + fault);
}

std::vector<std::string> form_lines(const SpuriousForm& form, Detail detail) {
  Notation notation(detail);
  return form_terms_text(form, notation);
}

std::string complex_text(const Subject& subject, const DeRham& complex, Detail detail,
                         const std::string& advice) {
  Notation notation(detail);
  std::string text = fmt::format("{}: {}\n{}\n", printable(subject.name()), complex_line(complex),
                                 title_text(subject));
  text += advice.empty() ? "" : advice + "\n";
  constexpr std::string_view kRow = "  {:10}{:12}{:12}{}\n";
  text += fmt::format(kRow, "forms", "dimension", "cohomology", "if exact");
  for (int degree = 0; degree < count(complex.dimensions); ++degree) {
    text += fmt::format(kRow, fmt::format("{}-forms", degree),
                        std::to_string(complex.dimensions[degree]),
                        complex.is_complex ? std::to_string(complex.cohomology[degree]) : "-",
                        complex.expected[degree]);
  }
  for (const SpuriousForm& form : complex.witnesses) {
    text += fmt::format(
        "\nA spurious {}-form within {}, which is closed but no derivative:\n  {}\n", form.degree,
        notation.place(form.support), fmt::join(form_terms_text(form, notation), "\n  "));
  }
  const std::string remarks =
      notes_text(concatenated(std::vector{subject.notes, complex.notes})) + notation.legend();
  return folded(text + (remarks.empty() ? "" : "\n" + remarks));
}

}  // namespace splinecert
