#include "formats/gismo/gismo_writer.hpp"

#include <fmt/format.h>

#include <set>

#include "constructions/hierarchical/hierarchy.hpp"
#include "formats/gismo/dyadic_grid.hpp"
#include "formats/gismo/gismo_survey.hpp"

namespace splinecert {
namespace {

/// In place of a stream, which would tie pugixml to one standard library.
struct XmlText : pugi::xml_writer {
  std::string text;

  void write(const void* data, std::size_t size) override {
    text.append(static_cast<const char*>(data), size);
  }
};

InputError not_for_gismo(const std::string& reason, const std::string& remedy = {}) {
  return InputError({.cause = "G+Smo cannot hold this hierarchy: " + reason,
                     .remedy = remedy + "give the output a name that ends in .json"});
}

/// By level, then direction. Only level 0 is there if each later one halves the spans.
std::vector<std::vector<KnotValues>> listed_levels(const HierarchyDescription& hierarchy) {
  const int directions = hierarchy.degree.size();
  if (std::ranges::all_of(hierarchy.levels, [&](const LevelDescription& level) {
        return level.knots.empty() && level.split == MultiIndex(directions, 2) &&
               level.multiplicity == MultiIndex(directions, 1);
      })) {
    return {hierarchy.knots};
  }
  std::vector<std::vector<KnotValues>> levels(hierarchy.levels.size() + 1);
  for (Direction k = 0; k < directions; ++k) {
    auto level = levels.begin();
    for (KnotValues& knots : whole_knot_vectors(hierarchy, k)) {
      level++->push_back(std::move(knots));
    }
  }
  return levels;
}

std::vector<DyadicGrid> grids_of(const HierarchyDescription& hierarchy,
                                 const std::vector<std::vector<KnotValues>>& levels) {
  std::vector<DyadicGrid> grids;
  try {
    for (Direction k = 0; k < hierarchy.degree.size(); ++k) {
      DyadicGrid& grid = grids.emplace_back(hierarchy.knots[k], hierarchy.degree[k], Location());
      for (int level = 1; level < count(levels); ++level) {
        grid.add_level(levels[level][k], level, Location());
      }
    }
  } catch (const InputError& error) {
    throw not_for_gismo(error.what());
  }
  return grids;
}

/// Like G+Smo's own, they do not overlap.
std::string boxes_text(const HierarchyDescription& description,
                       const std::vector<DyadicGrid>& grids) {
  const Hierarchy hierarchy = hierarchy_of(description);
  std::string text;
  for (int level = 1; level < hierarchy.levels(); ++level) {
    const auto indices = [&](const Box& box) {
      std::vector<Rational> corners(2 * box.size());
      for (Direction k = 0; k < box.size(); ++k) {
        corners[k] = grids[k].index(hierarchy.axes[k][box[k].low], level);
        corners[box.size() + k] = grids[k].index(hierarchy.axes[k][box[k].high], level);
      }
      return corners;
    };
    const std::span<const Box> domain = hierarchy.domains[level].inside().boxes();
    for (const Box& box : merged(std::vector(domain.begin(), domain.end()))) {
      text += fmt::format("   <box level=\"{}\">", level);
      std::ranges::for_each(indices(box),
                            [&](const Rational& index) { text.append(index.str()) += ' '; });
      text.back() = '<';
      text += "/box>\n";
    }
    // G+Smo rounds each box outward, to even indices.
    for (const Box& box : domain) {
      for (const Rational& index : indices(box)) {
        if (!(index / 2).is_integer() &&
            !hierarchy.domains[level].covers(rounded_out(box, hierarchy.bases[level - 1]))) {
          throw not_for_gismo(
              fmt::format("the domain of level {} cuts cells of the level before at {}", level,
                          readable_place(hierarchy.axes.value_of(box))),
              "refine whole cells, or ");
        }
      }
    }
  }
  return text;
}

std::string tensor_basis_text(const Degree& degree, const std::vector<KnotValues>& knots,
                              const std::string& attributes, KnotSpelling& spelling) {
  const auto one = [&](Direction k, const std::string& own) {
    return fmt::format(
        "    <Basis type=\"BSplineBasis\"{}>\n     <KnotVector degree=\"{}\">{}</KnotVector>\n    "
        "</Basis>\n",
        own, degree[k], fmt::join(spelling.of(knots[k]), " "));
  };
  if (degree.size() == 1) {
    return one(0, attributes);
  }
  std::string text =
      fmt::format("   <Basis type=\"TensorBSplineBasis{}\"{}>\n", degree.size(), attributes);
  for (Direction k = 0; k < degree.size(); ++k) {
    text += one(k, fmt::format(" index=\"{}\"", k));
  }
  return text + "   </Basis>\n";
}

/// A line for each function.
std::string rows_text(const Coefficients& columns, const Coefficients& divisors) {
  std::string text = "\n";
  for (std::size_t function = 0; function < columns.front().size(); ++function) {
    watch_the_time();
    const Rational divisor = divisors.empty() ? 1 : divisors.front()[function];
    for (const std::vector<Rational>& column : columns) {
      text.append(double_text(divisor.is_zero() ? 0 : column[function] / divisor)) += ' ';
    }
    text.back() = '\n';
  }
  return text;
}

struct GismoTypes {
  std::string polynomial_basis;  ///< Empty for a tensor product.
  std::string rational_basis;
  std::string geometry;
};

GismoTypes types_for(int directions, const std::string& family, bool is_rational) {
  const std::string digit = std::to_string(directions);
  const std::string unless_curve = directions == 1 ? "" : digit;
  if (family.empty()) {
    const std::string tensor = directions == 1 ? "" : "Tensor";
    return {"", tensor + "NurbsBasis" + unless_curve,
            tensor + (is_rational ? "Nurbs" : "BSpline") + unless_curve};
  }
  return {family + "SplineBasis" + unless_curve, "Rational" + family + "SplineBasis" + digit,
          (is_rational ? "Rational" : "") + family + "Spline" + digit};
}

std::string topology_text(const SolverDescription& glued, const char* tag) {
  const int directions = directions_of_patch(glued.patches.front().description);
  const auto side_text = [](PatchSide side) {
    return fmt::format("{} {}", side.patch, (2 * side.normal) + (side.end == End::kLow ? 1 : 2));
  };
  std::string text = fmt::format(
      " <{} parDim=\"{}\" id=\"{}\">\n  <patches type=\"id_range\">0 {}</patches>\n  "
      "<interfaces>\n",
      tag, directions, glued.patches.size(), glued.patches.size() - 1);
  std::set<PatchSide> joined;
  for (const InterfaceDescription& interface : glued.interfaces) {
    const Seam& seam = interface.seam;
    MultiIndex is_forward = seam.is_reversed;
    std::ranges::for_each(is_forward, [](Index& own) { own = 1 - own; });
    text += fmt::format("{} {} {} {}\n", side_text(seam.sides[0]), side_text(seam.sides[1]),
                        fmt::join(seam.along, " "), fmt::join(is_forward, " "));
    joined.insert(seam.sides.begin(), seam.sides.end());
  }
  text += "  </interfaces>\n  <boundary>\n";
  for_each_index({{0, 2}, {0, directions}, {0, count(glued.patches)}}, [&](const MultiIndex& at) {
    const PatchSide side{at[2], at[1], at[0] == 0 ? End::kLow : End::kHigh};
    text += joined.contains(side) ? "" : side_text(side) + "\n";
  });
  return text + fmt::format("  </boundary>\n </{}>\n", tag);
}

void replace_basis(pugi::xml_node basis, pugi::xml_node fresh) {
  const auto is_named = [](pugi::xml_node node, std::string_view name) {
    return node.name() == name;
  };
  const pugi::xml_node outer =
      is_named(basis.parent(), "Basis") && !basis.parent().child("weights").empty() ? basis.parent()
                                                                                    : basis;
  pugi::xml_node owner = outer.parent();
  pugi::xml_node copy =
      owner.insert_copy_after(is_named(fresh, "Basis") ? fresh : fresh.child("Basis"), outer);
  for (const char* name : {"id", "label"}) {
    if (const pugi::xml_attribute attribute = outer.attribute(name); !attribute.empty()) {
      copy.append_copy(attribute);
    }
  }
  owner.remove_child(outer);
  if (is_named(owner, "Geometry")) {
    owner.remove_child("weights");
  }
  if (is_named(owner, "Geometry") && is_named(fresh, "Geometry")) {
    owner.attribute("type").set_value(fresh.attribute("type").value());
    const pugi::xml_node points = owner.child("coefs");
    owner.insert_copy_after(fresh.child("coefs"), points.empty() ? copy : points);
    owner.remove_child(points);
  }
}

constexpr std::string_view kXmlStart = "<xml>\n";
constexpr std::string_view kXmlEnd = "</xml>\n";

}  // namespace

void require_gismo_levels(const HierarchyDescription& hierarchy) {
  constexpr int kMostGismoDirections = 4;
  constexpr int kMostGismoLevel = 13;
  if (hierarchy.degree.size() > kMostGismoDirections || count(hierarchy.levels) > kMostGismoLevel) {
    throw not_for_gismo("it has at most 4 directions, and 13 levels after level 0");
  }
  if (std::ranges::any_of(hierarchy.levels,
                          [&](const auto& level) { return level.degree != hierarchy.degree; })) {
    throw not_for_gismo("its levels have one degree");
  }
  static_cast<void>(boxes_text(hierarchy, grids_of(hierarchy, listed_levels(hierarchy))));
}

PatchText gismo_text(const HierarchyDescription& hierarchy, const Geometry& geometry,
                     bool has_levels) {
  const std::vector<std::vector<KnotValues>> levels = listed_levels(hierarchy);
  const char* family = geometry.system.construction() == "hb" ? "HB" : "THB";
  const GismoTypes types =
      types_for(hierarchy.degree.size(), has_levels || !hierarchy.levels.empty() ? family : "",
                !geometry.denominator.empty());
  KnotSpelling spelling{.takes_quotients = true};
  std::string text;
  for (int level = 0; level < count(levels); ++level) {
    text +=
        tensor_basis_text(hierarchy.degree, levels[level],
                          levels.size() > 1 ? fmt::format(" level=\"{}\"", level) : "", spelling);
  }
  if (!types.polynomial_basis.empty()) {
    text = fmt::format("  <Basis type=\"{}\" manualLevels=\"{}\">\n{}{}  </Basis>\n",
                       types.polynomial_basis, levels.size() > 1, text,
                       boxes_text(hierarchy, grids_of(hierarchy, levels)));
  }
  if (!geometry.denominator.empty()) {
    text = fmt::format("  <Basis type=\"{}\">\n{}  <weights>{}  </weights>\n  </Basis>\n",
                       types.rational_basis, text, rows_text(geometry.denominator, {}));
  }
  if (!geometry.numerator.empty()) {
    text = fmt::format(
        " <Geometry type=\"{}\">\n{}  <coefs geoDim=\"{}\">{}  </coefs>\n </Geometry>\n",
        types.geometry, text, geometry.numerator.size(),
        rows_text(geometry.numerator, geometry.denominator));
  }
  return {fmt::format("{}{}{}", kXmlStart, text, kXmlEnd), spelling.has_rounded};
}

std::string gismo_file(std::span<const std::string> patches, const SolverDescription* glued) {
  std::string text = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", kXmlStart);
  for (Index id = 0; id < count(patches); ++id) {
    std::string own = patches[id].substr(kXmlStart.size(),
                                         patches[id].size() - kXmlStart.size() - kXmlEnd.size());
    text += own.insert(own.find('>'), fmt::format(" id=\"{}\"", id));
  }
  if (glued != nullptr) {
    text += topology_text(
        *glued, patches.front().find("<coefs") == std::string::npos ? "MultiBasis" : "MultiPatch");
  }
  return text.append(kXmlEnd);
}

std::string gismo_file(std::string_view source, const std::map<std::size_t, std::string>& patches,
                       bool drops_matrix) {
  const XmlDocument document(source, pugi::parse_full | pugi::parse_ws_pcdata);
  std::vector<std::pair<pugi::xml_node, const std::string*>> places;
  walk_elements(document.root(), [&](pugi::xml_node node) {
    const auto found = patches.find(static_cast<std::size_t>(node.offset_debug()));
    if (found != patches.end()) {
      places.emplace_back(node, &found->second);
    }
    return found == patches.end();
  });
  if (places.size() != patches.size()) {
    throw std::logic_error("a basis was not found again");
  }
  if (const pugi::xml_node matrix = drops_matrix ? contents_of(document).matrix : pugi::xml_node();
      !matrix.empty()) {
    matrix.parent().remove_child(matrix);
  }
  for (const auto& [basis, text] : places) {
    const XmlDocument fresh(*text, pugi::parse_default | pugi::parse_ws_pcdata);
    replace_basis(basis, fresh.root().child("xml").find_child([](pugi::xml_node node) {
      return node.type() == pugi::node_element;
    }));
  }
  XmlText out;
  for (const pugi::xml_node node : document.root().children()) {
    if (node.type() == pugi::node_declaration) {
      node.attribute("encoding").set_value("UTF-8");  // The text has been decoded.
    }
    node.print(out, "", pugi::format_raw, pugi::encoding_utf8);
    out.text += '\n';
  }
  return std::move(out.text);
}

}  // namespace splinecert
