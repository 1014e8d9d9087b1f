#include "formats/json/functions_writer.hpp"

#include "checker/naming.hpp"
#include "formats/json/description_writer.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

/// Writes what `function_entry` would, but spells out each univariate B-spline only once.
class EntryWriter {
 public:
  explicit EntryWriter(const System& system) : system_(system) {
    for (Direction k = 0; k < bsplines_.directions(); ++k) {
      factors_.emplace_back(bsplines_.factor_count(k));
    }
  }

  void append(Terms terms, const Rational& weight, std::string& text) {
    watch_the_time();
    if (system_.pieces().size() > 0) {
      text += to_text(function_entry(spelt_out(system_, terms, weight)));
      return;
    }
    text += terms.size() == 1 ? "" : R"({"terms":[)";
    for (const Entry<Rational>& term : terms) {
      text += &term == terms.data() ? R"({"knots":)" : R"(,{"knots":)";
      for (Direction k = 0; k < bsplines_.directions(); ++k) {
        text.append(k == 0 ? "[" : ",").append(factor(k, bsplines_.factors(term.index)[k]));
      }
      text.append(R"(],"weight":")").append((term.value * weight).str()).append("\"}");
    }
    text += terms.size() == 1 ? "" : "]}";
  }

 private:
  const std::string& factor(Direction k, FactorId id) {
    std::string& text = factors_[k][id];
    if (text.empty()) {
      text = to_text(rationals(system_.mesh().axes.value_of(k, bsplines_.factor_knots(k, id))));
    }
    return text;
  }

  const System& system_;
  const BSplineTable& bsplines_ = system_.bsplines();
  std::vector<std::vector<std::string>> factors_;
};

}  // namespace
Json function_entry(const SplineSum& function) {
  Json terms = function.pieces.empty() ? Json::array(function.terms, term_json)
                                       : Json::array(function.pieces, piece_json);
  return terms.items.size() == 1 ? terms.items.front()
                                 : Json::object().set("terms", std::move(terms));
}

std::string functions_file(const System& system, const Repair& repair, const Description& source) {
  std::string text = "{\"kind\":\"functions\",\n";
  if (has_space(system.mesh())) {
    text += "\"mesh\":" + to_text(space_json(source, system.mesh())) + ",\n";
  }
  text += "\"functions\":[";
  const char* separator = "\n";
  EntryWriter writer(system);
  for (const auto& [function, weight] : repair.kept) {
    text += std::exchange(separator, ",\n");
    writer.append(unweighted(system, function), weight, text);
  }
  for (const witness::MissingSpline& spline : repair.added) {
    text +=
        std::exchange(separator, ",\n") + to_text(function_entry({spline.terms, spline.pieces}));
  }
  text += "\n]}\n";
  return text;
}

}  // namespace splinecert
