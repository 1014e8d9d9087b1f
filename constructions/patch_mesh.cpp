#include "constructions/patch_mesh.hpp"

#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

/// The cells of one level's grid, by the positions of their lower corners among its distinct knots.
class Grid {
 public:
  explicit Grid(const TensorBasis& basis) {
    for (const SplineBasis& factor : basis) {
      std::ranges::unique_copy(factor.knots, std::back_inserter(breaks_.emplace_back()));
    }
  }

  [[nodiscard]] Box cells_meeting(Box box) const {
    for (Direction k = 0; k < box.size(); ++k) {
      const auto begin = breaks_[k].begin();
      box[k] = {static_cast<Index>(std::ranges::upper_bound(breaks_[k], box[k].low) - begin) - 1,
                static_cast<Index>(std::ranges::lower_bound(breaks_[k], box[k].high) - begin)};
    }
    return box;
  }

  [[nodiscard]] Box cell(const MultiIndex& position) const {
    Box box;
    for (Direction k = 0; k < position.size(); ++k) {
      box.push_back({breaks_[k][position[k]], breaks_[k][position[k] + 1]});
    }
    return box;
  }

 private:
  std::vector<std::vector<KnotId>> breaks_;
};

/// Null unless the levels are those of a hierarchy.
std::shared_ptr<const Rings> rings_of(const Box& bounds,
                                      const std::vector<std::vector<Box>>& regions,
                                      const LevelSmoothness& levels) {
  if (levels.row_length > 1 || levels.basis_of != all_indices(count(levels.bases))) {
    return nullptr;
  }
  std::vector<int> level_of;
  for (int level = 0; level < count(regions); ++level) {
    level_of.insert(level_of.end(), regions[level].size(), level);
    for (Direction k = 0; k < bounds.size() && level > 0; ++k) {
      const SplineBasis& coarse = levels.bases[level - 1][k];
      const SplineBasis& fine = levels.bases[level][k];
      const bool has_all_knots =
          fine.degree == coarse.degree && std::ranges::includes(fine.knots, coarse.knots);
      if (!has_all_knots && !fine.includes(coarse.degree, coarse.knots, bounds[k])) {
        return nullptr;
      }
    }
  }
  return std::make_shared<Rings>(Rings{BoxIndex(concatenated(regions)), std::move(level_of)});
}

}  // namespace

Mesh patch_mesh(const Axes& axes, const Box& bounds, const std::vector<std::vector<Box>>& regions,
                LevelSmoothness smoothness) {
  const std::vector<Grid> grids(smoothness.bases.begin(), smoothness.bases.end());
  std::int64_t estimate = 0;
  for (int level = 0; level < count(regions); ++level) {
    for (const Box& box : regions[level]) {
      limits::kCells.enforce(estimate +=
                             index_count(grids[smoothness.basis_of[level]].cells_meeting(box)));
    }
  }

  std::vector<Box> tiles;
  Classes cells;
  for (int level = 0; level < count(regions); ++level) {
    const Grid& grid = grids[smoothness.basis_of[level]];
    const BoxIndex region(regions[level]);
    TupleTable cut;
    for (const Box& box : region.boxes()) {
      for_each_index(grid.cells_meeting(box), [&](const MultiIndex& position) {
        const Box cell = grid.cell(position);
        if (contains(box, cell)) {
          tiles.push_back(cell);
          cells.of.push_back(cells.size++);
        } else if (cut.insert(position)) {
          // Cutting along the foreign parts leaves whole what the region's own boxes divide.
          const BoxIndex rests(partition(cell, partition(cell, region.meeting(cell)).free).free);
          const Classes connected = components(rests, [](const Box&) { return true; });
          for (Index rest = 0; rest < rests.size(); ++rest) {
            tiles.push_back(rests[rest]);
            cells.of.push_back(cells.size + connected.of[rest]);
          }
          cells.size += connected.size;
        }
      });
    }
    smoothness.level_of.resize(cells.size, level);
  }
  smoothness.rings = rings_of(bounds, regions, smoothness);
  return {axes, Tiling(bounds, std::move(tiles), std::move(cells)), std::move(smoothness)};
}

}  // namespace splinecert
