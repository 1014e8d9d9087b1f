#include "checker/naming.hpp"

namespace splinecert {

FunctionName name_of(const System& system, FunctionId function) {
  FunctionName name{.number = function};
  const Terms terms = system.functions[function];
  if (terms.size() == 1) {
    name.knots = system.bsplines.real(terms.front().index, system.mesh.axes);
  }
  if (!system.origins.empty()) {
    const auto [level, mother] = system.origins[function];
    name.level = level;
    if (terms.size() != 1 || terms.front().index != mother) {
      name.mother = system.bsplines.real(mother, system.mesh.axes);
    }
  }
  return name;
}

Relation named_relation(const System& system, VectorView relation) {
  Relation named;
  for (const auto& [function, coefficient] : relation) {
    named.push_back({name_of(system, function), coefficient});
  }
  return named;
}

RealCell cell_above(const Mesh& mesh, const Vertex& vertex) {
  Box grid_cell;
  for (const KnotId knot : vertex) {
    grid_cell.push_back({knot, knot + 1});
  }
  RealCell cell{mesh.axes.real(grid_cell)};
  if (!std::holds_alternative<NoSmoothness>(mesh.smoothness)) {
    mesh.tiling.tiles().for_each_meeting(
        grid_cell, [&](TileId tile) { cell = real_cell(mesh, mesh.tiling.cell_of(tile)); });
  }
  return cell;
}

RealCell real_cell(const Mesh& mesh, CellId cell) {
  RealCell boxes;
  for (const Box& box : mesh.tiling.boxes_of(cell)) {
    boxes.push_back(mesh.axes.real(box));
  }
  return boxes;
}

Vector unweighted(const System& system, FunctionId function) {
  const Terms terms = system.functions[function];
  return terms.size() == 1 ? Vector{{terms.front().index, 1}} : Vector(terms.begin(), terms.end());
}

RealPoint centre_of(const RealBox& box) {
  RealPoint centre;
  for (const auto& [low, high] : box) {
    centre.push_back((low + high) / 2);
  }
  return centre;
}

}  // namespace splinecert
