#include "exact/boxes/axes.hpp"

#include <fmt/core.h>

#include "exact/numbers/decimal.hpp"

namespace splinecert {

std::string readable(const ParameterBox& box) {
  const auto number = [](const Rational& value) {
    const std::string text = readable(value);
    return text.find('/') == std::string::npos ? text : '"' + text + '"';
  };
  std::string text;
  for (const auto& [low, high] : box) {
    text += text.empty() ? "[" : ",";
    text += low == high ? number(low) : fmt::format("[{},{}]", number(low), number(high));
  }
  return text + "]";
}

std::string readable_place(const ParameterBox& box) {
  std::string text;
  for (const auto& [low, high] : box) {
    text += text.empty() ? "" : " x ";
    text += low == high ? fmt::format("{{{}}}", readable(low))
                        : fmt::format("[{},{}]", readable(low), readable(high));
  }
  return text;
}

std::string readable_point(const ParameterPoint& point) {
  std::string text;
  for (const Rational& value : point) {
    text += (text.empty() ? "(" : ",") + readable(value);
  }
  return text + ")";
}

ParameterPoint centre_of(const ParameterBox& box) {
  ParameterPoint centre;
  for (const auto& [low, high] : box) {
    centre.push_back((low + high) / 2);
  }
  return centre;
}

Rational volume_of(const ParameterBox& box) {
  Rational volume = 1;
  for (const ParameterInterval& side : box) {
    volume *= side.high - side.low;
  }
  return volume;
}

ParameterBox bounding_box(std::span<const ParameterBox> boxes) {
  ParameterBox around = boxes.front();
  for (const ParameterBox& box : boxes) {
    for (Direction k = 0; k < count(box); ++k) {
      around[k] = {std::min(around[k].low, box[k].low), std::max(around[k].high, box[k].high)};
    }
  }
  return around;
}

Axes::Axes(std::vector<KnotValues> values) : knots_(std::move(values)) {
  for (KnotValues& axis : knots_) {
    std::ranges::stable_sort(axis);  // They mostly come in sorted runs, which merging is quick on.
    axis.erase(std::ranges::unique(axis).begin(), axis.end());
    limits::kKnots.enforce(std::ssize(axis));
  }
}

Box Axes::bounds() const {
  Box box;
  for (const KnotValues& axis : knots_) {
    box.push_back({0, count(axis) - 1});
  }
  return box;
}

KnotId Axes::find(Direction k, const Rational& value) const {
  return static_cast<KnotId>(std::ranges::lower_bound(knots_[k], value) - knots_[k].begin());
}

std::vector<KnotId> Axes::find(Direction k, const KnotValues& values) const {
  std::vector<KnotId> knots;
  knots.reserve(values.size());
  for (const Rational& value : values) {
    knots.push_back(find(k, value));
  }
  return knots;
}

Box Axes::find(const ParameterBox& box) const {
  Box result;
  for (Direction k = 0; k < directions(); ++k) {
    result.push_back({find(k, box[k].low), find(k, box[k].high)});
  }
  return result;
}

KnotValues Axes::value_of(Direction k, std::span<const KnotId> knots) const {
  KnotValues values;
  values.reserve(knots.size());
  for (const KnotId knot : knots) {
    values.push_back(knots_[k][knot]);
  }
  return values;
}

ParameterBox Axes::value_of(const Box& box) const {
  ParameterBox result;
  for (Direction k = 0; k < directions(); ++k) {
    result.push_back({knots_[k][box[k].low], knots_[k][box[k].high]});
  }
  return result;
}

void collect(const ParameterBox& box, std::vector<KnotValues>& values) {
  for (Direction k = 0; k < count(box); ++k) {
    values[k].push_back(box[k].low);
    values[k].push_back(box[k].high);
  }
}

}  // namespace splinecert
