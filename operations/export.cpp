#include "operations/export.hpp"

#include <fmt/format.h>

#include <cmath>

#include "analysis/basis/extraction.hpp"
#include "base/parallel.hpp"
#include "formats/json/functions_writer.hpp"
#include "formats/json/spline_json.hpp"
#include "formats/matlab/mat_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

constexpr const char* kExtractionFormat = "splinecert-extraction/1";

void add_elements(const ExplicitBasis& basis, MatFile& file) {
  std::vector<double> low;
  std::vector<double> high;
  std::vector<double> degree;
  std::vector<double> corners;
  std::vector<double> cell;
  std::vector<double> patch;
  for (ElementId number = 0; number < basis.element_count(); ++number) {
    const Element element = basis.element(number);
    for (const ParameterInterval& side : element.box) {
      low.push_back(side.low.nearest());
      high.push_back(side.high.nearest());
    }
    for (const ParameterPoint& corner : element.corners) {
      std::ranges::transform(corner, std::back_inserter(corners), &Rational::nearest);
    }
    degree.insert(degree.end(), element.degree.begin(), element.degree.end());
    cell.push_back(element.cell);
    patch.push_back(element.patch.value_or(0));
  }
  file.add_matrix("low", low, basis.directions());
  file.add_matrix("high", high, basis.directions());
  file.add_matrix("degree", degree, basis.directions());
  file.add_matrix("corners", corners, 6);
  file.add_matrix("cells", cell);
  file.add_matrix("patches", patch);
}

std::string matlab_extraction(const ExplicitBasis& basis, const Notes& notes) {
  const WholeExtraction whole = whole_extraction(basis);
  if (!std::ranges::all_of(whole.columns.items(),
                           [](const Entry<double>& entry) { return std::isfinite(entry.value); })) {
    throw InputError({.cause = "a coefficient is too large for a double",
                      .remedy = "scale the weights, or export exact fractions as .json"});
  }
  MatFile file;
  file.add_text("format", kExtractionFormat);
  file.add_text("construction", basis.system().construction());
  file.add_text("notes", fmt::format("{}", fmt::join(notes, "\n")));
  add_elements(basis, file);
  std::vector<double> levels(basis.system().origins().size());
  std::ranges::transform(basis.system().origins(), levels.begin(), &Origin::level);
  file.add_matrix("levels", levels);
  file.add_matrix("offsets", std::vector<double>(whole.offsets.begin(), whole.offsets.end()));
  file.add_matrix("denominator", whole.denominator);
  file.add_sparse("extraction", basis.size(), whole.columns);
  return file.take();
}

Json element_json(const Element& element, const Extraction<Rational>& extraction) {
  Json json = Json::object().set("cell", Json::number(element.cell));
  if (element.patch) {
    json.set("patch", Json::number(*element.patch));
  }
  if (element.corners.empty()) {
    json.set("box", box_json(element.box)).set("degree", integers(element.degree));
  } else {
    json.set("triangle", Json::array(element.corners, rationals));
  }
  json.set("functions", Json::array(extraction.functions, Json::number))
      .set("matrix", Json::array(all_indices(count(extraction.functions)), [&](Index i) {
             return Json::array(extraction.row(i), rational);
           }));
  if (!extraction.denominator.empty()) {
    json.set("denominator", rationals(extraction.denominator));
  }
  return json;
}

/// A list with one item a line. As a tree, all of it would take thirty times the memory.
template <class Spell>
void append_list(std::string_view key, Index size, Spell spell_run, std::string& text) {
  text += fmt::format(",\n\"{}\":[", key);
  static_cast<void>(by_runs(size, 2000, spell_run, [&](std::string& lines) {
    return count(text += std::exchange(lines, {}));
  }));
  text.resize(text.size() - (size > 0 ? 1 : 0));
  text += "]";
}

std::string json_extraction(const ExplicitBasis& basis, const Notes& notes) {
  Json head = Json::object();
  head.set("format", Json::string(kExtractionFormat))
      .set("construction", Json::string(basis.system().construction()))
      .set("notes", Json::array(notes, Json::string));
  if (basis.is_rational()) {
    head.set("denominator", function_entry(basis.denominator()));
  }
  std::string text = to_text(head);
  text.pop_back();
  const auto functions = [&](Run run) {
    std::string lines;
    for (FunctionId function = run.begin; function < run.end; ++function) {
      lines += "\n" + to_text(function_entry(basis.function(function))) + ",";
    }
    return lines;
  };
  const auto elements = [&](Run run) {
    Extractor extractor(basis);
    std::string lines;
    for (ElementId own = run.begin; own < run.end; ++own) {
      lines += "\n" + to_text(element_json(basis.element(own), extractor.on<Rational>(own))) + ",";
    }
    return lines;
  };
  append_list("functions", basis.size(), functions, text);
  append_list("elements", basis.element_count(), elements, text);
  return text + "}\n";
}

}  // namespace

ExportFormat export_format_of(const std::string& path) {
  const std::string name = lower_case(path);
  if (name.ends_with(".json") || name == "-") {
    return ExportFormat::kJson;
  }
  if (!name.ends_with(".mat")) {
    throw InputError({.cause = fmt::format("the name '{}' does not tell the format", path),
                      .remedy = "let it end in .mat, which MATLAB, Octave and SciPy read, or in "
                                ".json for exact fractions"});
  }
  return ExportFormat::kMatlab;
}

Notes notes_on_basis(const Subject& subject, const ExplicitBasis& basis) {
  Notes notes = concatenated(std::vector{subject.notes, basis.notes()});
  if (subject.objects > 1) {
    notes.push_back(fmt::format(
        "These are the functions of this object alone, of the file's {}. Take each other one with "
        "its --object.",
        subject.objects));
  }
  return notes;
}

std::string exported(const ExplicitBasis& basis, const Notes& notes, ExportFormat format) {
  return format == ExportFormat::kJson ? json_extraction(basis, notes)
                                       : matlab_extraction(basis, notes);
}

}  // namespace splinecert
