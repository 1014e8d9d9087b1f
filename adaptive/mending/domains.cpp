// Domains only grow, and levels are added only beside a trim. So the rounds end, at the latest when
// the last level is everywhere.
#include "adaptive/refinement/domains.hpp"

#include "adaptive/mending/menders.hpp"
#include "checker/naming.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "constructions/hierarchical/level_knots.hpp"
#include "dimension/surplus.hpp"

namespace splinecert {
namespace {

/// Of the level's own, in the boxes.
std::int64_t cells_in(std::span<const Box> boxes, const TensorBasis& basis) {
  std::int64_t cells = 0;
  for (const Box& box : boxes) {
    Box range = bsplines_meeting(basis, box);
    for (Direction k = 0; k < box.size(); ++k) {
      range[k].low += basis[k].degree;
    }
    cells += index_count(range);
  }
  return cells;
}

/// HB-splines miss a spline where finer cells cut the support of a B-spline into parts. Refining
/// the smallest part that holds no coarser cell leaves one less.
class PartFiller {
 public:
  explicit PartFiller(const Mesh& mesh) : mesh_(mesh), parts_(mesh) {}

  std::vector<LevelCells> run(const Surplus& surplus, Primes primes) && {
    std::vector<Index> extras;
    for (const Vector& member : members_beyond_hb(surplus, primes)) {
      std::ranges::transform(member, std::back_inserter(extras), &Entry<Rational>::index);
    }
    sort_unique(extras);
    std::ranges::for_each(extras, [&](Index extra) { fill(surplus.extras[extra].bspline); });
    return std::move(cells_);
  }

 private:
  void fill(const LevelBSpline& bspline) {
    const Box support = intersection(parts_.support(bspline), mesh_.tiling.bounds());
    if (mesh_.tiling.gaps().any_meets(support)) {
      cells_.push_back({bspline.level, mesh_.axes.value_of(support)});
      return;
    }
    const BSplineParts::Division division = parts_.divide(bspline);
    const Lists<Index> members = division.parts.members();
    std::vector<std::vector<Box>> free;
    for (Index part = 0; part < members.size(); ++part) {
      if (!division.is_lower(members[part].front())) {
        std::ranges::transform(
            members[part], std::back_inserter(free.emplace_back()), [&](Index at) {
              return intersection(levels_.rings->boxes[division.boxes[at]], support);
            });
      }
    }
    for (const Box& box : std::ranges::min(free, {}, [&](const std::vector<Box>& part) {
           return cells_in(part, levels_.basis(bspline.level));
         })) {
      cells_.push_back({bspline.level, mesh_.axes.value_of(box)});
    }
  }

  const Mesh& mesh_;
  const LevelSmoothness& levels_ = mesh_.smoothness.as<LevelSmoothness>();
  BSplineParts parts_;
  std::vector<LevelCells> cells_;
};

/// A function of a trimmed hierarchy that has no kept cell of its own level is replaced by finer
/// ones once those cells are refined.
std::vector<LevelCells> cells_outside(const Round& round) {
  const System& system = round.analysis->system();
  const std::optional<Anchors>& anchors = system.theorems().anchors;
  std::vector<LevelCells> cells;
  for (const Vector& relation : anchors ? round.relations() : std::span<const Vector>()) {
    for (const Entry<Rational>& term : relation) {
      if (anchors && std::ranges::binary_search(anchors->loose, term.index)) {
        const auto [level, mother] = system.origins()[term.index];
        cells.push_back({level, system.mesh().axes.value_of(system.bsplines().support(mother))});
      }
    }
  }
  return cells;
}

/// The B-splines that the kept cells would select must be selected on the whole patch too.
std::vector<LevelCells> cells_beside_gaps(const Mesh& mesh, const Surplus& surplus) {
  const BSplineParts parts(mesh);
  std::vector<LevelCells> cells;
  for (const LevelBSpline& bspline : surplus.beside_gaps) {
    if (bspline.level > 0) {
      cells.push_back({bspline.level - 1, mesh.axes.value_of(parts.support(bspline))});
    }
  }
  return cells;
}

/// The levels of the cells at some places.
class LevelFinder {
 public:
  /// The places are cut to the domain.
  LevelFinder(const HierarchyDescription& description, std::vector<ParameterBox> places) {
    std::vector<KnotValues> values(description.degree.size());
    for (ParameterBox& place : places) {
      for (Direction k = 0; k < count(place); ++k) {
        const ParameterInterval range = parameter_range(description, k);
        ParameterInterval& side = place[k];
        side = {std::max(side.low, range.low), std::min(side.high, range.high)};
        side = side.low < side.high ? side : range;
      }
      collect(place, values);
    }
    hierarchy_ = hierarchy_of(description, std::move(values));
    for (const ParameterBox& place : places) {
      places_.push_back(hierarchy_.axes.find(place));
    }
  }

  [[nodiscard]] const Hierarchy& hierarchy() const { return hierarchy_; }
  [[nodiscard]] std::span<const Box> places() const { return places_; }

  /// The lowest and the highest.
  [[nodiscard]] Interval levels_in(const Box& place) const {
    Interval levels;
    for (int level = 1; level < hierarchy_.levels() && hierarchy_.domains[level].meets(place);
         ++level) {
      levels = {hierarchy_.domains[level].covers(place) ? level : levels.low, level};
    }
    return levels;
  }

 private:
  Hierarchy hierarchy_;
  std::vector<Box> places_;
};

/// Refines the coarsest cells at each place, or if it has only one level, the coarser ones nearest
/// to it.
std::optional<HierarchyDescription> levelled(const HierarchyDescription& description,
                                             std::vector<ParameterBox> places, int layers,
                                             bool may_add_level) {
  const LevelFinder finder(description, std::move(places));
  const Hierarchy& hierarchy = finder.hierarchy();
  for (bool is_near = true; is_near && !finder.places().empty(); layers = (2 * layers) + 1) {
    std::vector<LevelCells> cells;
    for (const Box& place : finder.places()) {
      const Interval levels = finder.levels_in(place);
      const bool goes_down = levels.is_point() && levels.low > 0 && !may_add_level;
      if (may_add_level || levels.low + 1 < hierarchy.levels() || goes_down) {
        cells.push_back({levels.low - (goes_down ? 1 : 0), hierarchy.axes.value_of(place), layers});
      }
    }
    if (std::optional<HierarchyDescription> finer = with_refined(description, cells)) {
      return finer;
    }
    is_near = layers < limits::kKnots.most &&
              !hierarchy.domains[hierarchy.levels() - 1].covers(hierarchy.bounds);
  }
  return std::nullopt;
}

std::optional<HierarchyDescription> by_surplus(const HierarchyDescription& hierarchy,
                                               const Round& round) {
  const System& system = round.analysis->system();
  const Surplus* surplus = system.theorems().anchors && round.missing() > 0
                               ? round.analysis->space().surplus()
                               : nullptr;
  if (surplus == nullptr) {
    return std::nullopt;
  }
  std::optional<HierarchyDescription> finer =
      with_refined(hierarchy, PartFiller(system.mesh()).run(*surplus, round.analysis->primes()));
  return finer ? std::move(finer)
               : with_refined(hierarchy, cells_beside_gaps(system.mesh(), *surplus));
}

std::vector<ParameterBox> places_of_faults(const Round& round) {
  std::vector<ParameterBox> places = round.dependent_cells();
  for (const Vector& relation : round.relations()) {
    places.push_back(place_of(round.analysis->system(), relation));
  }
  for (const witness::MissingSpline& spline : round.missing_splines()) {
    places.push_back(spline.support);
  }
  return places;
}

}  // namespace

std::optional<HierarchyDescription> with_whole_cells(const HierarchyDescription& description,
                                                     std::optional<PatchSide> side) {
  const Hierarchy hierarchy = hierarchy_of(description);
  const Box window = side ? section(hierarchy.bounds, side->normal, side->knot_in(hierarchy.bounds))
                          : hierarchy.bounds;
  std::vector<LevelCells> cells;
  for (int level = 1; level < hierarchy.levels(); ++level) {
    const BoxIndex& domain = hierarchy.domains[level].inside();
    domain.for_each_touching(window, [&](Index box) {
      cells.push_back({level - 1, hierarchy.axes.value_of(intersection(domain[box], window))});
    });
  }
  return with_refined(description, cells);
}

std::optional<HierarchyDescription> with_larger_domains(const HierarchyDescription& hierarchy,
                                                        const Round& round, int levels) {
  constexpr int kRoundsForALayer = 6;
  std::optional<HierarchyDescription> finer = with_refined(hierarchy, cells_outside(round));
  finer = finer ? finer : by_surplus(hierarchy, round);
  if (!finer) {
    finer = levelled(hierarchy, places_of_faults(round), round.number / kRoundsForALayer,
                     round.is_trimmed());
  }
  if (finer && round.is_trimmed() && count(finer->levels) >= levels + kMostHalvings) {
    throw trimmed_parts_touch(finer->levels.back().domain.front().box);
  }
  return finer;
}

// A spurious form comes of a place at which the finest level that it meets is connected otherwise
// than the coarser B-splines that it replaces. A block of whole coarser supports is not.
std::optional<HierarchyDescription> without_forms(const HierarchyDescription& description,
                                                  std::span<const SpuriousForm> forms) {
  std::vector<ParameterBox> places(forms.size());
  std::ranges::transform(forms, places.begin(), &SpuriousForm::support);
  const LevelFinder finder(description, places);
  std::vector<LevelCells> cells;
  for (Index i = 0; i < count(forms); ++i) {
    const int level = std::max(forms[i].level - 1, 0);
    const TensorBasis& basis = finder.hierarchy().bases[level];
    Box block = rounded_out(finder.places()[i], basis);
    for (Direction k = 0; k < block.size(); ++k) {
      const Interval bounds = finder.hierarchy().bounds[k];
      // The support of a B-spline of one degree less, if the block is narrower than that.
      const Index first = basis[k].span_above(block[k].low);
      const Index start =
          std::min(first, basis[k].span_above(bounds.high - 1) + 1 - basis[k].degree);
      block[k] = {std::min(block[k].low, basis[k].knots[start]),
                  std::max(block[k].high, basis[k].knots[start + basis[k].degree])};
    }
    cells.push_back({level, finder.hierarchy().axes.value_of(block)});
  }
  std::optional<HierarchyDescription> finer =
      description.levels.empty() ? std::nullopt : with_refined(description, cells);
  return finer ? std::move(finer) : levelled(description, std::move(places), 1, false);
}

}  // namespace splinecert
