#include "formats/json_input.hpp"

#include <fmt/core.h>

#include "formats/json_field.hpp"
#include "formats/validation.hpp"

namespace splinecert {
namespace {

int directions_of(const Field& list) {
  const Index directions = count(list.list());
  if (directions == 0) {
    list.fail("this list is empty", "give one entry for each direction");
  }
  limits::kDirections.enforce(directions, list.where());
  return directions;
}

Degree read_degree(const Field& field, int directions) {
  Degree degree;
  for (const Field& entry : field.per_direction(directions, "a degree")) {
    degree.push_back(entry.integer(0));
  }
  require_supported(degree, field.where());
  return degree;
}

Degree read_degree(const Field& root) {
  const Field field = root.required("degree");
  return read_degree(field, directions_of(field));
}

/// One positive number for all directions, or one for each.
MultiIndex read_counts(const std::optional<Field>& field, int directions, int otherwise) {
  if (!field || !field->is(Json::Type::kArray)) {
    return MultiIndex(directions,
                      field ? field->integer(1) : otherwise);  // NOLINT(*-braced-init-list)
  }
  MultiIndex counts;
  for (const Field& entry : field->per_direction(directions, "a number")) {
    counts.push_back(entry.integer(1));
  }
  return counts;
}

MultiIndex read_multiplicity(const Field& owner, const Degree& degree) {
  const MultiIndex multiplicity = read_counts(owner.optional("multiplicity"), degree.size(), 1);
  for (Direction k = 0; k < degree.size(); ++k) {
    if (multiplicity[k] > degree[k] + 1) {
      owner.required("multiplicity")
          .fail(fmt::format("the multiplicity {} is more than degree {} allows", multiplicity[k],
                            degree[k]),
                fmt::format("use at most {}", degree[k] + 1));
    }
  }
  return multiplicity;
}

RealInterval read_interval(const Field& field) {
  const std::vector<Field> ends = field.list();
  if (ends.size() != 2) {
    field.fail(fmt::format("an interval has 2 numbers, not {}", ends.size()),
               "write it as [low, high]");
  }
  return {ends[0].number(), ends[1].number()};
}

PlacedBox read_box(const Field& field, int directions) {
  PlacedBox placed{.box = {}, .where = field.where()};
  for (const Field& side : field.per_direction(directions, "an interval [low, high]")) {
    placed.box.push_back(read_interval(side));
    if (placed.box.back().low >= placed.box.back().high) {
      side.fail("this interval is empty", "put the lower end first, and make the ends differ");
    }
  }
  return placed;
}

std::vector<PlacedBox> read_boxes(const Field& field, int directions) {
  std::vector<PlacedBox> boxes;
  for (const Field& box : field.list()) {
    boxes.push_back(read_box(box, directions));
  }
  return boxes;
}

std::vector<MeshRectangle> read_rectangles(const std::optional<Field>& field,
                                           const Degree& degree) {
  std::vector<MeshRectangle> rectangles;
  for (const Field& entry : field ? field->list() : std::vector<Field>()) {
    entry.allow_only({"at", "multiplicity"});
    const std::optional<Field> multiplicity = entry.optional("multiplicity");
    MeshRectangle rectangle{.at = {},
                            .multiplicity = multiplicity ? multiplicity->integer(1) : 1,
                            .where = entry.where()};
    for (const Field& side :
         entry.required("at").per_direction(degree.size(), "a number or an interval")) {
      rectangle.at.push_back(side.is(Json::Type::kArray)
                                 ? read_interval(side)
                                 : RealInterval{side.number(), side.number()});
    }
    require_mesh_rectangle(rectangle, degree);
    rectangles.push_back(std::move(rectangle));
  }
  return rectangles;
}

RealKnots read_numbers(const Field& field) {
  RealKnots numbers;
  for (const Field& entry : field.list()) {
    numbers.push_back(entry.number());
  }
  return numbers;
}

RealKnots read_uniform_knots(const Field& field, int degree) {
  field.allow_only({"from", "to", "spans", "multiplicity"});
  const RealInterval range{field.required("from").number(), field.required("to").number()};
  if (range.low >= range.high) {
    field.fail("'from' is not below 'to'", "put the lower end in 'from'");
  }
  return uniform_knots(range, field.required("spans").integer(1), degree,
                       read_multiplicity(field, {degree})[0], field.where());
}

std::vector<RealKnots> read_knots(const Field& field, const Degree& degree) {
  std::vector<RealKnots> knots;
  for (const Field& entry : field.per_direction(degree.size(), "a knot vector")) {
    const int p = degree[count(knots)];
    knots.push_back(entry.is(Json::Type::kObject) ? read_uniform_knots(entry, p)
                                                  : read_numbers(entry));
    require_knot_vector(knots.back(), p, entry.where());
  }
  return knots;
}

LrDescription read_lr(const Field& root) {
  root.allow_only({"kind", "degree", "knots", "splits", "title", "source", "expect"});
  const Degree degree = read_degree(root);
  return {.degree = degree,
          .knots = read_knots(root.required("knots"), degree),
          .splits = read_rectangles(root.optional("splits"), degree)};
}

LevelDescription read_level(const Field& field, Degree degree) {
  field.allow_only({"domain", "split", "degree", "multiplicity", "knots"});
  if (const std::optional<Field> own = field.optional("degree")) {
    degree = read_degree(*own, degree.size());
  }
  LevelDescription level{.domain = read_boxes(field.required("domain"), degree.size()),
                         .degree = degree,
                         .split = read_counts(field.optional("split"), degree.size(), 2),
                         .multiplicity = read_multiplicity(field, degree),
                         .where = field.where()};
  if (const std::optional<Field> knots = field.optional("knots")) {
    if (field.optional("split") || field.optional("multiplicity")) {
      knots->fail("'knots' stands beside 'split' or 'multiplicity'", "give one or the other");
    }
    level.knots = read_knots(*knots, degree);
  }
  return level;
}

HierarchyDescription read_hierarchy(const Field& root) {
  root.allow_only({"kind", "degree", "knots", "levels", "title", "source", "expect"});
  Degree degree = read_degree(root);
  const Field knots = root.required("knots");
  HierarchyDescription hierarchy{
      .degree = degree, .knots = read_knots(knots, degree), .where = knots.where()};
  const std::optional<Field> levels = root.optional("levels");
  for (const Field& level : levels ? levels->list() : std::vector<Field>()) {
    degree = hierarchy.levels.emplace_back(read_level(level, degree)).degree;
    limits::kLevels.enforce(count(hierarchy.levels), level.where());
  }
  return hierarchy;
}

MeshDescription read_mesh(const Field& root) {
  if (const std::optional<Field> kind = root.optional("kind"); kind && kind->string() != "mesh") {
    kind->fail(fmt::format("a mesh cannot be of kind '{}'", kind->string()),
               R"(write "kind": "mesh")");
  }
  const Degree degree = read_degree(root);
  if (const std::optional<Field> cells = root.optional("cells")) {
    root.allow_only({"kind", "degree", "cells", "multiplicity", "title", "source", "expect"});
    CellsDescription shape{read_boxes(*cells, degree.size()), read_multiplicity(root, degree)};
    if (shape.cells.empty()) {
      cells->fail("this list is empty", "give at least one cell");
    }
    return {degree, std::move(shape)};
  }
  root.allow_only({"kind", "degree", "domain", "lines", "cells", "title", "source", "expect"});
  const auto [domain, where] = read_box(root.required("domain"), degree.size());
  LinesDescription shape{domain, read_rectangles(root.optional("lines"), degree)};
  for (Direction k = 0; k < degree.size(); ++k) {
    for (const Rational& side : {domain[k].low, domain[k].high}) {
      shape.lines.push_back({domain, degree[k] + 1, where});
      shape.lines.back().at[k] = {side, side};
    }
  }
  return {degree, std::move(shape)};
}

void add_term(const Field& term, ListDescription& list) {
  term.allow_only({"knots", "weight"});
  const Field knots = term.required("knots");
  if (list.values.empty()) {
    list.values.resize(directions_of(knots));
    list.bsplines = BSplineTable(count(list.values));
  }
  const std::optional<Field> weight = term.optional("weight");
  RealTerm read{.knots = {}, .weight = weight ? weight->number() : 1};
  Degree degree;
  for (const Field& entry : knots.per_direction(count(list.values), "a local knot vector")) {
    const RealKnots& local = read.knots.emplace_back(read_numbers(entry));
    degree.push_back(count(local) - 2);
    require_knot_vector(local, count(local) - 2, entry.where());
  }
  require_supported(degree, knots.where());
  list.add(read);
}

ListDescription read_functions(const Field& root) {
  root.allow_only({"kind", "functions", "mesh", "title", "source", "expect"});
  ListDescription list{.values = {}, .bsplines = BSplineTable()};
  if (const std::optional<Field> mesh = root.optional("mesh")) {
    list.mesh = read_mesh(*mesh);
    list.values.resize(list.mesh->degree.size());
    list.bsplines = BSplineTable(count(list.values));
  }
  const Field functions = root.required("functions");
  for (const Field& function : functions.list()) {
    if (const std::optional<Field> terms = function.optional("terms")) {
      function.allow_only({"terms"});
      for (const Field& term : terms->list()) {
        add_term(term, list);
      }
    } else {
      add_term(function, list);
    }
    list.functions.close();
  }
  if (list.values.empty()) {
    functions.fail("there is neither a B-spline nor a mesh", "give at least one function");
  }
  return list;
}

Description read_description(const Field& root) {
  const Field kind = root.required("kind");
  if (kind.string() == "lr") {
    return read_lr(root);
  }
  if (kind.string() == "hierarchical") {
    return read_hierarchy(root);
  }
  if (kind.string() == "mesh") {
    return read_mesh(root);
  }
  if (kind.string() == "functions") {
    return read_functions(root);
  }
  kind.fail(fmt::format("the kind '{}' is not one that can be read", kind.string()),
            "use one of: lr, hierarchical, mesh, functions");
}

}  // namespace

InputObject read_json_input(std::string_view text) {
  const Json document = parse_json(text);
  const Field root(document);
  InputObject object{.description = read_description(root)};
  if (const std::optional<Field> title = root.optional("title")) {
    object.title = title->string();
  }
  return object;
}

}  // namespace splinecert
