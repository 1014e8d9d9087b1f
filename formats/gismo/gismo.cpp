#include "formats/gismo/gismo.hpp"

#include <fmt/core.h>

#include "constructions/hierarchical/level_knots.hpp"
#include "constructions/validation.hpp"
#include "formats/gismo/gismo_boxes.hpp"
#include "formats/gismo/gismo_numbers.hpp"
#include "formats/gismo/gismo_survey.hpp"
#include "formats/gismo/gismo_topology.hpp"
#include "formats/knot_notes.hpp"
#include "formats/rounding.hpp"
#include "formats/solver_flags.hpp"

namespace splinecert {
namespace {

/// Knots as short as 0.1667 are met in public files; shorter ones are taken to be exact.
constexpr int kFewestKnotDigits = 4;

/// One knot vector for each direction.
using TensorKnots = std::vector<GismoKnots>;

/// Makes the levels agree on how each knot is spelt. Within one vector G+Smo tells knots apart if
/// their doubles differ, and its box indices count on that.
void reconcile(std::vector<TensorKnots>& levels, Direction k, ReadOptions options,
               std::vector<std::string>& notes) {
  KnotValues values;
  std::vector<KnotPair> distinct;
  int digits = 0;
  for (const TensorKnots& level : levels) {
    digits = std::max(digits, level[k].digits);
    const std::vector<double>& doubles = level[k].doubles;
    for (Index i = 0; i < count(level[k].knots); ++i) {
      if (i > 0 && (doubles.empty() || doubles[i] != doubles[i - 1])) {
        distinct.emplace_back(count(values) - 1, count(values));
      }
      values.push_back(level[k].knots[i]);
    }
  }
  merge_spellings(values, distinct, k, notes);
  if (options.snap && digits >= kFewestKnotDigits) {
    snap(values, digits, k, notes);
  }
  auto value = values.begin();
  for (TensorKnots& level : levels) {
    std::ranges::generate(level[k].knots, [&] { return *value++; });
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

class BasisReader {
 public:
  BasisReader(const XmlDocument& document, pugi::xml_node basis, const GismoContents& contents)
      : document_(document),
        basis_(basis),
        belongings_(contents.belongings),
        numbers_(document, notes_) {}

  InputObject read(ReadOptions options) && {
    const bool has_levels = hierarchical_directions(basis_) > 0;
    const bool manual = std::string_view(basis_.attribute("manualLevels").value()) == "true";
    std::vector<TensorKnots> levels =
        has_levels ? read_levels(manual)
                   : std::vector<TensorKnots>{read_tensor_basis(basis_, tensor_directions(basis_))};
    const int directions = count(levels.front());
    for (Direction k = 0; k < directions; ++k) {
      reconcile(levels, k, options, notes_);
      for (const TensorKnots& level : levels) {
        const GismoKnots& own = level[k];
        require_knot_vector(own.knots, has_levels ? own.degree : count(own.knots), own.where);
      }
    }
    HierarchyDescription hierarchy = hierarchy_on(levels);
    hierarchy.truncated = !std::string_view(basis_.attribute("type").value()).starts_with("HB");
    if (has_levels) {
      add_domains(read_boxes(directions), manual, hierarchy, notes_);
    } else {
      set_aside_zero_functions(hierarchy, notes_);
    }
    const pugi::xml_node holder = read_surroundings(options, hierarchy).parent();
    const bool is_trimmed = std::string_view(holder.name()) == "TrimSurface";
    hierarchy.stored.source = {.begin = static_cast<std::size_t>(basis_.offset_debug()),
                               .has_levels = has_levels,
                               .belongings = is_trimmed ? "trimming curves" : belongings_};
    InputObject object{.description = std::move(hierarchy), .notes = std::move(notes_)};
    if (is_trimmed) {
      trim_by_curves(options, [&] { return trimming_loops(document_, holder); }, object);
    }
    return object;
  }

 private:
  TensorKnots read_tensor_basis(pugi::xml_node node, int directions) {
    limits::kDirections.enforce(directions, document_.where(node));
    TensorKnots tensor;
    bool is_reordered = false;
    walk_elements(node, [&](pugi::xml_node inner) {
      if (std::string_view(inner.name()) == "KnotVector") {
        is_reordered = is_reordered ||
                       inner.parent().attribute("index").as_int(count(tensor)) != count(tensor);
        tensor.push_back(numbers_.knot_vector(inner));
      }
      return true;
    });
    if (count(tensor) != directions || tensor_directions(node) != directions) {
      document_.fail(
          node,
          fmt::format(
              "expected a B-spline basis in {} directions, but found '{:.40}' with {} knot vectors",
              directions, node.attribute("type").value(), tensor.size()),
          "give one <Basis type=\"BSplineBasis\"> with a <KnotVector> for each direction");
    }
    if (is_reordered && directions > 1) {
      notes_.push_back(fmt::format(
          "In the basis on line {}, the attributes 'index' disagree with the order of the knot "
          "vectors. As in G+Smo, that order was taken; reorder them if you mean another.",
          document_.where(node).line));
    }
    return tensor;
  }

  std::vector<TensorKnots> read_levels(bool manual) {
    std::vector<TensorKnots> levels;
    for (const pugi::xml_node node : basis_.children("Basis")) {
      if (!manual && !levels.empty()) {
        notes_.push_back(fmt::format(
            "The tensor bases from line {} on were dropped, and each level halves the spans: G+Smo "
            "takes levels as listed only with manualLevels=\"true\", in just that spelling. Write "
            "that if you mean them.",
            document_.where(node).line));
        break;
      }
      if (manual && !node.attribute("level").empty() &&
          numbers_.integer(node, "level") != count(levels)) {
        document_.fail(node, fmt::format("expected the basis of level {}", levels.size()),
                       "list the levels in ascending order, from 0");
      }
      limits::kLevels.enforce(count(levels), document_.where(node));
      levels.push_back(read_tensor_basis(node, hierarchical_directions(basis_)));
    }
    if (levels.empty()) {
      document_.fail(basis_, "this hierarchical basis has no tensor basis",
                     "add the <Basis> of level 0");
    }
    return levels;
  }

  std::vector<GismoBox> read_boxes(int directions) {
    std::vector<GismoBox> boxes;
    for (const pugi::xml_node node : basis_.children("box")) {
      boxes.push_back({numbers_.integer(node, "level"), numbers_.indices(node, 2 * directions),
                       document_.where(node)});
      if (count(boxes.back().corners) != 2 * directions) {
        document_.fail(node,
                       fmt::format("this box has {} numbers, not {}", boxes.back().corners.size(),
                                   2 * directions),
                       "give the lower corner, then the upper corner");
      }
    }
    return boxes;
  }

  void read_geometry(pugi::xml_node node, StoredByFunction& stored) {
    ControlPoints& points = stored.geometry.emplace(
        ControlPoints{.dimension = node.attribute("geoDim").as_int(), .are_numbers = false});
    const std::vector<Rational> numbers = numbers_.reals(node);
    const bool is_by_coordinate =
        std::string_view(node.attribute("order").value()) == "coordinates";
    const Index size = count(numbers) / points.dimension;
    for (Index point = 0; point < size; ++point) {
      for (Index i = 0; i < points.dimension; ++i) {
        points.weighted.push_back(
            numbers[is_by_coordinate ? (i * size) + point : (point * points.dimension) + i]);
      }
      if (stored.nurbs && point < count(stored.nurbs->weights)) {
        weigh_last_point(stored.nurbs->weights[point], stored);
      }
    }
    points.are_numbers = true;
  }

  /// The weights and control points that belong to the basis. Returns the element that holds all.
  pugi::xml_node read_surroundings(ReadOptions options, HierarchyDescription& hierarchy) {
    pugi::xml_node owner = basis_.parent();
    try {
      if (const pugi::xml_node weights = owner.child("weights"); !weights.empty()) {
        owner = std::string_view(owner.name()) == "Basis" ? owner.parent() : owner;
        hierarchy.stored.nurbs = {.weights = numbers_.reals(weights)};
      }
      if (const pugi::xml_node points = owner.child("coefs");
          points.attribute("geoDim").as_int() > 0) {
        hierarchy.stored.control_points =
            numbers_.count_reals(points) / points.attribute("geoDim").as_int();
        hierarchy.stored.coordinates =
            options.glue ? numbers_.approximations(points) : std::vector<double>();
        if (options.keeps_geometry) {
          read_geometry(points, hierarchy.stored);
        }
      }
    } catch (const InputError& error) {
      notes_.push_back(fmt::format("The numbers of {} on line {} were not used, as {}; {}.",
                                   error.diagnostic().where.path, error.diagnostic().where.line,
                                   error.what(), error.diagnostic().remedy));
    }
    const std::string_view geometry = owner.attribute("type").value();
    if (hierarchical_directions(basis_) > 0 &&
        geometry.starts_with(hierarchy.truncated ? "HB" : "THB")) {
      notes_.push_back(fmt::format(
          "The geometry has the type {:.40}, but its basis is {}truncated, and was checked so. "
          "G+Smo goes by the geometry: make both types agree, or give --construction {}.",
          geometry, hierarchy.truncated ? "" : "not ", hierarchy.truncated ? "hb" : "thb"));
    }
    return owner;
  }

  const XmlDocument& document_;
  pugi::xml_node basis_;
  std::string belongings_;
  Notes notes_;
  GismoNumbers numbers_;
};

/// Beside hierarchical bases, a tensor-product one that is at fault must not cost their reports.
std::optional<InputObject> read_extra(const XmlDocument& document, pugi::xml_node node,
                                      ReadOptions options, GismoContents& contents) {
  try {
    InputObject object = BasisReader(document, node, contents).read(options);
    const auto* trimmed = std::get_if<SolverDescription>(&object.description);
    const auto& basis = std::get<HierarchyDescription>(
        trimmed != nullptr ? trimmed->patches.front().description : object.description);
    for (Direction k = 0; k < basis.degree.size(); ++k) {
      static_cast<void>(parameter_range(basis.knots[k], basis.degree[k], basis.where));
    }
    return object;
  } catch (const InputError& error) {
    contents.notes.push_back(
        fmt::format("The tensor-product basis on line {} was not examined, as {}; {}.",
                    document.where(node).line, error.what(), error.diagnostic().remedy));
    return std::nullopt;
  }
}

}  // namespace

std::vector<InputObject> read_gismo(std::string_view text, ReadOptions options) {
  const XmlDocument document(text);
  GismoContents contents = contents_of(document);
  if (contents.hierarchical.empty() && contents.tensor.empty()) {
    document.fail(document.root().first_child(), "the file holds no THB, HB or B-spline basis",
                  contents.refers_on
                      ? "check the file that <xmlfile> names; such references are not followed"
                      : "give a G+Smo file with a <Basis> or a <Geometry> of such a type");
  }
  if (options.glue && !contents.topologies.empty()) {
    options.trim = {};  // It is refused for the whole.
    return glued_objects(document, contents, [&](pugi::xml_node basis) {
      return BasisReader(document, basis, contents).read(options);
    });
  }
  std::ranges::copy(contents.unless_glued, std::inserter(contents.notes, contents.notes.begin()));
  std::vector<InputObject> hierarchical;
  hierarchical.reserve(contents.hierarchical.size());
  for (const pugi::xml_node basis : contents.hierarchical) {
    hierarchical.push_back(BasisReader(document, basis, contents).read(options));
  }
  std::vector<InputObject> tensor;
  for (const pugi::xml_node basis : contents.tensor) {
    if (hierarchical.empty()) {
      tensor.push_back(BasisReader(document, basis, contents).read(options));
    } else if (std::optional<InputObject> extra = read_extra(document, basis, options, contents)) {
      tensor.push_back(std::move(*extra));
    }
  }
  return in_file_order(std::move(hierarchical), std::move(tensor), contents.notes);
}

}  // namespace splinecert
