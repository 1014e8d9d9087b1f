#include "formats/json/json_parts.hpp"

#include <fmt/core.h>

#include "constructions/validation.hpp"

namespace splinecert {
namespace {

ParameterInterval read_interval(const Field& field) {
  const std::vector<Field> ends = field.list();
  if (ends.size() != 2) {
    field.fail(fmt::format("an interval has 2 numbers, not {}", ends.size()),
               "write it as [low, high]");
  }
  return {ends[0].number(), ends[1].number()};
}

KnotValues read_uniform_knots(const Field& field, int degree, bool is_periodic) {
  field.allow_only({"from", "to", "spans", "multiplicity"});
  const ParameterInterval range{field.required("from").number(), field.required("to").number()};
  if (range.low >= range.high) {
    field.fail("'from' is not below 'to'", "put the lower end in 'from'");
  }
  const int multiplicity = read_multiplicity(field, {degree})[0];
  return uniform_knots(range, field.required("spans").integer(1),
                       is_periodic ? multiplicity - 1 : degree, multiplicity, field.where());
}

}  // namespace

std::vector<Field> nonempty_list(const Field& field) {
  std::vector<Field> items = field.list();
  if (items.empty()) {
    field.fail("this list is empty", "give at least one entry");
  }
  return items;
}

int directions_of(const Field& list) { return directions_of(list.list().size(), list.where()); }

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

MultiIndex read_counts(const std::optional<Field>& field, int directions, int otherwise) {
  if (!field || !field->is(Json::Type::kArray)) {
    return MultiIndex(directions, field ? field->integer(1) : otherwise);
  }
  MultiIndex counts;
  for (const Field& entry : field->per_direction(directions, "a number")) {
    counts.push_back(entry.integer(1));
  }
  return counts;
}

MultiIndex read_multiplicity(const Field& owner, const Degree& degree) {
  const MultiIndex multiplicity = read_counts(owner.optional("multiplicity"), degree.size(), 1);
  require_multiplicity(multiplicity, degree,
                       owner.optional("multiplicity").value_or(owner).where());
  return multiplicity;
}

PlacedBox read_box(const Field& field, int directions) {
  PlacedBox placed{.box = {}, .where = field.where()};
  for (const Field& side : field.per_direction(directions, "an interval [low, high]")) {
    placed.box.push_back(read_interval(side));
    require_extent(placed.box.back(), side.where());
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

std::vector<PlacedRectangle> read_rectangles(const std::optional<Field>& field,
                                             const Degree& degree) {
  std::vector<PlacedRectangle> rectangles;
  for (const Field& entry : field ? field->list() : std::vector<Field>()) {
    entry.allow_only({"at", "multiplicity"});
    const std::optional<Field> multiplicity = entry.optional("multiplicity");
    PlacedRectangle rectangle{.at = {},
                              .multiplicity = multiplicity ? multiplicity->integer(1) : 1,
                              .where = entry.where()};
    for (const Field& side :
         entry.required("at").per_direction(degree.size(), "a number or an interval")) {
      rectangle.at.push_back(side.is(Json::Type::kArray)
                                 ? read_interval(side)
                                 : ParameterInterval{side.number(), side.number()});
    }
    require_mesh_rectangle(rectangle, degree);
    rectangles.push_back(std::move(rectangle));
  }
  return rectangles;
}

KnotValues read_numbers(const Field& field) {
  KnotValues numbers;
  for (const Field& entry : field.list()) {
    numbers.push_back(entry.number());
  }
  return numbers;
}

std::vector<KnotValues> read_knots(const Field& field, const Degree& degree, unsigned periodic) {
  std::vector<KnotValues> knots;
  for (const Field& entry : field.per_direction(degree.size(), "a knot vector")) {
    const int p = degree[count(knots)];
    knots.push_back(entry.is(Json::Type::kObject)
                        ? read_uniform_knots(entry, p, (periodic >> knots.size()) % 2 == 1)
                        : read_numbers(entry));
    require_knot_vector(knots.back(), p, entry.where());
  }
  return knots;
}

bool read_boolean(const Field& field) {
  if (!field.is(Json::Type::kBoolean)) {
    field.fail("this is neither true nor false", "write one of them, without quotes");
  }
  return field.text() == "true";
}

std::vector<Rational> read_indices(const Field& field, int directions) {
  std::vector<Rational> indices;
  for (const Field& entry : field.list()) {
    if (!entry.is(Json::Type::kArray) && directions > 1) {
      entry.fail("this is no list of indices",
                 "give one for each direction, as in [3, 0]; solvers count flat indices in "
                 "different orders");
    }
    for (const Field& index : entry.is(Json::Type::kArray)
                                  ? entry.per_direction(directions, "an index")
                                  : std::vector{entry}) {
      static_cast<void>(at_least(0, indices.emplace_back(index.number()), index.where()));
    }
  }
  return indices;
}

void require_kind(const Field& object, const std::string& kind) {
  if (const std::optional<Field> given = object.optional("kind");
      given && given->string() != kind) {
    given->fail(fmt::format("the kind '{}' cannot stand here", given->string()),
                fmt::format("make it '{}'", kind));
  }
}

}  // namespace splinecert
