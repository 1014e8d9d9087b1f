#include "formats/rounding.hpp"

#include <fmt/core.h>

#include "exact/decimal.hpp"

namespace splinecert {
namespace {

/// Doubles are printed with about 17 digits, and seldom with a few more.
constexpr int kMostDigitsOfADouble = 21;

Rational relative_noise() { return 4 * power(10, -15); }

bool could_be_a_double(const Rational& value) {
  if (value.is_zero()) {
    return true;
  }
  const Rational digits =
      value * power(10, kMostDigitsOfADouble - 1 - decimal_exponent(abs(value)));
  return digits == digits.floor();
}

/// Applies a change of the distinct values to all values, and reports it.
void replace(RealKnots& values, const Axes& axis, const RealKnots& replacements,
             std::string_view sentence, Direction k, std::vector<std::string>& notes) {
  Index changed = 0;
  std::string example;
  for (Index i = 0; i < count(replacements); ++i) {
    if (replacements[i] != axis[0][i] && changed++ == 0) {
      example = readable(axis[0][i]) + " is read as " + readable(replacements[i]);
    }
  }
  if (changed > 0) {
    for (Rational& value : values) {
      value = replacements[axis.find(0, value)];
    }
    notes.push_back(fmt::format("In direction {}, {}: {}{}.", k, sentence, example,
                                changed > 1 ? fmt::format(", and {} more", changed - 1) : ""));
  }
}

}  // namespace

void merge_spellings(RealKnots& values, std::span<const KnotPair> distinct, Direction k,
                     std::vector<std::string>& notes) {
  if (values.empty()) {
    return;
  }
  const Axes axis({values});
  const std::span<const Rational> sorted = axis[0];
  const Rational noise = relative_noise() * std::max(abs(sorted.front()), abs(sorted.back()));
  RealKnots merged(sorted.begin(), sorted.end());
  std::vector<KnotId> rank_of;
  for (Index first = 0, end = 1; first < count(sorted); first = end++) {
    while (end < count(sorted) && sorted[end] - sorted[end - 1] <= noise) {
      ++end;
    }
    const std::span<const Rational> cluster = sorted.subspan(first, end - first);
    const Rational clearance = 1000 * (cluster.back() - cluster.front());
    if (cluster.size() == 1 || cluster.size() == sorted.size() ||
        (first > 0 && cluster.front() - sorted[first - 1] < clearance) ||
        (end < count(sorted) && sorted[end] - cluster.back() < clearance) ||
        !std::ranges::all_of(cluster, could_be_a_double)) {
      continue;
    }
    if (rank_of.empty()) {
      rank_of = axis.find(0, values);
    }
    if (std::ranges::none_of(distinct, [&](const KnotPair& pair) {
          const auto [low, high] = std::minmax(rank_of[pair.first], rank_of[pair.second]);
          return first <= low && low < high && high < end;
        })) {
      std::fill(
          merged.begin() + first, merged.begin() + end,
          std::ranges::min(cluster, {}, [](const Rational& v) { return readable(v).size(); }));
    }
  }
  replace(values, axis, merged, "spellings of a knot that differ only by rounding were merged", k,
          notes);
}

void snap(RealKnots& values, int digits, Direction k, std::vector<std::string>& notes) {
  const Axes axis({values});
  const std::span<const Rational> sorted = axis[0];
  RealKnots snapped(sorted.begin(), sorted.end());
  for (Index i = 0; i < count(sorted); ++i) {
    const Rational& value = sorted[i];
    const Rational radius = rounding_error(value, digits);
    if (value != value.floor() && (i == 0 || value - sorted[i - 1] > 2 * radius) &&
        (i + 1 == count(sorted) || sorted[i + 1] - value > 2 * radius)) {
      snapped[i] = simplest_between(value - radius, value + radius);
    }
  }
  replace(values, axis, snapped, "knots were snapped to the simplest fractions", k, notes);
}

Rational rounding_error(const Rational& value, int digits) {
  if (value.is_zero()) {
    return 0;
  }
  return power(10, decimal_exponent(abs(value)) + 1 - digits) / 2 + relative_noise() * abs(value);
}

}  // namespace splinecert
