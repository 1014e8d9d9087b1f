#include "formats/json/json_doubles.hpp"

#include <fmt/core.h>

#include <map>

#include "base/suggestion.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

constexpr int kFewestPrinted = 13;
constexpr int kMostPrinted = 21;

/// 0 unless it has about as many digits as a double.
int printed_digits(const Json& value) {
  const int digits =
      count(value.text) > kFewestPrinted ? significant_digits(value.text).value_or(0) : 0;
  return digits >= kFewestPrinted && digits <= kMostPrinted ? digits : 0;
}

bool has_printed_double(const Json& value) {
  return printed_digits(value) > 0 || std::ranges::any_of(value.items, has_printed_double);
}

/// The numbers of a document by the direction whose coordinates they are, or under kNone.
class NumbersByDirection {
 public:
  explicit NumbersByDirection(Json& document) { visit(document); }

  std::map<Direction, std::vector<Json*>> by_direction;

 private:
  void take(Json& value, Direction k) {
    if (value.type == Json::Type::kNumber || value.type == Json::Type::kString) {
      by_direction[k].push_back(&value);
    }
    for (Json& item : value.items) {
      if (item.key != "spans" && item.key != "multiplicity") {
        take(item, k);
      }
    }
  }

  void take_each_direction(Json& list) {
    for (Direction k = 0; k < count(list.items); ++k) {
      take(list.items[k], k);
    }
  }

  /// Boxes and points both have an entry for each direction.
  void take_shapes(Json& shapes) {
    for (Json& shape : shapes.items) {
      if (shape.type == Json::Type::kObject) {
        visit(shape);
      } else if (shapes.key == "holes") {
        take_shapes(shape);
      } else {
        take_each_direction(shape);
      }
    }
  }

  void visit(Json& value) {
    const auto is_among = [&](std::initializer_list<std::string_view> keys) {
      return std::ranges::count(keys, value.key) > 0;
    };
    if (is_among({"trim", "polygon", "holes"})) {
      take_shapes(value);
    } else if (is_among({"knots", "at"})) {
      take_each_direction(value);
    } else if (is_among({"domain", "region", "cells"})) {
      const bool is_list = !value.items.empty() && !value.items[0].items.empty() &&
                           value.items[0].items[0].type == Json::Type::kArray;
      for (Json& box : is_list ? std::span(value.items) : std::span(&value, 1)) {
        take_each_direction(box);
      }
    } else if (is_among({"weight", "spacing", "element", "cone", "crosscut"})) {
      take(value, kNone);
    } else if (!is_among({"expect", "source"})) {
      for (Json& item : value.items) {
        visit(item);
      }
    }
  }
};

/// One value, wherever it stands.
struct Written {
  Rational value;
  std::vector<Json*> places;
  bool is_rounded = true;
  Rational meant = value;
};

std::vector<Written> distinct_values(const std::vector<Json*>& places) {
  std::map<std::string_view, std::vector<Json*>> by_text;
  for (Json* place : places) {
    by_text[place->text].push_back(place);
  }
  std::map<Rational, std::vector<Json*>> by_value;
  for (const auto& [text, own] : by_text) {
    try {
      std::ranges::copy(own, std::back_inserter(by_value[parse_rational(text)]));
    } catch (const InputError&) {
      continue;  // The reader says so, with its place.
    }
  }
  std::vector<Written> values;
  for (auto& [value, own] : by_value) {
    const bool is_rounded = !value.is_integer() && std::ranges::all_of(own, [](const Json* place) {
      return printed_digits(*place) > 0;
    });
    values.push_back({value, std::move(own), is_rounded});
  }
  return values;
}

/// The simplest fraction within the radius, if chance would hardly have put one so simple there.
std::optional<Rational> convincing_fraction(const Rational& value, const Rational& radius) {
  const Rational simplest = simplest_between(value - radius, value + radius);
  return 1000 * power(simplest.denominator(), 2) * radius < 1 ? std::optional(simplest)
                                                              : std::nullopt;
}

/// Halving is exact in doubles, but its results print inexactly.
std::optional<Rational> short_dyadic(const std::string& text) {
  const std::optional<double> number = nearest_double(text);
  if (!number) {
    return std::nullopt;
  }
  const Rational exact = exactly(*number);
  return abs(exact.numerator()) < power(2, 42) ? std::optional(exact) : std::nullopt;
}

class Guesser {
 public:
  /// Errors of coordinates go by the largest of them. Other numbers have each their own.
  Guesser(std::span<Written> values, bool are_coordinates) : values_(values) {
    for (const Written& own : values) {
      digits_ = std::max(digits_, printed_digits(*own.places.front()));
    }
    if (are_coordinates && !values.empty()) {
      // Summing many steps leaves more than a few roundings.
      reach_ =
          16 * noise_of_doubles() * std::max(abs(values.front().value), abs(values.back().value));
    }
  }

  /// Sets what each is meant to be.
  void run() {
    for (Index first = 0, end = 1; first < count(values_); first = end++) {
      while (end < count(values_) && values_[end].value - values_[end - 1].value <= reach_) {
        ++end;
      }
      if (!settle_together(first, end)) {
        for (Index i = first; i < end; ++i) {
          settle_alone(i);
        }
      }
    }
  }

  std::vector<std::pair<Rational, Rational>> twins;   ///< Spellings of one knot.
  std::vector<std::pair<Rational, Rational>> simple;  ///< With the fraction that it plainly is.

 private:
  [[nodiscard]] Rational radius(const Written& own) const {
    return rounding_error(own.value, digits_);
  }

  /// Whether all other values are further away than this.
  [[nodiscard]] bool is_clear(Index first, Index end, const Rational& distance) const {
    return (first == 0 || values_[first].value - values_[first - 1].value > distance) &&
           (end == count(values_) || values_[end].value - values_[end - 1].value > distance);
  }

  [[nodiscard]] Rational own_fraction(const Written& own) const {
    return short_dyadic(own.places.front()->text)
        .value_or(simplest_between(own.value - radius(own), own.value + radius(own)));
  }

  bool settle_together(Index first, Index end) {
    const std::span<Written> cluster = values_.subspan(first, end - first);
    const auto rounded = std::ranges::count_if(cluster, &Written::is_rounded);
    if (rounded == 0 || rounded + 1 < count(cluster)) {
      return false;
    }
    const Written& one = *std::ranges::min_element(cluster, {}, &Written::is_rounded);
    const std::optional<Rational> plain =
        one.is_rounded ? convincing_fraction(one.value, std::max(reach_, radius(one))) : one.value;
    const Rational meant = plain ? *plain : own_fraction(one);
    const Rational spread =
        std::max(abs(cluster.front().value - meant), abs(cluster.back().value - meant));
    if (!is_clear(first, end, 1000 * spread)) {
      return false;
    }
    for (Written& own : cluster) {
      own.meant = meant;
    }
    if (cluster.size() > 1) {
      twins.emplace_back(cluster.front().value, cluster.back().value);
    } else if (plain && meant != one.value) {
      simple.emplace_back(one.value, meant);
    }
    return true;
  }

  void settle_alone(Index i) {
    if (Written& own = values_[i]; own.is_rounded && is_clear(i, i + 1, 2 * radius(own))) {
      own.meant = own_fraction(own);
    }
  }

  std::span<Written> values_;
  int digits_ = 0;
  Rational reach_;
};

std::string lead_for(Direction k) {
  return k == kNone ? "Among weights and sizes" : fmt::format("In direction {}", k);
}

void snap_values(const std::vector<Written>& values, Direction k, Notes& notes) {
  std::vector<std::string> changes;
  for (const Written& own : values) {
    if (own.meant != own.value) {
      changes.push_back(own.places.front()->text + " is read as " + readable(own.meant));
      for (Json* place : own.places) {
        place->type = Json::Type::kString;
        place->text = own.meant.str();
      }
    }
  }
  if (!changes.empty()) {
    notes.push_back(fmt::format("{}, decimals were snapped to the simplest fractions: {}{}.",
                                lead_for(k), changes.front(), and_more(count(changes) - 1)));
  }
}

}  // namespace

Notes treat_doubles(Json& document, bool snap) {
  Notes notes;
  if (!has_printed_double(document)) {
    return notes;
  }
  const NumbersByDirection coordinates(document);
  for (const auto& [k, places] : coordinates.by_direction) {
    std::vector<Written> values = distinct_values(places);
    Guesser guesser(values, k != kNone);
    guesser.run();
    if (snap) {
      snap_values(values, k, notes);
    } else if (!guesser.twins.empty()) {
      notes.push_back(fmt::format(
          "{}, {} and {} differ only by rounding{}, but were taken as two knots. Give --snap to "
          "read them as one.",
          lead_for(k), readable(guesser.twins.front().first),
          readable(guesser.twins.front().second), and_more(count(guesser.twins) - 1)));
    } else if (!guesser.simple.empty()) {
      notes.push_back(fmt::format(
          "{}, {} looks like a rounded {}{}, but was taken as written. Give --snap to read the "
          "fraction.",
          lead_for(k), readable(guesser.simple.front().first),
          readable(guesser.simple.front().second), and_more(count(guesser.simple) - 1)));
    }
  }
  return notes;
}

}  // namespace splinecert
