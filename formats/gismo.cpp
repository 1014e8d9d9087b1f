#include "formats/gismo.hpp"

#include <fmt/core.h>

#include "formats/gismo_boxes.hpp"
#include "formats/gismo_knots.hpp"
#include "formats/rounding.hpp"
#include "formats/validation.hpp"

namespace splinecert {
namespace {

/// Knots as short as 0.1667 are met in public files; shorter ones are taken to be exact.
constexpr int kFewestKnotDigits = 4;

/// One knot vector for each direction.
using TensorKnots = std::vector<GismoKnots>;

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

int hierarchical_directions(pugi::xml_node node) {
  return directions_as(node, "THBSplineBasis") + directions_as(node, "HBSplineBasis");
}

int tensor_directions(pugi::xml_node node) {
  return directions_as(node, "TensorBSplineBasis") + (type_of(node) == "BSplineBasis" ? 1 : 0);
}

/// In document order, without looking inside those that are found.
std::vector<pugi::xml_node> find_all(pugi::xml_node root, int (*directions)(pugi::xml_node)) {
  std::vector<pugi::xml_node> found;
  for (std::vector<pugi::xml_node> pending{root}; !pending.empty();) {
    const pugi::xml_node node = pending.back();
    pending.pop_back();
    if (directions(node) > 0) {
      found.push_back(node);
      continue;
    }
    for (pugi::xml_node child = node.last_child(); !child.empty();
         child = child.previous_sibling()) {
      pending.push_back(child);
    }
  }
  return found;
}

TensorKnots read_tensor_basis(const XmlDocument& document, pugi::xml_node node, int directions) {
  limits::kDirections.enforce(directions, document.where(node));
  TensorKnots tensor;
  for (const pugi::xml_node vector : find_all(node, [](pugi::xml_node inner) {
         return std::string_view(inner.name()) == "KnotVector" ? 1 : 0;
       })) {
    tensor.push_back(read_knot_vector(document, vector));
  }
  if (count(tensor) != directions || tensor_directions(node) != directions) {
    document.fail(
        node,
        fmt::format(
            "expected a B-spline basis in {} directions, but found '{}' with {} knot vectors",
            directions, type_of(node), tensor.size()),
        "give one <Basis type=\"BSplineBasis\"> with a <KnotVector> for each direction");
  }
  return tensor;
}

/// Makes the levels agree on how each knot is spelt. Within one vector G+Smo tells knots apart if
/// their doubles differ, and its box indices count on that.
void reconcile(std::vector<TensorKnots>& levels, Direction k, ReadOptions options,
               std::vector<std::string>& notes) {
  RealKnots values;
  std::vector<KnotPair> distinct;
  int digits = 0;
  for (const TensorKnots& level : levels) {
    digits = std::max(digits, level[k].digits);
    for (const Rational& knot : level[k].knots) {
      if (&knot != level[k].knots.data() && abs(knot - values.back()) > abs(knot) * power(2, -54)) {
        distinct.emplace_back(count(values) - 1, count(values));
      }
      values.push_back(knot);
    }
  }
  merge_spellings(values, distinct, k, notes);
  if (options.snap && digits >= kFewestKnotDigits) {
    snap(values, digits, k, notes);
  }
  auto value = values.begin();
  for (TensorKnots& level : levels) {
    std::ranges::generate(level[k].knots, [&] { return *value++; });
    require_knot_vector(level[k].knots, level[k].degree, level[k].where);
  }
}

HierarchyDescription hierarchy_on(const std::vector<TensorKnots>& levels) {
  HierarchyDescription hierarchy{.degree = {}, .knots = {}, .where = levels.front().front().where};
  for (const GismoKnots& vector : levels.front()) {
    hierarchy.degree.push_back(vector.degree);
    hierarchy.knots.push_back(vector.knots);
  }
  require_supported(hierarchy.degree, hierarchy.where);
  for (const TensorKnots& tensor : std::span(levels).subspan(1)) {
    LevelDescription& level = hierarchy.levels.emplace_back();
    level.degree = hierarchy.degree;
    level.where = tensor.front().where;
    for (const GismoKnots& vector : tensor) {
      if (vector.degree != hierarchy.degree[count(level.knots)]) {
        throw InputError(
            {.where = vector.where,
             .cause =
                 "the degree differs from level 0's; G+Smo reads that, but builds wrong functions",
             .remedy = "keep one degree, or describe the hierarchy as JSON, where it may rise"});
      }
      level.knots.push_back(vector.knots);
    }
  }
  return hierarchy;
}

std::vector<GismoBox> read_boxes(const XmlDocument& document, pugi::xml_node basis,
                                 int directions) {
  std::vector<GismoBox> boxes;
  for (const pugi::xml_node node : basis.children("box")) {
    boxes.push_back(
        {document.integer(node, "level"), document.integers(node), document.where(node)});
    if (count(boxes.back().corners) != 2 * directions) {
      document.fail(node,
                    fmt::format("this box has {} numbers, not {}", boxes.back().corners.size(),
                                2 * directions),
                    "give the lower corner, then the upper corner");
    }
  }
  return boxes;
}

std::vector<TensorKnots> read_levels(const XmlDocument& document, pugi::xml_node basis,
                                     bool manual) {
  std::vector<TensorKnots> levels;
  for (const pugi::xml_node node : basis.children("Basis")) {
    if (!manual && !levels.empty()) {
      document.fail(node, "a second tensor basis stands here, but the levels are not manual",
                    "remove it, or add manualLevels=\"true\"");
    }
    if (manual && !node.attribute("level").empty() &&
        document.integer(node, "level") != count(levels)) {
      document.fail(node, fmt::format("expected the basis of level {}", levels.size()),
                    "list the levels in ascending order, from 0");
    }
    limits::kLevels.enforce(count(levels), document.where(node));
    levels.push_back(read_tensor_basis(document, node, hierarchical_directions(basis)));
  }
  if (levels.empty()) {
    document.fail(basis, "this hierarchical basis has no tensor basis",
                  "add the <Basis> of level 0");
  }
  return levels;
}

InputObject read_basis(const XmlDocument& document, pugi::xml_node node, ReadOptions options) {
  const bool manual = node.attribute("manualLevels").as_bool();
  std::vector<TensorKnots> levels =
      hierarchical_directions(node) > 0
          ? read_levels(document, node, manual)
          : std::vector<TensorKnots>{read_tensor_basis(document, node, tensor_directions(node))};
  const int directions = count(levels.front());
  std::vector<std::string> notes;
  for (Direction k = 0; k < directions; ++k) {
    reconcile(levels, k, options, notes);
  }
  HierarchyDescription hierarchy = hierarchy_on(levels);
  hierarchy.truncated = directions_as(node, "HBSplineBasis") == 0;
  if (hierarchical_directions(node) > 0) {
    add_domains(read_boxes(document, node, directions), manual, hierarchy);
  }
  if (!node.parent().child("weights").empty()) {
    notes.emplace_back(
        "This basis is rational. The verdicts are about its polynomial functions; positive weights "
        "change neither their rank nor which of them are dependent.");
  }
  return {.description = std::move(hierarchy), .notes = std::move(notes)};
}

}  // namespace

std::vector<InputObject> read_gismo(std::string_view text, ReadOptions options) {
  const XmlDocument document(text);
  std::vector<pugi::xml_node> bases = find_all(document.root(), hierarchical_directions);
  if (bases.empty()) {
    bases = find_all(document.root(), tensor_directions);
  }
  const pugi::xml_node top = document.root().first_child();
  const bool refers_on = !top.child("xmlfile").empty();
  if (bases.empty()) {
    document.fail(top, "the file holds no THB, HB or B-spline basis",
                  refers_on
                      ? "check the file that <xmlfile> names; such references are not followed"
                      : "give a G+Smo file with a <Basis> or a <Geometry> of such a type");
  }
  std::vector<InputObject> objects;
  for (const pugi::xml_node basis : bases) {
    objects.push_back(read_basis(document, basis, options));
    if (refers_on) {
      objects.back().notes.emplace_back("The files that <xmlfile> names were not read.");
    }
  }
  return objects;
}

}  // namespace splinecert
