#include "checker/overload.hpp"

#include "exact/peeling.hpp"

namespace splinecert {
namespace {

bool has_open_ends(const Tiling& tiling, const WallSmoothness& smoothness) {
  for (Direction k = 0; k < smoothness.degree.size(); ++k) {
    for (const KnotId side : {tiling.bounds()[k].low, tiling.bounds()[k].high}) {
      for (const Wall& wall : smoothness.walls.in_plane(k, side)) {
        if (smoothness.walls.least(wall.box) <= smoothness.degree[k]) {
          return false;
        }
      }
    }
  }
  return true;
}

/// One column for each j: the B-splines with a j-fold knot there.
void add_face_columns(const System& system, const Face& face, Lists<FunctionId>& columns) {
  std::vector<FunctionId> beside;
  const auto on = [&](TileId tile) {
    return tile == kNone ? std::span<const FunctionId>()
                         : columns[system.mesh.tiling.cell_of(tile)];
  };
  std::ranges::set_union(on(face.below), on(face.above), std::back_inserter(beside));
  std::erase_if(beside, [&](FunctionId function) {
    return !contains(system.bsplines.support(system.functions[function]), face.box);
  });
  const Direction k = normal_of(face.box);
  for (int j = 1; !beside.empty(); ++j) {
    std::erase_if(beside, [&](FunctionId function) {
      const BSplineId id = system.functions[function].front().index;
      return std::ranges::count(system.bsplines.knots(id, k), face.box[k].low) < j;
    });
    columns.append(beside);
  }
}

}  // namespace

std::optional<Overload> overload(Calculus& calculus) {
  const System& system = calculus.system();
  const Mesh& mesh = system.mesh;
  const auto* walls = std::get_if<WallSmoothness>(&mesh.smoothness);
  if (walls != nullptr && !has_open_ends(mesh.tiling, *walls)) {
    return std::nullopt;
  }

  const Incidence& on_cells = calculus.incidence();
  Overload result;
  std::vector<bool> overloaded(system.functions.size(), true);
  for (CellId cell = 0; cell < on_cells.size(); ++cell) {
    if (count(on_cells[cell]) > calculus.polynomials_on(cell)) {
      ++result.cells;
    } else {
      for (const FunctionId function : on_cells[cell]) {
        overloaded[function] = false;
      }
    }
  }
  result.functions = static_cast<Index>(std::ranges::count(overloaded, true));
  if (result.functions == 0) {
    return result;
  }

  Lists<FunctionId> columns;
  for (CellId cell = 0; cell < on_cells.size(); ++cell) {
    for (const FunctionId function : on_cells[cell]) {
      if (overloaded[function]) {
        columns.push(function);
      }
    }
    columns.close();
  }
  const std::vector<FunctionId> all = all_indices(system.functions.size());
  if (system.bsplines.size() > 0 &&
      std::ranges::all_of(all, [&](FunctionId f) { return system.functions[f].size() <= 1; })) {
    mesh.tiling.for_each_face([&](const Face& face) { add_face_columns(system, face, columns); });
  }
  const std::vector<FunctionId> left = peel(inverted(columns, count(all)), columns.size()).left;
  result.left_after_peeling =
      static_cast<Index>(std::ranges::count_if(left, [&](FunctionId f) { return overloaded[f]; }));
  return result;
}

}  // namespace splinecert
