#include "checker/mesh_kind.hpp"

#include <algorithm>

#include "checker/boxes/boxes.hpp"
#include "checker/figures/figures.hpp"
#include "checker/joined/joined.hpp"
#include "checker/triangles/triangles.hpp"
#include "dimension/box_mesh_space.hpp"
#include "dimension/cone_space.hpp"
#include "dimension/fitting_bsplines.hpp"
#include "dimension/formula.hpp"
#include "dimension/level_space.hpp"

namespace splinecert {

namespace {

const BoxMeshSmoothness& box_mesh_of(const Mesh& mesh) {
  return mesh.smoothness.as<BoxMeshSmoothness>();
}
const LevelSmoothness& levels_of(const Mesh& mesh) { return mesh.smoothness.as<LevelSmoothness>(); }

MeshSummary summary_of_grid(const Mesh& mesh) {
  MeshSummary summary{.degrees = {}, .cells = 1};
  for (const Interval side : mesh.tiling.bounds()) {
    summary.cells *= side.high - side.low;
  }
  return summary;
}

MeshSummary summary_of_levels(const Mesh& mesh) {
  const LevelSmoothness& levels = levels_of(mesh);
  MeshSummary summary{.degrees = {}, .cells = mesh.tiling.cell_count()};
  for (CellId cell = 0; cell < mesh.tiling.cell_count(); ++cell) {
    if (cell == 0 || levels.level_of[cell] != levels.level_of[cell - 1]) {
      push_if_new(summary.degrees, levels.degree_on(cell));
    }
  }
  return summary;
}

bool box_mesh_has_open_ends(const Mesh& mesh) {
  const auto& [degree, rectangles] = box_mesh_of(mesh);
  for (Direction k = 0; k < degree.size(); ++k) {
    for (const KnotId side : {mesh.tiling.bounds()[k].low, mesh.tiling.bounds()[k].high}) {
      for (const MeshRectangle& rectangle : rectangles.in_plane(k, side)) {
        if (rectangles.least(rectangle.box) <= degree[k]) {
          return false;
        }
      }
    }
  }
  return true;
}

std::vector<BSplineId> fitting_on_box_mesh(const Mesh& mesh, const Box& window,
                                           BSplineTable& table) {
  return fitting_bsplines(mesh.tiling, box_mesh_of(mesh), window, table);
}

constexpr MeshKind kWithoutMesh{
    .shape = &kBoxes, .summary = summary_of_grid, .lines = [](const System& system) {
      return knot_rectangles(system.bsplines(), system.functions().items());
    }};

constexpr MeshKind kBoxMesh{
    .shape = &kBoxes,
    .summary =
        [](const Mesh& mesh) {
          return MeshSummary{{box_mesh_of(mesh).degree}, mesh.tiling.cell_count()};
        },
    .degree_on = [](const Mesh& mesh, CellId) { return box_mesh_of(mesh).degree; },
    .lines = [](const System& system) { return box_mesh_of(system.mesh()).rectangles; },
    .continuities = continuities_on_box_mesh,
    .has_open_ends = box_mesh_has_open_ends,
    .space = [](const Mesh& mesh, Method, Primes) -> std::unique_ptr<SplineSpace> {
      return box_mesh_space(mesh);
    },
    .membership = membership_on_box_mesh,
    .formula =
        [](const Mesh& mesh) { return combinatorial_dimension(mesh.tiling, box_mesh_of(mesh)); },
    .generic = generic_dimension_on_box_mesh,
    .fitting_bsplines =
        [](const Mesh& mesh, BSplineTable& table) {
          return fitting_on_box_mesh(mesh, mesh.tiling.bounds(), table);
        },
    .fitting_within = fitting_on_box_mesh};

constexpr MeshKind kLevelMesh{
    .shape = &kBoxes,
    .summary = summary_of_levels,
    .degree_on = [](const Mesh& mesh, CellId cell) { return levels_of(mesh).degree_on(cell); },
    .level_of =
        [](const Mesh& mesh, CellId cell) {
          return levels_of(mesh).level_of[cell] / levels_of(mesh).row_length;
        },
    .lines = [](const System& system) { return lines_between_levels(system.mesh()); },
    .continuities = continuities_on_levels,
    .space = [](const Mesh& mesh, Method, Primes) -> std::unique_ptr<SplineSpace> {
      return level_space(mesh);
    },
    .membership = membership_on_levels,
    .generic = generic_dimension_on_levels,
    .fitting_bsplines =
        [](const Mesh& mesh, BSplineTable& table) {
          return fitting_bsplines_on_levels(mesh, mesh.tiling.bounds(), table);
        }};

constexpr MeshKind kTriangleMesh{
    .shape = &kTriangles,
    .summary = [](const Mesh& mesh) { return MeshSummary{{}, cell_count(mesh)}; },
    .degree_on = [](const Mesh&, CellId) { return Degree{2, 2}; },
    .level_of = [](const Mesh& mesh,
                   CellId cell) { return triangles_of(mesh).triangles[cell].level; },
    .space = [](const Mesh& mesh, Method, Primes) -> std::unique_ptr<SplineSpace> {
      return std::make_unique<ConeSpace>(triangles_of(mesh));
    }};

}  // namespace

const MeshKind& kind_of(const Mesh& mesh) {
  return *mesh.smoothness.by_kind(
      [](const NoSmoothness&) { return &kWithoutMesh; },
      [](const BoxMeshSmoothness&) { return &kBoxMesh; },
      [](const LevelSmoothness&) { return &kLevelMesh; },
      [](const CrissCross&) { return &kTriangleMesh; },
      [](const SeamSmoothness& seams) { return &joined_kind(*seams.atlas); });
}

}  // namespace splinecert
