#include "formats/pictures/figure.hpp"

#include <fmt/core.h>

namespace splinecert {
namespace {

/// Tints go under the mesh's lines, and symbols over everything.
void stack_layers(const std::vector<Layer>& marks, std::vector<Layer>& layers) {
  std::ranges::copy(marks, std::back_inserter(layers));
  std::ranges::stable_sort(layers, {}, [](const Layer& layer) {
    return layer.ink.symbol.empty() ? static_cast<int>(layer.ink.width > 0) : 2;
  });
}

class Composer {
 public:
  explicit Composer(const Scene& scene)
      : scene_(scene), painter_(scene, scene.view), figure_{scene.heading, painter_.panel()} {
    figure_.key = key_to(figure_.panel.layers);
    if (const std::string slice = scene.view.slice_text(); !slice.empty()) {
      figure_.legend.push_back({{}, "", fmt::format("This is the slice at {}.", slice)});
    }
  }

  void add(const Finding& finding) {
    const Style style = palette_.next(finding.kind);
    const std::vector<Layer> layers = painter_.layers(finding, style);
    LegendEntry entry = entry_for(finding, layers);
    if (!layers.empty()) {
      magnify(finding, style);
      std::erase_if(entry.swatch, [&](const Ink& ink) {
        return ink.shape == Shape::kPointers && !scene_.view.magnifying(finding.bounds);
      });
    } else if (!finding.bounds.empty()) {
      entry.text += ". " + miss(finding, "it", "It");
    } else {
      entry.text += finding.kind == FindingKind::kOverload ? ". None is in view."
                                                           : ". It has no place to mark.";
    }
    figure_.legend.push_back(std::move(entry));
    std::ranges::move(key_to(layers), std::back_inserter(figure_.legend));
    std::ranges::copy(layers, std::back_inserter(marks_));
  }

  void add_outlines(const std::vector<const Finding*>& relations) {
    const Style style = palette_.next(FindingKind::kRelation);
    std::vector<const Finding*> missed;
    std::vector<Layer> layers = outline_layers();
    for (const Finding* relation : relations) {
      if (painter_.add_outline(*relation, layers)) {
        magnify(*relation, style);
      } else if (!relation->bounds.empty()) {
        missed.push_back(relation);
      }
    }
    std::ranges::move(layers, std::back_inserter(marks_));
    LegendEntry entry = entry_for_relations(count(relations));
    if (!missed.empty()) {
      entry.text += ". " + miss(*missed.front(), fmt::format("{} of them", missed.size()),
                                "Of these, " + missed.front()->title);
    }
    figure_.legend.push_back(std::move(entry));
  }

  [[nodiscard]] Figure finished() && {
    stack_layers(marks_, figure_.panel.layers);
    return std::move(figure_);
  }

 private:
  /// The first that needs it.
  void magnify(const Finding& finding, const Style& style) {
    if (figure_.inset || finding.bounds.empty()) {
      return;
    }
    if (const std::optional<View> close = scene_.view.magnifying(finding.bounds)) {
      const Painter painter(scene_, *close);
      Inset inset{finding.title + ", magnified", painter.panel(), close->outline_in(scene_.view)};
      stack_layers(painter.layers(finding, style), inset.panel.layers);
      figure_.inset = std::move(inset);
    }
  }

  /// The sentences for the legend. A note also tells how to see the finding.
  std::string miss(const Finding& finding, const std::string& missed, const std::string& first) {
    const View& view = scene_.view;
    const bool is_slice = !view.slice_meets(finding.core);
    const char* what = is_slice ? "slice" : "window";
    const std::string& place = finding.place;
    figure_.notes.push_back(fmt::format(
        "The {} misses the finding '{}', which lies at {}. {}.", what, finding.topic, place,
        is_slice ? "To see it, give " + view.flag_for(centre_of(finding.core))
                 : "To see it, change --window"));
    return fmt::format("This {} misses {}. {} lies at {}.", what, missed, first, place);
  }

  const Scene& scene_;
  Painter painter_;
  Figure figure_;
  Palette palette_;
  std::vector<Layer> marks_;
};

}  // namespace

Figure figure_of(const Scene& scene) {
  Composer composer(scene);
  std::vector<const Finding*> findings = marked_findings(scene);
  const auto is_relation = [](const Finding* finding) { return finding->outline.has_value(); };
  if (std::ranges::count_if(findings, is_relation) > kFewRelations) {
    std::vector<const Finding*> relations;
    std::ranges::copy_if(findings, std::back_inserter(relations), is_relation);
    std::erase_if(findings, is_relation);
    composer.add_outlines(relations);
  }
  // Overload decides nothing, so the legend has it last.
  std::ranges::stable_partition(
      findings, [](const Finding* finding) { return finding->kind != FindingKind::kOverload; });
  for (const Finding* finding : findings) {
    composer.add(*finding);
  }
  return std::move(composer).finished();
}

std::vector<LegendEntry> key_to(const std::vector<Layer>& layers) {
  std::vector<LegendEntry> key;
  for (const Layer& layer : layers) {
    if (!layer.label.empty()) {
      key.push_back({{layer.ink}, "", layer.label});
    }
  }
  return key;
}

LegendEntry entry_for(const Finding& finding, const std::vector<Layer>& layers) {
  LegendEntry entry{{}, finding.title, finding.meaning};
  for (const Layer& layer : layers) {
    if (layer.label.empty()) {
      entry.swatch.push_back(layer.ink);
    }
  }
  return entry;
}

LegendEntry entry_for_relations(Index relations) {
  const std::vector<Layer> layers = outline_layers();
  return {{layers[0].ink, layers[1].ink},
          fmt::format("{} relations", relations),
          "in each outline, a combination of the functions is zero; tiny ones are circled"};
}

}  // namespace splinecert
