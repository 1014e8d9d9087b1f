#include "formats/pictures/page.hpp"

#include <fmt/format.h>

#include "checker/joined/patch_coordinates.hpp"
#include "checker/mesh_kind.hpp"
#include "checker/naming.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/json/json.hpp"
#include "formats/pictures/figure.hpp"
#include "formats/reports/notation.hpp"
#include "formats/reports/report_text.hpp"

namespace splinecert {
namespace {

Json ink_json(const Ink& ink) {
  constexpr std::array kShapes{"fills", "areas", "lines", "symbols", "pointers"};
  Json json = Json::object();
  json.set("shape", Json::string(kShapes.at(static_cast<std::size_t>(ink.shape))))
      .set("colour", Json::string(fmt::format("#{:06x}", ink.colour)))
      .set("width", Json::approximate(ink.width))
      .set("opacity", Json::approximate(ink.opacity))
      .set("dashes", Json::array(ink.dashes, Json::approximate))
      .set("symbol", Json::array(ink.symbol, [](Point p) {
             return Json::array(std::array{p.x, p.y}, Json::approximate);
           }));
  return json;
}

Json legend_entry_json(const LegendEntry& entry) {
  Json json = Json::object();
  json.set("swatch", Json::array(entry.swatch, ink_json))
      .set("title", Json::string(entry.title))
      .set("text", Json::string(entry.text));
  return json;
}

/// The script finds round numbers itself. Where doubles fail, it gets shares of the range.
Json page_axis_json(std::string name, ParameterInterval range) {
  const Rational length = range.high - range.low;
  if (abs(range.low) > 1'000'000 * length || std::abs(decimal_exponent(length)) > 100) {
    name +=
        fmt::format(", as a share of {} from {}", short_number(length), short_number(range.low));
    range = {0, 1};
  }
  Json json = Json::object();
  json.set("name", Json::string(name))
      .set("low", Json::approximate(range.low.approximation()))
      .set("high", Json::approximate(range.high.approximation()));
  return json;
}

Json slider_json(const Slider& slider) {
  Json json = Json::object();
  json.set("name", Json::string(direction_name(slider.direction)))
      .set("span", Json::number(slider.span))
      .set("knots", Json::array(slider.knots, [](const Rational& knot) {
             return Json::string(short_number(knot));
           }));
  return json;
}

class PageData {
 public:
  explicit PageData(const Scene& scene)
      : scene_(scene), view_(scene.view.swept(scene.system.mesh().axes)), painter_(scene, view_) {}

  [[nodiscard]] Json json() {
    const Panel panel = painter_.panel();
    const Json vertical = view_.is_graph() ? page_axis_json("", painter_.values())
                                           : page_axis_json(view_.axis_name(1), view_.range(1));
    Json json = Json::object();
    json.set("aspect", Json::approximate(view_.aspect()))
        .set("axes", {.type = Json::Type::kArray,
                      .items = {page_axis_json(scene_.is_side_by_side() ? panel.scales[0].name
                                                                        : view_.axis_name(0),
                                               view_.range(0)),
                                vertical}})
        .set("isSideBySide", Json::boolean(scene_.is_side_by_side()))
        .set("sliders", Json::array(view_.sliders(), slider_json))
        .set("mesh", layers_json(panel.layers))
        .set("key", Json::array(key_to(panel.layers), legend_entry_json));
    add_findings(json);
    json.set("cells", cells_json()).set("functions", functions_json());
    std::vector<double> places(places_.size());
    for (const auto& [place, number] : places_) {
      places[number] = place;
    }
    json.set("places", Json::array(places, Json::approximate));
    return json;
  }

 private:
  /// Each as one list: its spans, then the numbers of its coordinates among `places`. A rectangle
  /// gives two corners and -1. There are too many for a node each.
  Json paths_json(const std::vector<Path>& paths) {
    std::string text;
    for (const auto& [points, spans] : paths) {
      const bool is_box =
          points.size() == 4 && points == rectangle_path(points[0], points[2]).points;
      std::vector<int> numbers = spans;
      for (std::size_t i = 0; i < points.size(); i += is_box ? 2 : 1) {
        for (const double place : {points[i].x, points[i].y}) {
          numbers.push_back(places_.try_emplace(place, count(places_)).first->second);
        }
      }
      text += fmt::format("{}[{}{}]", text.empty() ? "" : ",", fmt::join(numbers, ","),
                          is_box ? ",-1" : "");
    }
    return {Json::Type::kNumber, "[" + text + "]"};
  }

  Json layers_json(const std::vector<Layer>& layers) {
    return Json::array(layers, [&](const Layer& layer) {
      Json json = ink_json(layer.ink);
      json.set("paths", paths_json(layer.paths));
      return json;
    });
  }

  Json finding_json(const Finding& finding, const Style& style, bool is_among_many) {
    const std::vector<Layer> layers = painter_.layers(finding, style);
    std::vector<Path> core;
    if (!finding.core.empty()) {
      view_.add(finding.core, core);
    }
    Json json = legend_entry_json(entry_for(finding, layers));
    json.set("topic", Json::string(finding.topic))
        .set("isUsual", Json::boolean(finding.is_usual))
        .set("place", Json::string(finding.place))
        .set("core", paths_json(core))
        .set("details", Json::array(finding.details, Json::string))
        .set("key", Json::array(key_to(layers), legend_entry_json))
        .set("layers", layers_json(layers));
    json.set("isOutlined", Json::boolean(is_among_many));
    return json;
  }

  void add_findings(Json& json) {
    const auto relations = static_cast<Index>(std::ranges::count_if(
        scene_.findings, [](const Finding& one) { return one.outline && one.is_usual; }));
    Palette palette;
    Json list = Json::array();
    std::vector<Layer> outlines = outline_layers();
    // Those that are marked together get the first styles, as in a still picture.
    for (const bool is_usual : {true, false}) {
      for (const Finding& finding : scene_.findings) {
        if (finding.is_listed && finding.is_usual == is_usual) {
          const bool is_among_many = finding.outline && is_usual && relations > kFewRelations;
          if (is_among_many) {
            painter_.add_outline(finding, outlines);
          }
          const bool is_plain = is_among_many || (finding.outline && !is_usual);
          list.items.push_back(
              finding_json(finding, is_plain ? Palette::of_relations() : palette.next(finding.kind),
                           is_among_many));
        }
      }
    }
    json.set("findings", std::move(list))
        .set("outlines", layers_json(outlines))
        .set("relations", legend_entry_json(entry_for_relations(relations)));
  }

  /// Pairs of a name and its shapes, for those that the view shows.
  Json named_shapes(Index size, const std::function<void(Index, std::vector<Path>&)>& add,
                    const std::function<std::string(Index)>& name) {
    std::string text;
    for (Index i = 0; i < size; ++i) {
      std::vector<Path> paths;
      add(i, paths);
      if (!paths.empty()) {
        text += fmt::format("{}[{},{}]", text.empty() ? "" : ",", to_text(Json::string(name(i))),
                            paths_json(paths).text);
      }
    }
    return {Json::Type::kNumber, "[" + text + "]"};
  }

  Json cells_json() {
    const Mesh& mesh = scene_.system.mesh();
    const auto level_of = kind_of(mesh).level_of;
    return named_shapes(
        has_space(mesh) ? cell_count(mesh) : 0,
        [&](CellId cell, std::vector<Path>& paths) { add_cell(mesh, cell, view_, paths); },
        [&](CellId cell) {
          const std::string level =
              level_of == nullptr ? ""
                                  : fmt::format(" of {} {}", scene_.has_patches ? "patch" : "level",
                                                level_of(mesh, cell));
          const std::vector<ParameterBox> boxes = shape_of(mesh).outline(mesh, cell).boxes;
          if (boxes.empty()) {
            return "A triangle" + level;
          }
          const std::optional<PatchNumber> patch = patch_at(mesh, boxes.front());
          return (boxes.size() > 1 ? "A cell within " : "The cell ") +
                 readable_place(in_patch(mesh, patch, bounding_box(boxes))) + level +
                 in_patch_text(patch);
        });
  }

  Json functions_json() {
    const System& system = scene_.system;
    return named_shapes(
        system.functions().size(),
        [&](FunctionId function, std::vector<Path>& paths) {
          add_support(system, function, view_, paths);
        },
        [&](FunctionId function) { return function_in_words(name_of(system, function)); });
  }

  const Scene& scene_;
  View view_;
  Painter painter_;
  std::map<double, int> places_;
};

}  // namespace

std::string page_text(const std::string& report, const Scene& scene) {
  Json data = PageData(scene).json();
  data.set("title", Json::string(scene.heading.front()))
      .set("verdict", Json::string(scene.heading.at(1)))
      .set("report", Json::string(report));
  // All of the user's text is in here, and the script only ever sets it as text.
  std::string inert;
  for (const char c : to_text(data)) {
    inert += c == '<' ? "\\u003c" : std::string(1, c);
  }
  constexpr std::string_view kSlot = "SCENE_GOES_HERE";
  std::string page(page_template());
  return page.replace(page.find(kSlot), kSlot.size(), inert);
}

}  // namespace splinecert
