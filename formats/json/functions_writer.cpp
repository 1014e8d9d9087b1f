#include "formats/json/functions_writer.hpp"

#include <fmt/format.h>

#include <map>

#include "checker/joined/patch_coordinates.hpp"
#include "checker/naming.hpp"
#include "formats/json/description_writer.hpp"
#include "formats/json/solver_fields.hpp"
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

/// Each patch lists the parts that the functions have on it, and the mapping adds those up.
std::string multipatch_file(const System& system, const Repair& repair,
                            const SolverDescription& source) {
  const Atlas& atlas = *atlas_of(system.mesh());
  if (std::ranges::any_of(atlas.charts,
                          [](const Chart& chart) { return !chart.denominator.empty(); })) {
    throw InputError(
        {.cause = "glued NURBS cannot be written, since JSON has no NURBS weights",
         .remedy = "leave out -o; with --json, the report lists what to drop and to add"});
  }
  std::vector<std::vector<std::string>> parts(atlas.charts.size());
  Lists<std::pair<PatchNumber, Index>> members;
  const auto add = [&](const std::vector<WeightedBSpline>& terms) {
    watch_the_time();
    std::map<PatchNumber, SplineSum> by_patch;
    for (const WeightedBSpline& term : terms) {
      by_patch[term.patch.value_or(0)].terms.push_back({term.knots, term.weight});
    }
    for (const auto& [patch, part] : by_patch) {
      members.push({patch, count(parts[patch])});
      parts[patch].push_back(to_text(function_entry(part)));
    }
    members.close();
  };
  for (const auto& [function, weight] : repair.kept) {
    std::vector<WeightedBSpline> terms =
        spelt_out(system, unweighted(system, function), weight).terms;
    std::ranges::for_each(
        terms, [&](WeightedBSpline& term) { term = in_its_patch(system.mesh(), std::move(term)); });
    add(terms);
  }
  std::ranges::for_each(repair.added, add, &witness::MissingSpline::terms);

  std::string text = "{\"kind\":\"multipatch\",\n\"patches\":[";
  std::vector<Index> first{0};
  for (PatchNumber patch = 0; patch < count(parts); ++patch) {
    text += fmt::format(
        "{}\n{{\"kind\":\"functions\",\"mesh\":{},\"functions\":[\n{}]}}", patch == 0 ? "" : ",",
        to_text(space_json(source.patches[patch].description, atlas.charts[patch].mesh())),
        fmt::join(parts[patch], ",\n"));
    first.push_back(first.back() + count(parts[patch]));
  }
  text += fmt::format("],\n\"interfaces\":{},\n\"vanish\":{},\n\"mapping\":[",
                      to_text(interfaces_json(atlas)), to_text(vanish_json(atlas)));
  for (FunctionId function = 0; function < members.size(); ++function) {
    text += function == 0 ? "\n[" : ",\n[";
    for (const auto& member : members[function]) {
      text += fmt::format("{}[{},1]", &member == members[function].data() ? "" : ",",
                          first[member.first] + member.second);
    }
    text += "]";
  }
  return text + "\n]}\n";
}

}  // namespace
Json function_entry(const SplineSum& function) {
  Json terms = function.pieces.empty() ? Json::array(function.terms, term_json)
                                       : Json::array(function.pieces, piece_json);
  return terms.items.size() == 1 ? terms.items.front()
                                 : Json::object().set("terms", std::move(terms));
}

std::string functions_file(const System& system, const Repair& repair, const Description& source) {
  const auto* solver = std::get_if<SolverDescription>(&source);
  if (solver != nullptr && solver->is_multipatch) {
    return multipatch_file(system, repair, *solver);
  }
  std::string text = "{\"kind\":\"functions\",\n";
  if (solver != nullptr && solver->trim) {
    text += "\"trim\":" + to_text(trim_json(*solver->trim)) + ",\n";
  }
  if (solver != nullptr && !solver->vanish.empty()) {
    text += "\"vanish\":" + to_text(vanish_json(*atlas_of(system.mesh()))) + ",\n";
  }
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
