// LR meshes get longer lines, and new ones only beside a trim. So the rounds end, at the latest on
// the tensor mesh.
#include "adaptive/mending/menders.hpp"
#include "adaptive/refinement/line_extender.hpp"
#include "adaptive/refinement/strategies.hpp"
#include "checker/naming.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"

namespace splinecert {
namespace {

/// Whether its terms could be LR B-splines of a mesh with the same lines, only longer.
bool has_knots_of(const witness::MissingSpline& spline, const Mesh& mesh) {
  const auto& [degree, rectangles] = mesh.smoothness.as<BoxMeshSmoothness>();
  for (const WeightedBSpline& term : spline.terms) {
    for (Direction k = 0; k < degree.size(); ++k) {
      const KnotValues& knots = term.knots[k];
      for (const Rational& knot : knots) {
        if (count(knots) != degree[k] + 2 || !std::ranges::binary_search(mesh.axes[k], knot) ||
            rectangles.in_plane(k, mesh.axes.find(k, knot)).empty() ||
            std::ranges::count(knots, knot) > rectangles.highest(k, mesh.axes.find(k, knot))) {
          return false;
        }
      }
    }
  }
  return true;
}

/// The knots around a place, within the domain.
Box knots_around(const ParameterBox& place, const Axes& axes) {
  Box box;
  for (Direction k = 0; k < axes.directions(); ++k) {
    const std::span<const Rational> knots = axes[k];
    box.push_back(
        {std::max(
             static_cast<KnotId>(std::ranges::upper_bound(knots, place[k].low) - knots.begin()) - 1,
             0),
         std::min(
             static_cast<KnotId>(std::ranges::lower_bound(knots, place[k].high) - knots.begin()),
             count(knots) - 1)});
  }
  return box;
}

LrDescription extended(LrDescription lr, const LineExtender& extender) {
  std::ranges::copy(extender.splits(), std::back_inserter(lr.splits));
  return lr;
}

/// Returns their places. Lines that end one kind of fault end many of the next, so a round takes
/// one: relations, or else missing B-splines, or else missing sums, which cost the most.
std::vector<ParameterBox> extend_at_faults(const Round& round, LineExtender& extender) {
  constexpr Index kTrialsForBSpline = 200;
  constexpr Index kTrialsForTerm = 30;
  const System& system = round.analysis->system();
  std::vector<ParameterBox> places;
  for (const Vector& relation : round.relations()) {
    Vector terms = relation;
    for (Entry<Rational>& term : terms) {
      term.index = system.functions()[term.index].front().index;
    }
    extender.cancel(terms, system.mesh().tiling);
    places.push_back(place_of(system, relation));
  }
  if (!extender.splits().empty()) {
    return places;
  }
  std::vector<witness::MissingSpline> missing = round.missing_splines();
  std::ranges::stable_sort(missing, {}, [](const auto& spline) { return spline.terms.size(); });
  const auto reach_those_of = [&](Index least_terms, Index most_terms, Index trials) {
    for (const witness::MissingSpline& spline : missing) {
      if (count(spline.terms) < least_terms || count(spline.terms) > most_terms) {
        continue;
      }
      places.push_back(spline.support);
      if (has_knots_of(spline, round.whole->mesh())) {
        std::ranges::for_each(
            spline.terms, [&](const WeightedBSpline& term) { extender.reach(term.knots, trials); });
      }
    }
  };
  reach_those_of(0, 1, kTrialsForBSpline);
  if (extender.splits().empty()) {
    reach_those_of(2, INT32_MAX, kTrialsForTerm);
  }
  return places;
}

}  // namespace

LrDescription with_longer_lines(const LrDescription& lr, const Round& round, int& halvings) {
  const Mesh& mesh = round.whole->mesh();
  LineExtender extender(*round.whole);
  std::vector<ParameterBox> places = round.dependent_cells();
  if (!places.empty()) {
    extender.unnest(round.number % lr.degree.size(), mesh.tiling.bounds());
  }
  if (extender.splits().empty()) {
    std::ranges::move(extend_at_faults(round, extender), std::back_inserter(places));
  }
  for (const ParameterBox& place :
       extender.splits().empty() ? places : std::vector<ParameterBox>()) {
    extender.fill(knots_around(place, mesh.axes));
  }
  if (!extender.splits().empty()) {
    return extended(lr, extender);
  }
  if (!round.is_trimmed()) {
    return tensor_closure(lr);
  }
  if (++halvings > kMostHalvings) {
    throw trimmed_parts_touch(places.front());
  }
  return std::get<LrDescription>(
      refine_lr(lr, Places{places}, {.strategy = Strategy::kStructured}).description);
}

std::optional<LrDescription> without_forms(const LrDescription& lr,
                                           std::span<const SpuriousForm> forms) {
  const System system(lr_bsplines(lr));
  LineExtender extender(system);
  for (const SpuriousForm& form : forms) {
    extender.fill(knots_around(form.support, system.mesh().axes));
  }
  return extender.splits().empty() ? std::nullopt : std::optional(extended(lr, extender));
}

LrDescription tensor_closure(const LrDescription& lr) {
  const Mesh mesh = lr_mesh(lr);
  const MeshRectangles& rectangles = mesh.smoothness.as<BoxMeshSmoothness>().rectangles;
  LrDescription tensor{.degree = lr.degree, .knots = {}};
  for (Direction k = 0; k < lr.degree.size(); ++k) {
    KnotValues& knots = tensor.knots.emplace_back();
    for (KnotId knot = 0; knot < count(mesh.axes[k]); ++knot) {
      knots.insert(knots.end(), rectangles.greatest(section(mesh.tiling.bounds(), k, knot)),
                   mesh.axes[k][knot]);
    }
  }
  return tensor;
}

}  // namespace splinecert
