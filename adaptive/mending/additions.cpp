#include "adaptive/mending/additions.hpp"

#include "adaptive/refinement/domains.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "constructions/lr/lr_mesh.hpp"

namespace splinecert {
namespace {

MeshRectangles lines_of(const LrDescription& lr, const Axes& axes) {
  MeshRectangles lines = tensor_rectangles(starting_basis(lr, axes));
  for (const PlacedRectangle& split : lr.splits) {
    lines.add({axes.find(split.at), split.multiplicity});
  }
  return lines;
}

std::vector<Addition> added_to(const LrDescription& coarse, const LrDescription& fine) {
  const Axes axes = lr_axes(fine);
  const MeshRectangles before = lines_of(coarse, axes);
  const MeshRectangles after = lines_of(fine, axes);
  std::vector<Addition> added;
  for (Direction k = 0; k < axes.directions(); ++k) {
    for (KnotId knot = 0; knot < count(axes[k]); ++knot) {
      for (const auto& [box, multiplicity] : after.in_plane(k, knot)) {
        std::vector<Box> old;
        for (const MeshRectangle& line : before.near(k, box)) {
          old.insert(old.end(), line.multiplicity >= multiplicity ? 1 : 0, line.box);
        }
        for (const Box& piece :
             before.least(box) < multiplicity ? partition(box, old).free : std::vector<Box>()) {
          added.push_back({Addition::Kind::kLine, axes.value_of(piece), multiplicity, {}, {}, k});
        }
      }
    }
  }
  return added;
}

/// `like` has the place of the whole space, and says whose it is.
void add_knots(const KnotValues& coarse, const KnotValues& fine, int rise, Addition like,
               std::vector<Addition>& added) {
  for (auto knot = fine.begin(); knot != fine.end();) {
    const auto repeats = count(std::ranges::equal_range(fine, *knot));
    if (const auto old = count(std::ranges::equal_range(coarse, *knot));
        repeats > (old > 0 ? old + rise : 0)) {
      like.place[like.direction] = {*knot, *knot};
      like.number = repeats;
      added.push_back(like);
    }
    knot += repeats;
  }
}

std::vector<Addition> added_to(const HierarchyDescription& coarse,
                               const HierarchyDescription& fine) {
  std::vector<KnotValues> corners(fine.degree.size());
  const Hierarchy old = hierarchy_of(coarse);
  for (const Region& domain : old.domains) {
    std::ranges::for_each(domain.inside().boxes(),
                          [&](const Box& box) { collect(old.axes.value_of(box), corners); });
  }
  const Hierarchy hierarchy = hierarchy_of(fine, std::move(corners));
  const ParameterBox whole = hierarchy.axes.value_of(hierarchy.bounds);
  std::vector<Addition> added;
  for (Direction k = 0; k < count(whole); ++k) {
    add_knots(coarse.knots[k], fine.knots[k], 0, {Addition::Kind::kKnot, whole, 0, {}, 0, k},
              added);
    for (int level = 1; level < std::min(old.levels(), hierarchy.levels()); ++level) {
      if (const auto& own = fine.levels[level - 1].knots;
          !own.empty() && own != coarse.levels[level - 1].knots) {
        add_knots(whole_knot_vectors(coarse, k)[level], own[k], 0,
                  {Addition::Kind::kKnot, whole, 0, {}, level, k}, added);
      }
    }
  }
  for (int level = 1; level < hierarchy.levels(); ++level) {
    std::vector<Box> before;
    for (const Box& box : old.domains[std::min(level, old.levels())].inside().boxes()) {
      before.push_back(hierarchy.axes.find(old.axes.value_of(box)));
    }
    for (const Box& box :
         merged(difference(hierarchy.domains[level], Region(hierarchy.bounds, before)))) {
      added.push_back({Addition::Kind::kDomain, hierarchy.axes.value_of(box), level});
    }
  }
  return added;
}

std::vector<Addition> added_to(const PatchworkDescription& coarse,
                               const PatchworkDescription& fine) {
  std::vector<Addition> added;
  for (PatchNumber patch = 0; patch < count(fine.patches); ++patch) {
    const PatchworkDescription::Space& before = coarse.spaces[coarse.patches[patch].space];
    const PatchworkDescription::Space& after = fine.spaces[fine.patches[patch].space];
    ParameterBox whole;
    for (const KnotValues& knots : after.knots) {
      whole.push_back({knots.front(), knots.back()});
    }
    for (Direction k = 0; k < count(whole); ++k) {
      const int rise = after.degree[k] - before.degree[k];
      added.insert(added.end(), rise > 0 ? 1 : 0,
                   {Addition::Kind::kDegree, whole, after.degree[k], patch, {}, k});
      add_knots(before.knots[k], after.knots[k], rise,
                {Addition::Kind::kKnot, whole, 0, patch, {}, k}, added);
    }
  }
  return added;
}

}  // namespace

std::vector<Addition> additions(const Description& coarse, const Description& fine) {
  if (const auto* solver = std::get_if<SolverDescription>(&fine)) {
    const std::vector<const Description*> before = patches_of(coarse);
    std::vector<Addition> added;
    for (PatchNumber patch = 0; patch < count(before); ++patch) {
      for (Addition& own : additions(*before[patch], solver->patches[patch].description)) {
        own.patch = solver->is_multipatch ? std::optional(patch) : std::nullopt;
        added.push_back(std::move(own));
      }
    }
    return added;
  }
  const auto* levels = std::get_if<HierarchyDescription>(&coarse);
  if (const auto* lr = std::get_if<LrDescription>(&fine)) {
    return added_to(levels != nullptr ? LrDescription{levels->degree, levels->knots}
                                      : std::get<LrDescription>(coarse),
                    *lr);
  }
  if (const auto* elements = std::get_if<ZwartPowellDescription>(&fine)) {
    return added_to(squares_of(std::get<ZwartPowellDescription>(coarse)), squares_of(*elements));
  }
  return levels != nullptr ? added_to(*levels, std::get<HierarchyDescription>(fine))
                           : added_to(std::get<PatchworkDescription>(coarse),
                                      std::get<PatchworkDescription>(fine));
}

}  // namespace splinecert
