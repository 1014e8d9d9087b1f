#include "constructions/hierarchical/hierarchy.hpp"

#include <fmt/core.h>

#include "constructions/patch_mesh.hpp"

namespace splinecert {
namespace {

/// The level's boxes, once they are known to lie in the previous domain and on the level's grid.
std::vector<Box> boxes_of(const HierarchyDescription& description, const Hierarchy& hierarchy,
                          int level) {
  std::vector<Box> boxes;
  for (const PlacedBox& placed : description.levels[level - 1].domain) {
    const Box box = boxes.emplace_back(hierarchy.axes.find(placed.box));
    const auto refuse = [&](const std::string& fault, const std::string& remedy) {
      throw InputError(
          {.where = placed.where, .cause = readable(placed.box) + fault, .remedy = remedy});
    };
    if (!contains(hierarchy.bounds, box)) {
      refuse(" leaves the domain " + readable(hierarchy.axes.value_of(hierarchy.bounds)),
             "keep it within the domain");
    }
    if (!hierarchy.domains[level - 1].covers(box)) {
      refuse(fmt::format(" is not within the domain of level {}", level - 1),
             fmt::format("shrink it, or add it to level {} too", level - 1));
    }
    if (const Box cells = rounded_out(box, hierarchy.bases[level]);
        cells != box && !description.trim_to_cells) {
      refuse(
          fmt::format(" is not made of cells of level {}", level),
          "put its sides on that level's knots, as in " + readable(hierarchy.axes.value_of(cells)));
    }
  }
  return boxes;
}

/// Keeps of each domain its whole cells, and the domain of the next level.
void trim_to_cells(Hierarchy& hierarchy) {
  for (int level = hierarchy.levels() - 1; level > 0; --level) {
    std::vector<Box> partial;
    for (const Box& box : hierarchy.domains[level].outside().boxes()) {
      partial.push_back(rounded_out(box, hierarchy.bases[level]));
    }
    std::vector<Box> kept = partition(hierarchy.bounds, partial).free;
    std::ranges::copy(hierarchy.domains[level + 1].inside().boxes(), std::back_inserter(kept));
    hierarchy.domains[level] = Region(hierarchy.bounds, kept);
  }
}

}  // namespace

Region::Region(const Box& bounds, std::span<const Box> boxes) : bounds_(bounds) {
  Partition parts = partition(bounds, boxes);
  tree_ = std::move(parts.tree);
  inside_ = BoxIndex(std::move(parts.covered));
  outside_ = BoxIndex(std::move(parts.free));
}

Placement placement_of(std::span<const Box> support, const Region& own, const Region& next) {
  const auto lies_in = [&](const Region& region) {
    return std::ranges::all_of(support, [&](const Box& box) { return region.covers(box); });
  };
  const bool meets_next =
      std::ranges::any_of(support, [&](const Box& box) { return next.meets(box); });
  return {.in_own_domain = lies_in(own),
          .in_next_domain = meets_next && lies_in(next),
          .meets_next_domain = meets_next};
}

std::vector<Box> difference(const Region& outer, const Region& inner) {
  std::vector<Box> boxes;
  for (const Box& box : outer.inside().boxes()) {
    inner.for_each_outside(
        box, [&](Index gap) { boxes.push_back(intersection(box, inner.outside()[gap])); });
  }
  return boxes;
}

std::vector<std::vector<Box>> Hierarchy::rings() const {
  std::vector<std::vector<Box>> result(levels());
  for (int level = 0; level < levels(); ++level) {
    result[level] = difference(domains[level], domains[level + 1]);
  }
  return result;
}

bool Hierarchy::has_open_ends() const {
  return std::ranges::equal(bases.front(), bounds, [](const SplineBasis& basis, Interval side) {
    return basis.knots.front() == side.low && basis.knots.back() == side.high;
  });
}

// Each knot cell of a level within its domain holds a cell of the mesh.
std::int64_t Hierarchy::least_cells() const {
  std::int64_t most = 0;
  for (int level = 0; level < levels(); ++level) {
    std::vector<std::vector<KnotId>> breaks;
    for (const SplineBasis& factor : bases[level]) {
      std::ranges::unique_copy(factor.knots, std::back_inserter(breaks.emplace_back()));
    }
    std::int64_t cells = 0;
    for (Box box : domains[level].inside().boxes()) {
      for (Direction k = 0; k < box.size(); ++k) {
        const auto begin = breaks[k].begin();
        box[k] = {static_cast<Index>(std::ranges::lower_bound(breaks[k], box[k].low) - begin),
                  static_cast<Index>(std::ranges::upper_bound(breaks[k], box[k].high) - begin) - 1};
      }
      cells = saturating_product(cells + index_count(box), 1);
    }
    most = std::max(most, cells);
  }
  return most;
}

Mesh Hierarchy::mesh() const {
  const auto make = [&] {
    return patch_mesh(axes, bounds, rings(), {.bases = bases, .basis_of = all_indices(levels())});
  };
  return kept_mesh ? kept_mesh->get(make) : make();
}

Box rounded_out(Box box, const TensorBasis& basis) {
  for (Direction k = 0; k < box.size(); ++k) {
    box[k] = {basis[k].knots[basis[k].span_above(box[k].low)],
              basis[k].knots[basis[k].span_above(box[k].high - 1) + 1]};
  }
  return box;
}

Hierarchy hierarchy_of(const HierarchyDescription& description, std::vector<KnotValues> further,
                       Division division) {
  const int directions = description.degree.size();
  limits::kLevels.enforce(count(description.levels));
  std::vector<LevelKnots> knots;
  std::vector<KnotValues> values(directions);
  ParameterBox bounds;
  for (Direction k = 0; k < directions; ++k) {
    bounds.push_back(parameter_range(description, k));
    values[k] = knots.emplace_back(level_knots(description, k, division)).values;
    if (!further.empty()) {
      std::ranges::move(further[k], std::back_inserter(values[k]));
    }
  }
  for (const LevelDescription& level : description.levels) {
    for (const PlacedBox& placed : level.domain) {
      collect(placed.box, values);
    }
  }

  Hierarchy hierarchy{.axes = Axes(std::move(values)),
                      .bounds = {},
                      .bases = {},
                      .domains = {},
                      .periodic = description.periodic};
  hierarchy.bounds = hierarchy.axes.find(bounds);
  for (Direction k = 0; k < directions; ++k) {
    const std::vector<KnotId> on_axis = hierarchy.axes.find(k, knots[k].values);
    for (std::vector<Index>& level : knots[k].by_level) {
      std::ranges::for_each(level, [&](Index& knot) { knot = on_axis[knot]; });
    }
  }
  for (int level = 0; level <= count(description.levels); ++level) {
    const Degree& degree = level == 0 ? description.degree : description.levels[level - 1].degree;
    TensorBasis& basis = hierarchy.bases.emplace_back();
    for (Direction k = 0; k < directions; ++k) {
      basis.push_back({degree[k], std::move(knots[k].by_level[level])});
    }
    hierarchy.domains.emplace_back(hierarchy.bounds, level == 0
                                                         ? std::vector{hierarchy.bounds}
                                                         : boxes_of(description, hierarchy, level));
  }
  hierarchy.domains.emplace_back(hierarchy.bounds, std::span<const Box>());
  if (description.trim_to_cells) {
    trim_to_cells(hierarchy);
  }
  return hierarchy;
}

}  // namespace splinecert
