#include "formats/pictures/border_layers.hpp"

#include <algorithm>

#include "formats/pictures/palette.hpp"

namespace splinecert {
namespace {

Point middle_of(const Path& path) {
  const auto [low, high] = corners_around(path.points);
  return {(low.x + high.x) / 2, (low.y + high.y) / 2};
}

std::vector<Layer> seam_layers(const Mesh& mesh, const Atlas& atlas, const View& view) {
  std::vector<Layer> layers{{"interface", {Shape::kLines, kBlack, 1.2}},
                            {"periodic seam", {Shape::kLines, kBlack, 2, 1, {5, 3}}},
                            {"clamped side", {Shape::kLines, kBlack, 3.2}},
                            {"what is joined", {Shape::kLines, kBlack, 0.6, 1, {1, 1.5}}}};
  for (const Seam& seam : atlas.seams) {
    std::vector<Path> sides;
    for (const PatchSide side : std::span(seam.sides).first(seam.side_count())) {
      view.add(mesh.axes.value_of(atlas.box_of(side)), sides);
    }
    // The others lie in the plane of the slice.
    std::erase_if(sides, [](const Path& path) { return path.points.size() != 2; });
    if (seam.kind == SeamKind::kInterface && sides.size() == 2) {
      layers.back().paths.push_back({{middle_of(sides[0]), middle_of(sides[1])}, sides[0].spans});
    }
    std::ranges::move(sides, std::back_inserter(layers[static_cast<std::size_t>(seam.kind)].paths));
  }
  return layers;
}

Layer outlines_of_patches(const Mesh& mesh, const Atlas& atlas, const View& view) {
  Layer layer{"border of a patch", {Shape::kLines, kBlack, 0.5}};
  for (const Chart& chart : atlas.charts) {
    view.add(mesh.axes.value_of(chart.in_layout(chart.mesh().tiling.bounds())), layer.paths);
  }
  std::ranges::for_each(layer.paths,
                        [](Path& path) { path.points.push_back(path.points.front()); });
  return layer;
}

Layer trim_layer(const TrimDescription& trim, const View& view) {
  Layer layer{"trimming shape", {Shape::kLines, kBlack, 1.1, 1, {3, 1.5}}};
  for (const PlacedBox& placed : trim.boxes) {
    view.add(placed.box, layer.paths);
  }
  for (const Polygon& polygon : trim.polygons) {
    std::ranges::for_each(
        polygon, [&](const std::vector<ParameterPoint>& ring) { view.add(ring, layer.paths); });
  }
  for (Path& path : layer.paths) {
    path.points.push_back(path.points.front());
  }
  return layer;
}

}  // namespace

std::vector<Layer> border_layers(const Scene& scene, const View& view) {
  const Mesh& mesh = scene.system.mesh();
  std::vector<Layer> layers =
      atlas_of(mesh) != nullptr ? seam_layers(mesh, *atlas_of(mesh), view) : std::vector<Layer>();
  if (atlas_of(mesh) != nullptr && atlas_of(mesh)->is_multipatch) {
    layers.insert(layers.begin(), outlines_of_patches(mesh, *atlas_of(mesh), view));
  }
  if (scene.trim) {
    layers.push_back(trim_layer(*scene.trim, view));
  }
  std::erase_if(layers, [](const Layer& layer) { return layer.paths.empty(); });
  return layers;
}

std::vector<PatchLabel> chart_names(const Mesh& mesh, const View& view) {
  const BoxIndex& places = atlas_of(mesh)->places;
  std::vector<PatchLabel> names;
  for (PatchNumber patch = 0; patch < places.size(); ++patch) {
    std::vector<Path> shown;
    view.add(mesh.axes.value_of(places[patch]), shown);
    for (const Path& path : shown) {
      const auto [low, high] = corners_around(path.points);
      names.push_back({patch, middle_of(path), (high.x - low.x) * (high.y - low.y)});
    }
  }
  return names;
}

}  // namespace splinecert
