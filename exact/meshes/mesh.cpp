#include "exact/meshes/mesh.hpp"

namespace splinecert {

MultiIndex LevelSmoothness::shared_derivatives(CellId a, CellId b, const Box& contact) const {
  const TensorBasis& higher_basis = between(a, b);
  MultiIndex shared(contact.size(), kAllDerivatives);
  for (Direction k = 0; k < contact.size(); ++k) {
    if (contact[k].is_point()) {
      shared[k] = higher_basis[k].degree + 1 - higher_basis[k].multiplicity(contact[k].low);
    }
  }
  return shared;
}

Mesh with_knots(const Mesh& mesh, std::vector<KnotValues> further) {
  for (Direction k = 0; k < count(further); ++k) {
    std::ranges::copy(mesh.axes[k], std::back_inserter(further[k]));
  }
  Axes axes(std::move(further));
  const auto moved = [&](const Box& box) { return axes.find(mesh.axes.value_of(box)); };
  const auto all_moved = [&](const BoxIndex& boxes) {
    std::vector<Box> result(boxes.size());
    std::ranges::transform(boxes.boxes(), result.begin(), moved);
    return result;
  };
  const Tiling& old = mesh.tiling;
  Classes cells;
  cells.size = old.cell_count();
  for (TileId tile = 0; tile < old.tiles().size(); ++tile) {
    cells.of.push_back(old.cell_of(tile));
  }
  Tiling tiling(moved(old.bounds()), all_moved(old.tiles()), std::move(cells),
                all_moved(old.gaps()));
  LevelSmoothness levels = mesh.smoothness.as<LevelSmoothness>();
  for (TensorBasis& basis : levels.bases) {
    for (Direction k = 0; k < count(basis); ++k) {
      basis[k].knots = axes.find(k, mesh.axes.value_of(k, basis[k].knots));
    }
  }
  if (levels.rings) {
    levels.rings = std::make_shared<Rings>(
        Rings{BoxIndex(all_moved(levels.rings->boxes)), levels.rings->level_of});
  }
  return {std::move(axes), std::move(tiling), std::move(levels)};
}

MeshRectangles level_rectangles(const Mesh& mesh, const Degree& degree,
                                const std::optional<Box>& window) {
  const auto& levels = mesh.smoothness.as<LevelSmoothness>();
  const Tiling& tiling = mesh.tiling;
  MeshRectangles rectangles(mesh.axes.directions());
  tiling.for_each_face_around(window.value_or(tiling.bounds()), [&](const Face& face) {
    const Direction k = normal_of(face.box);
    int multiplicity = degree[k] + 1;
    if (face.below != kNone && face.above != kNone) {
      const CellId below = tiling.cell_of(face.below);
      const CellId above = tiling.cell_of(face.above);
      multiplicity -= levels.shared_derivatives(below, above, face.box)[k];
    }
    if (multiplicity > 0) {
      rectangles.add({face.box, multiplicity});
    }
  });
  return rectangles;
}

}  // namespace splinecert
