#include "tests/support/naive_constructions.hpp"

#include <set>

namespace splinecert::naive {
namespace {

using Knots = std::vector<KnotValues>;
using Combination = std::map<Knots, Rational>;

int repeats(const KnotValues& knots, const Rational& knot) {
  return static_cast<int>(std::ranges::count(knots, knot));
}

/// The first direction fastest.
std::vector<Knots> tensor_bsplines(const Knots& knots, const Degree& degree) {
  std::vector<Knots> all(1);
  for (Direction k = 0; k < degree.size(); ++k) {
    std::vector<Knots> longer;
    for (Index i = 0; i + degree[k] + 2 <= count(knots[k]); ++i) {
      for (Knots bspline : all) {
        bspline.emplace_back(knots[k].begin() + i, knots[k].begin() + i + degree[k] + 2);
        longer.push_back(bspline);
      }
    }
    all = longer;
  }
  return all;
}

/// Boehm's rule.
void insert(const Knots& knots, const Rational& weight, Direction k, const Rational& knot,
            Combination& sum) {
  const KnotValues& t = knots[k];
  const int p = count(t) - 2;
  KnotValues more = t;
  more.insert(std::ranges::upper_bound(more, knot), knot);
  Knots child = knots;
  child[k].assign(more.begin(), more.end() - 1);
  sum[child] += knot < t[p] ? weight * (knot - t[0]) / (t[p] - t[0]) : weight;
  child[k].assign(more.begin() + 1, more.end());
  sum[child] += knot > t[1] ? weight * (t[p + 1] - knot) / (t[p + 1] - t[1]) : weight;
}

/// Inserts knots for as long as `wanted(knots, k, knot)` asks for one of the `candidates`.
Combination refine(Combination pending, const Knots& candidates,
                   const std::function<bool(const Knots&, Direction, const Rational&)>& wanted) {
  Combination done;
  while (!pending.empty()) {
    const auto node = pending.extract(pending.begin());
    bool is_split = false;
    for (Direction k = 0; k < count(candidates); ++k) {
      for (const Rational& knot : candidates[k]) {
        if (!is_split && node.key()[k].front() < knot && knot < node.key()[k].back() &&
            wanted(node.key(), k, knot)) {
          insert(node.key(), node.mapped(), k, knot, pending);
          is_split = true;
        }
      }
    }
    if (!is_split) {
      done[node.key()] += node.mapped();
    }
  }
  return done;
}

/// A B-spline is the mean of those of one degree more that repeat one of its knots.
Combination elevate(const Combination& sum, Direction k) {
  Combination result;
  for (const auto& [knots, weight] : sum) {
    for (Index i = 0; i < count(knots[k]); ++i) {
      Knots higher = knots;
      higher[k].insert(higher[k].begin() + i, knots[k][i]);
      result[higher] += weight / (count(knots[k]) - 1);
    }
  }
  return result;
}

Degree degree_at(const HierarchyDescription& hierarchy, int level) {
  return level == 0 ? hierarchy.degree : hierarchy.levels[level - 1].degree;
}

ParameterBox bounds_of(const HierarchyDescription& hierarchy) {
  ParameterBox bounds;
  for (Direction k = 0; k < hierarchy.degree.size(); ++k) {
    bounds.push_back({hierarchy.knots[k][hierarchy.degree[k]],
                      hierarchy.knots[k].rbegin()[hierarchy.degree[k]]});
  }
  return bounds;
}

int level_of(const HierarchyDescription& hierarchy, const ParameterBox& cell) {
  return static_cast<int>(
      std::ranges::count_if(hierarchy.levels, [&](const LevelDescription& level) {
        return std::ranges::any_of(level.domain,
                                   [&](const PlacedBox& b) { return contains(b.box, cell); });
      }));
}

/// From the B-splines of the level before to those of `level`, which has these knots.
Combination on_next_level(Combination sum, const HierarchyDescription& hierarchy,
                          const Knots& knots, int level) {
  for (Direction k = 0; k < hierarchy.degree.size(); ++k) {
    for (int p = degree_at(hierarchy, level - 1)[k]; p < degree_at(hierarchy, level)[k]; ++p) {
      sum = elevate(sum, k);
    }
  }
  return refine(sum, knots, [&](const Knots& own, Direction k, const Rational& knot) {
    return repeats(own[k], knot) < repeats(knots[k], knot);
  });
}

/// Children are in one part if a chain of them, each sharing a cell with the next, joins them.
std::vector<std::vector<WeightedBSpline>> parts_of(const Combination& children,
                                                   const std::vector<ParameterBox>& cells) {
  std::vector<std::vector<WeightedBSpline>> parts;
  for (const auto& [knots, weight] : children) {
    parts.push_back({{knots, weight}});
  }
  for (const ParameterBox& cell : cells) {
    const auto others =
        std::ranges::partition(parts, [&](const std::vector<WeightedBSpline>& part) {
          return std::ranges::none_of(part, [&](const WeightedBSpline& term) {
            return contains(support_of(term.knots), cell);
          });
        });
    if (others.size() > 1) {
      std::vector<WeightedBSpline> joined = concatenated(std::vector(others.begin(), others.end()));
      parts.erase(others.begin(), others.end());
      parts.push_back(std::move(joined));
    }
  }
  return parts;
}

/// Those of each level that count as lying in its domain.
std::vector<std::set<Knots>> chosen_bsplines(const HierarchyDescription& hierarchy,
                                             const std::vector<Knots>& knots,
                                             const std::function<int(const Knots&)>& depth,
                                             bool simplified) {
  std::vector<std::set<Knots>> chosen(knots.size());
  for (int level = 0; level < count(knots); ++level) {
    for (const Knots& bspline : tensor_bsplines(knots[level], degree_at(hierarchy, level))) {
      if (depth(bspline) >= level && (level == 0 || !simplified)) {
        chosen[level].insert(bspline);
      }
    }
    for (const Knots& parent : level > 0 && simplified ? chosen[level - 1] : std::set<Knots>()) {
      if (depth(parent) >= level) {
        for (const auto& [child, weight] :
             on_next_level({{parent, 1}}, hierarchy, knots[level], level)) {
          chosen[level].insert(child);
        }
      }
    }
  }
  return chosen;
}

}  // namespace

MeshDescription mesh_of(const LrDescription& lr) {
  LinesDescription shape{support_of(lr.knots), {}};
  for (Direction k = 0; k < lr.degree.size(); ++k) {
    for (const Rational& knot : lr.knots[k]) {
      shape.lines.push_back({shape.domain, repeats(lr.knots[k], knot)});
      shape.lines.back().at[k] = {knot, knot};
    }
  }
  shape.lines.insert(shape.lines.end(), lr.splits.begin(), lr.splits.end());
  return {lr.degree, shape};
}

std::map<std::vector<KnotValues>, Rational> lr_bsplines(const LrDescription& lr) {
  Combination bsplines;
  for (const Knots& knots : tensor_bsplines(lr.knots, lr.degree)) {
    bsplines[knots] = 1;
  }
  LrDescription so_far{lr.degree, lr.knots};
  Knots values = lr.knots;
  for (const PlacedRectangle& split : lr.splits) {
    so_far.splits.push_back(split);
    collect(split.at, values);
    const std::vector<PlacedRectangle> lines =
        std::get<LinesDescription>(mesh_of(so_far).shape).lines;
    const std::vector<ParameterBox> cells = grid_cells(values);
    bsplines = refine(bsplines, values, [&](const Knots& knots, Direction k, const Rational& knot) {
      const ParameterBox support = support_of(knots);
      return std::ranges::all_of(cells, [&](const ParameterBox& cell) {
        if (cell[k].low != knot || !contains(support, cell)) {
          return true;
        }
        ParameterBox face = cell;
        face[k].high = knot;
        return multiplicity(lines, face) > repeats(knots[k], knot);
      });
    });
  }
  return bsplines;
}

std::vector<std::vector<KnotValues>> level_knots(const HierarchyDescription& hierarchy) {
  std::vector<Knots> all{hierarchy.knots};
  for (const LevelDescription& level : hierarchy.levels) {
    Knots fine = level.knots;
    for (Direction k = count(fine); k < level.degree.size(); ++k) {
      const KnotValues& coarse = all.back()[k];
      const int rise = level.degree[k] - degree_at(hierarchy, count(all) - 1)[k];
      std::map<Rational, int> multiplicities;
      for (Index i = 0; i < count(coarse); ++i) {
        for (int part = 1; part < level.split[k] && i > 0; ++part) {
          multiplicities.emplace(
              coarse[i - 1] + (coarse[i] - coarse[i - 1]) * part / level.split[k],
              level.multiplicity[k]);
        }
        multiplicities[coarse[i]] =
            std::max(level.multiplicity[k], repeats(coarse, coarse[i]) + rise);
      }
      KnotValues& knots = fine.emplace_back();
      for (const auto& [knot, times] : multiplicities) {
        knots.insert(knots.end(), times, knot);
      }
    }
    all.push_back(fine);
  }
  return all;
}

Grid grid_of(const HierarchyDescription& hierarchy, std::vector<KnotValues> further) {
  const std::vector<Knots> knots = level_knots(hierarchy);
  further.resize(hierarchy.degree.size());
  for (Direction k = 0; k < count(further); ++k) {
    further[k].insert(further[k].end(), knots.back()[k].begin(), knots.back()[k].end());
  }
  Grid grid{.top = degree_at(hierarchy, count(hierarchy.levels)),
            .cells = grid_cells(further),
            .degrees = {},
            .continuous = {},
            .at_boundary = {}};
  std::erase_if(grid.cells,
                [&](const ParameterBox& cell) { return !contains(bounds_of(hierarchy), cell); });
  std::vector<int> levels;
  for (const ParameterBox& cell : grid.cells) {
    grid.degrees.push_back(degree_at(hierarchy, levels.emplace_back(level_of(hierarchy, cell))));
  }
  grid.continuous = [=](Index a, Index b, const ParameterBox& contact) {
    const int level = std::max(levels[a], levels[b]);
    MultiIndex continuous = degree_at(hierarchy, level);
    for (Direction k = 0; k < continuous.size(); ++k) {
      continuous[k] +=
          1 - (contact[k].low == contact[k].high ? repeats(knots[level][k], contact[k].low) : 0);
    }
    return continuous;
  };
  return grid;
}

Grid grid_of(const PatchworkDescription& patchwork) {
  Grid grid{.top = patchwork.spaces.front().degree,
            .cells = {},
            .degrees = {},
            .continuous = {},
            .at_boundary = {}};
  Knots values(grid.top.size());
  for (const PatchworkDescription::Patch& patch : patchwork.patches) {
    const PatchworkDescription::Space& space = patchwork.spaces[patch.space];
    for (Direction k = 0; k < grid.top.size(); ++k) {
      grid.top[k] = std::max(grid.top[k], space.degree[k]);
      values[k].insert(values[k].end(), space.knots[k].begin(), space.knots[k].end());
    }
    std::ranges::for_each(patch.region,
                          [&](const PlacedBox& placed) { collect(placed.box, values); });
  }
  grid.cells = grid_cells(values);
  std::vector<Index> owners;
  for (const ParameterBox& cell : grid.cells) {
    const auto owner =
        std::ranges::find_if(patchwork.patches, [&](const PatchworkDescription::Patch& patch) {
          return std::ranges::any_of(patch.region,
                                     [&](const PlacedBox& b) { return contains(b.box, cell); });
        });
    owners.push_back(static_cast<Index>(owner - patchwork.patches.begin()));
    grid.degrees.push_back(patchwork.spaces[owner->space].degree);
  }
  grid.continuous = [=](Index a, Index b, const ParameterBox& contact) {
    const PatchworkDescription::Space& space =
        patchwork.spaces[patchwork.patches[std::max(owners[a], owners[b])].space];
    MultiIndex continuous;
    for (Direction k = 0; k < space.degree.size(); ++k) {
      continuous.push_back(contact[k].low == contact[k].high
                               ? space.degree[k] + 1 - repeats(space.knots[k], contact[k].low)
                               : 100);
    }
    return continuous;
  };
  return grid;
}

std::vector<std::vector<WeightedBSpline>> hierarchical_bsplines(
    const HierarchyDescription& hierarchy, bool truncated, bool simplified) {
  const std::vector<Knots> knots = level_knots(hierarchy);
  const Grid grid = grid_of(hierarchy);
  std::vector<int> levels(grid.cells.size());
  std::ranges::transform(grid.cells, levels.begin(),
                         [&](const ParameterBox& c) { return level_of(hierarchy, c); });
  // The last domain that holds the support; beyond all levels if it misses the parameter domain.
  const auto depth = [&](const Knots& bspline) {
    const ParameterBox support = support_of(bspline);
    int least = count(knots);
    for (Index cell = 0; cell < count(levels); ++cell) {
      least = contains(support, grid.cells[cell]) ? std::min(least, levels[cell]) : least;
    }
    return least;
  };
  const std::vector<std::set<Knots>> chosen = chosen_bsplines(hierarchy, knots, depth, simplified);
  const auto truncate = [&](Combination sum, int level) {
    sum = on_next_level(sum, hierarchy, knots[level], level);
    std::erase_if(sum, [&](const auto& term) { return chosen[level].contains(term.first); });
    return sum;
  };

  std::vector<std::vector<WeightedBSpline>> functions;
  for (int level = 0; level < count(knots); ++level) {
    for (const Knots& mother : tensor_bsplines(knots[level], degree_at(hierarchy, level))) {
      if (depth(mother) != level || !chosen[level].contains(mother)) {
        continue;
      }
      Combination sum{{mother, 1}};
      for (int finer = level + 1; truncated && finer < count(knots); ++finer) {
        sum = truncate(sum, finer);
      }
      std::vector<WeightedBSpline>& terms = functions.emplace_back();
      for (const auto& [bspline, weight] : sum) {
        terms.push_back({bspline, weight});
      }
    }
  }
  return functions;
}

std::vector<Dense> decoupled_bsplines(const HierarchyDescription& hierarchy) {
  const std::vector<Knots> knots = level_knots(hierarchy);
  const Grid grid = grid_of(hierarchy);
  const auto cells_up_to = [&](int level) {
    std::vector<ParameterBox> cells = grid.cells;
    std::erase_if(cells,
                  [&](const ParameterBox& cell) { return level_of(hierarchy, cell) > level; });
    return cells;
  };
  std::vector<Dense> functions;
  for (int level = 0; level < count(knots); ++level) {
    const std::vector<ParameterBox> ring = cells_up_to(level);
    const std::vector<ParameterBox> ring_before = cells_up_to(level - 1);
    for (const Knots& whole : tensor_bsplines(knots[level], degree_at(hierarchy, level))) {
      std::vector<std::vector<WeightedBSpline>> parts{{WeightedBSpline{whole}}};
      if (level + 1 < count(knots)) {
        parts = parts_of(on_next_level({{whole, 1}}, hierarchy, knots[level + 1], level + 1), ring);
      }
      for (const std::vector<WeightedBSpline>& part : parts) {
        const Dense function = grid.function(part);
        if (!is_zero(grid.part(function, ring)) && is_zero(grid.part(function, ring_before))) {
          functions.push_back(function);
        }
      }
    }
  }
  return functions;
}

}  // namespace splinecert::naive
