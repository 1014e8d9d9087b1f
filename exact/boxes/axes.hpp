#pragma once

#include <span>
#include <string>
#include <vector>

#include "exact/boxes/box.hpp"
#include "exact/numbers/rational.hpp"

namespace splinecert {

// These hold values of the parameters, as the user wrote them. A plain Box counts knots.

struct ParameterInterval {
  Rational low;
  Rational high;

  friend bool operator==(const ParameterInterval&, const ParameterInterval&) = default;
};
using ParameterBox = std::vector<ParameterInterval>;
using ParameterPoint = std::vector<Rational>;
using KnotValues = std::vector<Rational>;

/// As in an input file: `[[0,1],[2,4]]`, or `[4,[1,2]]` for a face.
[[nodiscard]] std::string readable(const ParameterBox& box);

/// As in a sentence: `[0,1] x [2,4]`, or `{4} x [1,2]` for a face.
[[nodiscard]] std::string readable_place(const ParameterBox& box);

/// `(0.5,1/3)`.
[[nodiscard]] std::string readable_point(const ParameterPoint& point);

[[nodiscard]] ParameterPoint centre_of(const ParameterBox& box);

[[nodiscard]] Rational volume_of(const ParameterBox& box);

/// Of at least one box.
[[nodiscard]] ParameterBox bounding_box(std::span<const ParameterBox> boxes);

/// The distinct knots of each direction, in ascending order.
class Axes {
 public:
  Axes() = default;

  /// From each direction's values, in any order and with repeats.
  explicit Axes(std::vector<KnotValues> values);

  [[nodiscard]] int directions() const { return count(knots_); }
  [[nodiscard]] std::span<const Rational> operator[](Direction k) const { return knots_[k]; }
  [[nodiscard]] Box bounds() const;

  /// The values must be on their axes.
  [[nodiscard]] KnotId find(Direction k, const Rational& value) const;
  [[nodiscard]] std::vector<KnotId> find(Direction k, const KnotValues& values) const;
  [[nodiscard]] Box find(const ParameterBox& box) const;

  [[nodiscard]] KnotValues value_of(Direction k, std::span<const KnotId> knots) const;
  [[nodiscard]] ParameterBox value_of(const Box& box) const;

 private:
  std::vector<KnotValues> knots_;
};

/// Adds the box's coordinates to the values from which axes will be made.
void collect(const ParameterBox& box, std::vector<KnotValues>& values);

}  // namespace splinecert
