#include "dimension/formula.hpp"

#include "dimension/vertices.hpp"

namespace splinecert {
namespace {

bool in_domain(const Tiling& tiling, const Box& box) {
  if (tiling.gaps().size() == 0) {
    return contains(tiling.bounds(), box);
  }
  return tiling.tiles().search([&](const Box& tile) { return contains(tile, box); },
                               [](TileId) { return true; });
}

}  // namespace

std::int64_t combinatorial_dimension(const Tiling& tiling, const WallSmoothness& smoothness) {
  // The sum is the same over the boxes of the full grid, with multiplicity 0 off the walls. Group
  // those by their lower corner: where no wall of some direction passes, the group cancels.
  const int directions = smoothness.degree.size();
  std::int64_t sum = 0;
  for (const Vertex& vertex : vertices(smoothness.walls, tiling.bounds())) {
    for_each_index(Box(directions, {0, 2}), [&](const MultiIndex& extent) {
      Box box;
      for (Direction k = 0; k < directions; ++k) {
        box.push_back({vertex[k], vertex[k] + extent[k]});
      }
      std::int64_t term = in_domain(tiling, box) ? 1 : 0;
      for (Direction k = 0; k < directions; ++k) {
        const int order = smoothness.degree[k] + 1;
        term *= extent[k] == 1 ? order : multiplicity_around(smoothness.walls, k, box) - order;
      }
      sum += term;
    });
  }
  return sum;
}

}  // namespace splinecert
