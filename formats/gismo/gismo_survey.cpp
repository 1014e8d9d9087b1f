#include "formats/gismo/gismo_survey.hpp"

#include <fmt/format.h>

#include <set>

namespace splinecert {
namespace {

std::string_view type_of(pugi::xml_node node) {
  return std::string_view(node.name()) == "Basis" ? node.attribute("type").value() : "";
}

/// The number of directions if the type is `family`, with or without a digit; else 0.
int directions_as(pugi::xml_node node, std::string_view family) {
  const std::string_view type = type_of(node);
  if (!type.starts_with(family) || type.size() > family.size() + 1) {
    return 0;
  }
  const int digit = type == family ? 1 : type.back() - '0';
  return digit >= 1 && digit <= 9 ? digit : 0;
}

bool has_text(pugi::xml_node node) { return !node.text().empty(); }

}  // namespace

int hierarchical_directions(pugi::xml_node node) {
  return directions_as(node, "THBSplineBasis") + directions_as(node, "HBSplineBasis");
}

int tensor_directions(pugi::xml_node node) {
  return directions_as(node, "TensorBSplineBasis") + (type_of(node) == "BSplineBasis" ? 1 : 0);
}

void walk_elements(pugi::xml_node root, const std::function<bool(pugi::xml_node)>& visit) {
  for (pugi::xml_node node = root.first_child(); !node.empty();) {
    if (node.type() == pugi::node_element && visit(node) && !node.first_child().empty()) {
      node = node.first_child();
      continue;
    }
    while (node != root && node.next_sibling().empty()) {
      node = node.parent();
    }
    node = node == root ? pugi::xml_node() : node.next_sibling();
  }
}

GismoContents contents_of(const XmlDocument& document) {
  GismoContents contents;
  std::set<std::string_view> seen;
  std::set<std::string_view> other_types;
  walk_elements(document.root(), [&](pugi::xml_node node) {
    const std::string_view name = node.name();
    if (hierarchical_directions(node) + tensor_directions(node) > 0) {
      (tensor_directions(node) > 0 ? contents.tensor : contents.hierarchical).push_back(node);
      return false;
    }
    if (name == "Basis" && node.child("weights").empty() &&
        !type_of(node).ends_with("NurbsBasis")) {
      other_types.insert(type_of(node).substr(0, 40));
    }
    if (name == "MultiPatch" || name == "MultiBasis") {
      contents.topologies.push_back(node);
    }
    contents.matrix = contents.matrix.empty() && name == "SparseMatrix" ? node : contents.matrix;
    if (name != "interfaces" || has_text(node)) {
      seen.insert(name);
    }
    return name != "PlanarDomain" || std::string_view(node.parent().name()) != "TrimSurface";
  });
  Notes& notes = contents.notes;
  if (seen.contains("interfaces")) {
    contents.belongings = "interfaces";
    contents.unless_glued.emplace_back(
        "The file's interfaces were not examined: each patch is checked by itself. Give --glue to "
        "check the patches together.");
  }
  contents.matrix = seen.contains("MultiBasis") ? contents.matrix : pugi::xml_node();
  if (!contents.matrix.empty()) {
    contents.belongings = kMappingMatrix;
    contents.unless_glued.emplace_back(
        "The file's mapping matrix was not examined: the verdicts are about the patches' own "
        "functions. Give --glue to check the mapped ones.");
  }
  if (!other_types.empty()) {
    notes.push_back(fmt::format(
        "Bases of the type '{}' cannot be read, and were not examined. Write them as B-splines.",
        fmt::join(other_types, "', '")));
  }
  contents.refers_on = seen.contains("xmlfile");
  if (contents.refers_on) {
    notes.emplace_back("The files that <xmlfile> names were not read. Check each by itself.");
  }
  if (const std::optional<std::size_t> line = document.misnamed_tag()) {
    notes.push_back(fmt::format(
        "The closing tag on line {} has a wrong name, which G+Smo ignores too. Correct it for "
        "other programs.",
        *line));
  }
  return contents;
}

}  // namespace splinecert
