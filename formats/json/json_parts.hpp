#pragma once

// The parts that the kinds of JSON input share.

#include <optional>
#include <vector>

#include "constructions/description.hpp"
#include "formats/json/json_field.hpp"

namespace splinecert {

[[nodiscard]] std::vector<Field> nonempty_list(const Field& field);

/// The length of a list that has one entry for each direction.
[[nodiscard]] int directions_of(const Field& list);

[[nodiscard]] Degree read_degree(const Field& field, int directions);

/// The key `degree` of an object, which sets the number of directions.
[[nodiscard]] Degree read_degree(const Field& root);

/// One positive number for all directions, or one for each.
[[nodiscard]] MultiIndex read_counts(const std::optional<Field>& field, int directions,
                                     int otherwise);
[[nodiscard]] MultiIndex read_multiplicity(const Field& owner, const Degree& degree);
[[nodiscard]] PlacedBox read_box(const Field& field, int directions);
[[nodiscard]] std::vector<PlacedBox> read_boxes(const Field& field, int directions);
[[nodiscard]] std::vector<PlacedRectangle> read_rectangles(const std::optional<Field>& field,
                                                           const Degree& degree);
[[nodiscard]] KnotValues read_numbers(const Field& field);
/// `periodic` has a bit for each direction whose knots list one period.
[[nodiscard]] std::vector<KnotValues> read_knots(const Field& field, const Degree& degree,
                                                 unsigned periodic = 0);

[[nodiscard]] bool read_boolean(const Field& field);

/// Of cells or B-splines: a list with one for each direction, for each of them in turn.
[[nodiscard]] std::vector<Rational> read_indices(const Field& field, int directions);

/// An object within a file may leave its kind out.
void require_kind(const Field& object, const std::string& kind);

}  // namespace splinecert
