#include "formats/pictures/mesh_layers.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "checker/mesh_kind.hpp"
#include "formats/pictures/merging.hpp"
#include "formats/pictures/palette.hpp"

namespace splinecert {
namespace {

std::vector<std::vector<Path>> cells_by_level(const Mesh& mesh, const View& view) {
  std::vector<std::vector<Path>> cells;
  for (CellId cell = 0; kind_of(mesh).level_of != nullptr && cell < cell_count(mesh); ++cell) {
    const int level = kind_of(mesh).level_of(mesh, cell);
    cells.resize(std::max(count(cells), level + 1));
    add_cell(mesh, cell, view, cells[level]);
  }
  return cells;
}

/// Later ones are darker. Of many, the legend names only some.
std::vector<Layer> tinted_cells(const std::vector<std::vector<Path>>& cells, const char* noun) {
  constexpr int kMostLabels = 5;
  const int last = count(cells) - 1;
  const int stride = 1 + (last / kMostLabels);
  std::vector<Layer> layers;
  for (int i = 0; i <= last; ++i) {
    layers.push_back({i % stride == 0 || i == last ? fmt::format("{} {}", noun, i) : "",
                      {Shape::kFills, level_tint(1.0 * i / std::max(last, 2))},
                      merged_areas(cells[i])});
  }
  return layers;
}

void add_lines(const Axes& axes, const MeshRectangles& rectangles, bool is_labelled,
               const View& view, std::vector<Layer>& layers) {
  std::map<int, std::vector<Path>> lines;
  for (Direction k = 0; k < axes.directions(); ++k) {
    for (KnotId knot = 0; knot < count(axes[k]); ++knot) {
      for (const auto& [box, multiplicity] : rectangles.in_plane(k, knot)) {
        view.add(axes.value_of(box), lines[multiplicity]);
      }
    }
  }
  for (auto& [multiplicity, paths] : lines) {
    // The others lie in the plane of the slice.
    std::erase_if(paths, [](const Path& path) { return path.points.size() != 2; });
    layers.push_back({is_labelled ? fmt::format("multiplicity {}", multiplicity) : "knot line",
                      {Shape::kLines, view.is_graph() ? kFaintGrey : kMeshGrey,
                       std::min((0.5 * multiplicity) - 0.1, 2.8)},
                      merged_lines(paths)});
  }
}

}  // namespace

void add_cell(const Mesh& mesh, CellId cell, const View& view, std::vector<Path>& paths) {
  view.add(shape_of(mesh).outline(mesh, cell), paths);
}

std::vector<Layer> mesh_layers(const System& system, bool has_patches, const View& view) {
  const Mesh& mesh = system.mesh();
  const std::vector<std::vector<Path>> cells = cells_by_level(mesh, view);
  std::vector<Layer> layers = tinted_cells(cells, has_patches ? "patch" : "level");
  std::vector<Path> borders;
  for (Index i = 0; has_patches && i < count(layers); ++i) {
    std::ranges::copy(layers[i].paths, std::back_inserter(borders));
  }
  std::vector<Path> outside;
  const bool are_between_patches = atlas_of(mesh) != nullptr && atlas_of(mesh)->charts.size() > 1;
  for (const Box& gap : are_between_patches ? std::span<const Box>() : mesh.tiling.gaps().boxes()) {
    view.add(mesh.axes.value_of(gap), outside);
  }
  layers.push_back({"outside the domain", {Shape::kFills, kOutsideTint}, merged_areas(outside)});
  if (const auto lines = kind_of(mesh).lines) {
    add_lines(mesh.axes, lines(system), has_space(mesh), view, layers);
  } else {
    layers.push_back({"", {Shape::kLines, kMeshGrey, 0.2}, merged_lines(concatenated(cells))});
  }
  // Among all slices at once, a patch's cells are not merged far enough to leave only its border.
  if (view.sliders().empty()) {
    layers.push_back({"border of a patch", {Shape::kLines, kBlack, 0.9}, merged_lines(borders)});
  }
  std::erase_if(layers, [](const Layer& layer) { return layer.paths.empty(); });
  return layers;
}

std::vector<PatchLabel> patch_names(const Mesh& mesh, const View& view) {
  std::vector<PatchLabel> names;
  const std::vector<std::vector<Path>> cells = cells_by_level(mesh, view);
  for (int patch = 0; patch < count(cells); ++patch) {
    std::vector<Point> centres;
    Point moment{};
    double area = 0;
    for (const Path& cell : cells[patch]) {
      const auto [low, high] = corners_around(cell.points);
      const Point centre = centres.emplace_back(Point{(low.x + high.x) / 2, (low.y + high.y) / 2});
      const double own = signed_area(cell);
      moment = {moment.x + (own * centre.x), moment.y + (own * centre.y)};
      area += own;
    }
    // The centre of gravity itself may lie in another patch.
    const auto distance = [&](Point p) {
      return std::lround(1e6 * std::hypot(p.x - (moment.x / area), p.y - (moment.y / area)));
    };
    if (area > 0) {
      names.push_back({patch, std::ranges::min(centres, {}, distance), area});
    }
  }
  return names;
}

}  // namespace splinecert
