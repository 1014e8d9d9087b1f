#include "formats/pictures/painter.hpp"

#include "formats/pictures/border_layers.hpp"
#include "formats/pictures/merging.hpp"

namespace splinecert {
namespace {

Ink ink_for(const FindingMark& mark, const Style& style) {
  constexpr double kArm = 2.6;
  switch (mark.role) {
    case MarkRole::kTint:
      return {Shape::kFills, style.colour, 0, 0.5};
    case MarkRole::kSupports:
      // However many supports overlap, the mesh must show through. Only the first relation, which
      // has no dashes, is shaded much, since shades of several colours mix to mud.
      return {
          Shape::kAreas, style.colour, 0.9,
          std::min((style.dashes.empty() ? 0.6 : 0.1) / std::max(count(mark.functions), 1), 0.08),
          style.dashes};
    case MarkRole::kRegion:
      return {Shape::kFills, style.colour, style.dashes.empty() ? 1.5 : 2.8, 0.05, style.dashes};
    case MarkRole::kPlace:
      return {Shape::kAreas, style.colour, 1.8, 0.05, style.dashes};
    case MarkRole::kPlus:
      return {Shape::kSymbols,
              style.colour,
              1.2,
              0,
              {},
              {{-kArm, 0}, {kArm, 0}, {0, 0}, {0, kArm}, {0, -kArm}, {0, 0}}};
    case MarkRole::kMinus:
      break;
  }
  return {Shape::kSymbols, kBlack, 1.2, 0, {}, {{-kArm, 0}, {kArm, 0}}};
}

Ink symbol_ink(Shape shape, const Style& style) {
  return {shape, style.colour, 1.4, 0, {}, style.symbol};
}

}  // namespace

std::vector<Layer> outline_layers() {
  const Style style = Palette::of_relations();
  return {{"", {Shape::kFills, style.colour, 0.8, 0.1}}, {"", symbol_ink(Shape::kPointers, style)}};
}

Panel empty_panel(const View& view) {
  return {view.aspect(),
          {scale_on(view.axis_name(0), view.range(0)),
           view.is_graph() ? Scale() : scale_on(view.axis_name(1), view.range(1))}};
}

Painter::Painter(const Scene& scene, const View& view)
    : scene_(scene),
      view_(view),
      graphs_(view.is_graph() ? graphs_of(scene.system, view) : Graphs()) {}

Panel Painter::panel() const {
  Panel panel = empty_panel(view_);
  panel.layers = mesh_layers(scene_.system, scene_.has_patches, view_);
  if (scene_.has_patches && view_.sliders().empty()) {
    panel.names = patch_names(scene_.system.mesh(), view_);
  }
  std::ranges::move(border_layers(scene_, view_), std::back_inserter(panel.layers));
  if (scene_.is_side_by_side()) {
    panel.names = chart_names(scene_.system.mesh(), view_);
    panel.scales = {Scale{"the patches side by side, each in its own parameters", {}}, Scale()};
  }
  if (!graphs_.paths.empty()) {
    panel.scales[1] = scale_on("", graphs_.values);
    Layer& graphs = panel.layers.emplace_back(Layer{
        scene_.system.nurbs() ? "their B-splines" : "functions", {Shape::kLines, kBlack, 0.6}});
    std::ranges::copy_if(graphs_.paths, std::back_inserter(graphs.paths),
                         [](const Path& path) { return !path.points.empty(); });
  }
  return panel;
}

std::vector<Layer> Painter::layers(const Finding& finding, const Style& style) const {
  std::vector<Layer> layers;
  layers.reserve(finding.marks.size());
  for (const FindingMark& mark : finding.marks) {
    layers.push_back(layer(mark, style));
  }
  std::erase_if(layers, [](const Layer& layer) { return layer.paths.empty(); });
  if (!layers.empty() && !finding.spot.empty()) {
    // Findings of other kinds often share a place, so that their borders hide each other.
    const Shape shape = finding.kind == FindingKind::kRelation ? Shape::kPointers : Shape::kSymbols;
    add_spot(finding, layers.emplace_back(Layer{"", symbol_ink(shape, style)}).paths);
  }
  return layers;
}

bool Painter::add_outline(const Finding& relation, std::vector<Layer>& shared) const {
  const Layer own = relation.outline ? layer(*relation.outline, {}) : Layer();
  if (!own.paths.empty()) {
    std::ranges::copy(own.paths, std::back_inserter(shared[0].paths));
    add_spot(relation, shared[1].paths);
  }
  return !own.paths.empty();
}

Layer Painter::layer(const FindingMark& mark, const Style& style) const {
  Layer layer{mark.label, ink_for(mark, style)};
  for (const CellOutline& shape : mark.shapes) {
    view_.add(shape, layer.paths);
  }
  for (const CellId cell : mark.cells) {
    add_cell(scene_.system.mesh(), cell, view_, layer.paths);
  }
  for (const FunctionId function : mark.functions) {
    if (!view_.is_graph()) {
      add_support(scene_.system, function, view_, layer.paths);
    } else if (!graphs_.paths[function].points.empty()) {
      layer.ink = {Shape::kLines, style.colour, 1.8, 1, style.dashes};
      layer.paths.push_back(graphs_.paths[function]);
    }
  }
  // More signs than this would be a blot.
  constexpr std::size_t kMostSigns = 800;
  if (layer.ink.shape == Shape::kSymbols && layer.paths.size() > kMostSigns) {
    layer.paths.clear();
  }
  if (layer.ink.shape == Shape::kFills) {
    // A region too thin for doubles has no area, but is still in view.
    if (std::vector<Path> merged = merged_areas(layer.paths); !merged.empty()) {
      layer.paths = std::move(merged);
    }
  }
  return layer;
}

void Painter::add_spot(const Finding& finding, std::vector<Path>& paths) const {
  const std::size_t before = paths.size();
  view_.add(finding.spot, paths);
  if (view_.is_graph() && paths.size() > before) {
    // Among graphs a place has the full height, which would never count as tiny.
    std::ranges::for_each(paths.back().points, [](Point& p) { p.y = 0.85; });
  }
}

}  // namespace splinecert
