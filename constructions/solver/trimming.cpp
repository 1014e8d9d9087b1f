#include "constructions/solver/trimming.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "constructions/solver/shapes.hpp"
#include "exact/boxes/partition.hpp"
#include "exact/coordinates/jump_coordinates.hpp"

namespace splinecert {
namespace {

/// Finds few boxes that fill the active tiles of a box, and few that fill the others.
class ActiveBoxes {
 public:
  ActiveBoxes(const Tiling& tiling, const std::vector<bool>& is_active)
      : tiling_(tiling), is_active_(is_active) {}

  /// The inactive ones, and the active ones.
  std::array<std::vector<Box>, 2> within(const Box& box) {
    std::vector<TileId> tiles;
    tiling_.tiles().for_each_meeting(box, [&](TileId tile) { tiles.push_back(tile); });
    divide(box, std::move(tiles), 0);
    return {merged(std::exchange(found_[0], {})), merged(std::exchange(found_[1], {}))};
  }

 private:
  /// Cuts take turns: along the hull of one sort, which finds straight borders, and in the middle.
  void divide(const Box& box, std::vector<TileId> tiles, int depth) {
    watch_the_time();
    std::array<std::optional<Box>, 2> hulls;
    for (const TileId tile : tiles) {
      std::optional<Box>& around = hulls.at(is_active_[tiling_.cell_of(tile)] ? 1 : 0);
      around = around ? hull(*around, tiling_.tiles()[tile]) : tiling_.tiles()[tile];
    }
    const std::optional<Box>& outside = hulls[0];
    const std::optional<Box>& inside = hulls[1];
    if (!outside || !inside) {
      found_.at(inside ? 1 : 0).push_back(box);
      return;
    }
    std::optional<Box> cut =
        depth % 2 == 0 ? side_within(box, std::array{*outside, *inside}, depth / 2) : std::nullopt;
    for (Index stride = 1 + (count(tiles) / 16); !cut; stride = 1) {
      std::vector<Box> samples;
      for (Index i = 0; i < count(tiles); i += stride) {
        samples.push_back(tiling_.tiles()[tiles[i]]);
      }
      cut = side_within(box, samples, depth / 2);
    }
    const Direction k = normal_of(*cut);
    std::array halves{box, box};
    halves[0][k].high = halves[1][k].low = (*cut)[k].low;
    std::vector<TileId> upper = tiles;
    std::erase_if(tiles,
                  [&](TileId tile) { return !tiling_.tiles()[tile][k].meets(halves[0][k]); });
    std::erase_if(upper,
                  [&](TileId tile) { return !tiling_.tiles()[tile][k].meets(halves[1][k]); });
    divide(halves[0], std::move(tiles), depth + 1);
    divide(halves[1], std::move(upper), depth + 1);
  }

  /// The median one, in the first direction from this turn's on that has any.
  static std::optional<Box> side_within(const Box& box, std::span<const Box> others, int turn) {
    for (int tried = 0; tried < box.size(); ++tried) {
      const Direction k = (turn + tried) % box.size();
      std::vector<KnotId> knots;
      for (const Box& other : others) {
        knots.insert(knots.end(), {other[k].low, other[k].high});
      }
      std::erase_if(knots, [&](KnotId knot) { return !box[k].surrounds(knot); });
      if (!knots.empty()) {
        std::ranges::sort(knots);
        return section(box, k, knots[knots.size() / 2]);
      }
    }
    return std::nullopt;
  }

  const Tiling& tiling_;
  const std::vector<bool>& is_active_;  ///< By cell.
  std::array<std::vector<Box>, 2> found_;
};

Tiling active_tiling(const Tiling& whole, const std::vector<bool>& is_active,
                     std::vector<Box> gaps) {
  Classes cells;
  std::vector<CellId> number_of(is_active.size());
  for (CellId cell = 0; cell < count(is_active); ++cell) {
    number_of[cell] = is_active[cell] ? cells.size++ : kNone;
  }
  std::vector<Box> tiles;
  tiles.reserve(cells.size);
  for (TileId tile = 0; tile < whole.tiles().size(); ++tile) {
    if (is_active[whole.cell_of(tile)]) {
      tiles.push_back(whole.tiles()[tile]);
      cells.of.push_back(number_of[whole.cell_of(tile)]);
    }
  }
  std::ranges::copy(whole.gaps().boxes(), std::back_inserter(gaps));
  return {whole.bounds(), std::move(tiles), std::move(cells), merged(std::move(gaps))};
}

/// The lines end at the gaps, and the splines may jump there.
BoxMeshSmoothness smoothness_within(const Tiling& tiling, const BoxMeshSmoothness& whole) {
  BoxMeshSmoothness part{whole.degree, MeshRectangles(whole.degree.size())};
  const Box& bounds = tiling.bounds();
  for (Direction k = 0; k < bounds.size(); ++k) {
    for (KnotId knot = bounds[k].low; knot <= bounds[k].high; ++knot) {
      for (const auto& [box, multiplicity] : whole.rectangles.in_plane(k, knot)) {
        std::vector<Box> near;
        tiling.gaps().for_each_touching(box,
                                        [&](Index gap) { near.push_back(tiling.gaps()[gap]); });
        for (const Box& piece : partition(box, near).free) {
          part.rectangles.add({piece, multiplicity});
        }
      }
    }
  }
  for (const Box& gap : tiling.gaps().boxes()) {
    tiling.tiles().for_each_touching(gap, [&](TileId tile) {
      if (const Box face = intersection(gap, tiling.tiles()[tile]); codimension(face) == 1) {
        part.rectangles.add({face, whole.degree[normal_of(face)] + 1});
      }
    });
  }
  return part;
}

Mesh active_mesh(const Mesh& mesh, const std::vector<bool>& is_active) {
  ActiveBoxes boxes(mesh.tiling, is_active);
  const auto* whole = mesh.smoothness.as_if<LevelSmoothness>();
  const std::vector<Box> regions =
      whole != nullptr && whole->rings
          ? std::vector(whole->rings->boxes.boxes().begin(), whole->rings->boxes.boxes().end())
          : mesh.tiling.clip(mesh.tiling.bounds());
  std::vector<Box> gaps;
  std::vector<Box> kept;
  std::vector<int> ring_of;
  for (Index region = 0; region < count(regions); ++region) {
    const auto [inactive, active] = boxes.within(regions[region]);
    gaps.insert(gaps.end(), inactive.begin(), inactive.end());
    kept.insert(kept.end(), active.begin(), active.end());
    ring_of.resize(kept.size(),
                   whole != nullptr && whole->rings ? whole->rings->level_of[region] : 0);
  }
  Tiling tiling = active_tiling(mesh.tiling, is_active, std::move(gaps));
  if (whole == nullptr) {
    BoxMeshSmoothness smoothness =
        smoothness_within(tiling, mesh.smoothness.as<BoxMeshSmoothness>());
    return {mesh.axes, std::move(tiling), std::move(smoothness)};
  }
  LevelSmoothness levels = *whole;
  levels.level_of.clear();
  for (CellId cell = 0; cell < count(is_active); ++cell) {
    if (is_active[cell]) {
      levels.level_of.push_back(whole->level_of[cell]);
    }
  }
  if (levels.rings) {
    levels.rings = std::make_shared<Rings>(Rings{BoxIndex(std::move(kept)), std::move(ring_of)});
  }
  return {mesh.axes, std::move(tiling), std::move(levels)};
}

std::vector<FunctionId> living_on(const Tiling& tiling, const System& system) {
  JumpCoordinates jumps(system.mesh().axes, system.bsplines());
  const auto is_zero = [&](FunctionId function) {
    const Terms terms = system.functions()[function];
    // Only terms of both signs can cancel.
    if (std::ranges::any_of(terms,
                            [](const Entry<Rational>& term) { return term.value.sign() < 0; })) {
      jumps.add(terms, tiling);
      return jumps.take().empty();
    }
    return std::ranges::none_of(terms, [&](const Entry<Rational>& term) {
      const Box support = system.bsplines().support(term.index);
      return meets(support, tiling.bounds()) &&
             (!tiling.gaps().any_meets(support) || tiling.tiles().any_meets(support));
    });
  };
  std::vector<FunctionId> living = all_indices(system.functions().size());
  std::erase_if(living, is_zero);
  return living;
}

std::vector<FunctionId> without_anchor(const SystemDraft& system) {
  const Rings& rings = *system.mesh.smoothness.as<LevelSmoothness>().rings;
  std::vector<FunctionId> loose = all_indices(system.functions.size());
  std::erase_if(loose, [&](FunctionId function) {
    const Origin origin = system.origins[function];
    const Box support = system.bsplines.support(origin.mother);
    return !system.mesh.tiling.gaps().any_meets(support) ||
           rings.boxes.any_touching(support, [&](Index box) {
             return rings.level_of[box] == origin.level && meets(rings.boxes[box], support);
           });
  });
  return loose;
}

/// What is true on each cell stays true.
KnownTheorems theorems_after_trimming(const KnownTheorems& whole, const SystemDraft& part) {
  KnownTheorems theorems{.independence = whole.local_independence,
                         .local_independence = whole.local_independence,
                         .in_space = whole.in_space,
                         .unity = whole.unity,
                         .preservation = whole.preservation};
  if (whole.anchors) {
    theorems.anchors = {whole.anchors->is_truncated, without_anchor(part)};
  }
  return theorems;
}

}  // namespace

Mesh trimmed(const Mesh& mesh, const TrimDescription& shapes) {
  const Tiling& tiling = mesh.tiling;
  const BoxIndex cover(grid_cells_meeting(shapes, mesh.axes, tiling.bounds()));
  std::vector<bool> is_active(tiling.cell_count());
  for (TileId tile = 0; tile < tiling.tiles().size(); ++tile) {
    if (cover.any_meets(tiling.tiles()[tile])) {
      is_active[tiling.cell_of(tile)] = true;
    }
  }
  const auto active = std::ranges::count(is_active, true);
  if (active == 0) {
    throw InputError(
        {shapes.where, "the trim leaves no cell: its shapes are flat, or miss the patch",
         "give shapes for the part that is kept, within " + readable(domain_of(mesh))});
  }
  return active == tiling.cell_count() ? mesh : active_mesh(mesh, is_active);
}

SystemDraft trimmed(const System& system, const TrimDescription& shapes) {
  Mesh mesh = trimmed(system.mesh(), shapes);
  std::vector<FunctionId> kept = living_on(mesh.tiling, system);
  SystemDraft part = system.draft(kept, std::move(mesh));
  const Index dropped = system.functions().size() - count(kept);
  const bool is_whole =
      dropped == 0 && part.mesh.tiling.cell_count() == system.mesh().tiling.cell_count();
  part.theorems = is_whole ? system.theorems() : theorems_after_trimming(system.theorems(), part);
  if (const std::optional<RoundedWeights>& rounded = system.rounded_weights();
      rounded && rounded->shortcut && part.rounded_weights) {
    part.rounded_weights->shortcut = [system, kept, on_whole = rounded->shortcut](const System&) {
      std::optional<std::vector<Rational>> weights = on_whole(system);
      if (weights) {
        std::ranges::transform(kept, weights->begin(),
                               [&](FunctionId own) { return (*weights)[own]; });
        weights->resize(kept.size());
      }
      return weights;
    };
  }
  part.restriction = {dropped, std::move(kept)};
  return part;
}

}  // namespace splinecert
