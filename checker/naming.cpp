#include "checker/naming.hpp"

#include "checker/joined/patch_coordinates.hpp"
#include "checker/mesh_kind.hpp"

namespace splinecert {
namespace {

FunctionName name_with_seams(const System& system, const Gluing& gluing, FunctionId function) {
  const Atlas& atlas = *atlas_of(system.mesh());
  FunctionName name;
  if (!gluing.is_mapped) {
    name = name_of_combination(atlas, gluing.mapping.rows[function]);
  }
  name.number = function;
  if (name.knots.empty() && is_single(system, function)) {
    const WeightedBSpline only =
        in_its_patch(system.mesh(), spelt_out(system, system.functions()[function]).terms.front());
    name.knots = only.knots;
    name.patch = only.patch;
    name.mother.clear();
  }
  return name;
}

}  // namespace

bool is_single(const System& system, FunctionId function) {
  const Terms terms = system.functions()[function];
  if (terms.size() != 1) {
    return false;
  }
  const Index id = terms.front().index;
  return system.origins().empty()
             ? system.pieces().size() == 0 || system.pieces()[id].kind == PieceKind::kElement
             : system.origins()[function].mother == id;
}

FunctionName name_of_member(const Atlas& atlas, Index member) {
  const PatchNumber patch = atlas.patch_of_function(member);
  const Chart& chart = atlas.charts[patch];
  FunctionName name = name_of(chart.system, member - chart.first_function);
  name.number =
      name.number_in_patch.emplace(FunctionId{name.number_in_patch.value_or(name.number)});
  name.patch = atlas.is_multipatch ? std::optional(patch) : std::nullopt;
  const Terms terms = chart.system.functions()[member - chart.first_function];
  name.is_joined =
      terms.size() > 1 && chart.unwrapped &&
      std::ranges::any_of(atlas.seams, [&](const Seam& seam) {
        const Direction k = seam.sides[0].normal;
        return seam.kind == SeamKind::kPeriodic &&
               chart.system.bsplines().support(terms)[k].contains(chart.mesh().tiling.bounds()[k]);
      });
  return name;
}

FunctionName name_of_combination(const Atlas& atlas, VectorView members) {
  FunctionName name = name_of_member(atlas, members.front().index);
  if (members.size() > 1) {
    name.is_joined = true;
    name.mother = name.knots.empty() ? name.mother : std::exchange(name.knots, {});
  }
  return name;
}

FunctionName name_of(const System& system, FunctionId function) {
  if (const Gluing* gluing = system.gluing()) {
    return name_with_seams(system, *gluing, function);
  }
  FunctionName name{.number = function};
  if (const std::optional<Restriction>& restriction = system.restriction()) {
    name.number_in_patch = restriction->numbers[function];
  }
  const Terms terms = system.functions()[function];
  const auto spell = [&](Index id, std::vector<KnotValues>& knots,
                         std::optional<WeightedPiece>& piece) {
    SplineSum spelt = spelt_out(system, Vector{{id, 1}});
    if (spelt.terms.empty()) {
      piece = std::move(spelt.pieces.front());
    } else {
      knots = std::move(spelt.terms.front().knots);
    }
  };
  if (is_single(system, function)) {
    spell(terms.front().index, name.knots, name.piece);
  }
  if (!system.origins().empty()) {
    const auto [level, mother] = system.origins()[function];
    name.level = level;
    if (!is_single(system, function)) {
      spell(mother, name.mother, name.mother_piece);
    }
  }
  return name;
}

Relation named_relation(const System& system, VectorView relation) {
  Relation named;
  for (const auto& [function, coefficient] : relation) {
    named.push_back({name_of(system, function), coefficient});
  }
  return named;
}

ParameterBox place_of(const System& system, VectorView combination) {
  ParameterBox place;
  const auto include = [&](std::size_t k, const Rational& low, const Rational& high) {
    if (k == place.size()) {
      place.push_back({low, high});
    }
    place[k] = {std::min(place[k].low, low), std::max(place[k].high, high)};
  };
  for (const Entry<Rational>& term : combination) {
    for (const auto& [boxes, corners] :
         shape_of(system.mesh()).support(system, system.functions()[term.index])) {
      for (const ParameterBox& box : boxes) {
        for (std::size_t k = 0; k < box.size(); ++k) {
          include(k, box[k].low, box[k].high);
        }
      }
      for (const ParameterPoint& corner : corners) {
        for (std::size_t k = 0; k < corner.size(); ++k) {
          include(k, corner[k], corner[k]);
        }
      }
    }
  }
  const ParameterBox domain = domain_of(system.mesh());
  for (std::size_t k = 0; k < place.size(); ++k) {
    const auto& [low, high] = domain[k];
    place[k] = {std::clamp(place[k].low, low, high), std::clamp(place[k].high, low, high)};
  }
  return place;
}

Vector unweighted(const System& system, FunctionId function) {
  const Terms terms = system.functions()[function];
  return is_single(system, function) ? Vector{{terms.front().index, 1}}
                                     : Vector(terms.begin(), terms.end());
}

SplineSum spelt_out(const System& system, Terms terms, const Rational& weight) {
  return shape_of(system.mesh()).spell(system, terms, weight);
}

}  // namespace splinecert
