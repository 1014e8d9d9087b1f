#include "constructions/hierarchical/hierarchical_mesh.hpp"

#include "exact/partition.hpp"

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

/// Boxes that fill a level's domain less the next one.
std::vector<Box> ring_of(const Hierarchy& hierarchy, int level) {
  std::vector<Box> ring;
  for (const Box& box : hierarchy.domains[level].inside().boxes()) {
    for (const Box& gap : hierarchy.domains[level + 1].outside().meeting(box)) {
      ring.push_back(intersection(box, gap));
    }
  }
  return ring;
}

}  // namespace

Mesh hierarchical_mesh(const Hierarchy& hierarchy) {
  std::vector<Grid> grids;
  std::vector<std::vector<Box>> rings;
  std::int64_t estimate = 0;
  for (int level = 0; level < hierarchy.levels(); ++level) {
    const Grid& grid = grids.emplace_back(hierarchy.bases[level]);
    for (const Box& box : rings.emplace_back(ring_of(hierarchy, level))) {
      limits::kCells.enforce(estimate += index_count(grid.cells_meeting(box)));
    }
  }

  std::vector<Box> tiles;
  Classes cells;
  LevelSmoothness smoothness{.levels = hierarchy.bases, .level_of = {}};
  for (int level = 0; level < hierarchy.levels(); ++level) {
    TupleTable cut;
    for (const Box& box : rings[level]) {
      for_each_index(grids[level].cells_meeting(box), [&](const MultiIndex& position) {
        const Box cell = grids[level].cell(position);
        if (contains(box, cell)) {
          tiles.push_back(cell);
          cells.of.push_back(cells.size++);
        } else if (cut.insert(position)) {
          const BoxIndex rests(
              partition(cell, hierarchy.domains[level + 1].inside().meeting(cell)).free);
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
  return {hierarchy.axes, Tiling(hierarchy.bounds, std::move(tiles), std::move(cells)),
          std::move(smoothness)};
}

}  // namespace splinecert
