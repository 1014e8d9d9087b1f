#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "exact/numbers/rational.hpp"

namespace splinecert {

/// The value of `-12`, `0.010`, `.5`, `2.5e-3` or a quotient of two such, exactly as written.
///
/// Throws InputError for anything else, and LimitError for too many digits or a huge exponent.
[[nodiscard]] Rational parse_rational(std::string_view text, const Location& where = {});

/// The digits of a decimal from its first to its last that is not 0; nothing if it is no decimal.
[[nodiscard]] std::optional<int> significant_digits(std::string_view text);

/// For people: `0.25` where a decimal of moderate length is exact, else `1/3`.
[[nodiscard]] std::string readable(const Rational& value, int most_places = 24);

/// The largest power of ten that is at most the positive `value`, as its exponent.
[[nodiscard]] int decimal_exponent(const Rational& value);

/// The relative error that a few operations on doubles can leave.
[[nodiscard]] Rational noise_of_doubles();

/// How far a number of about this size can be from the one meant, after a few operations on doubles
/// and printing with `digits` significant digits.
[[nodiscard]] Rational rounding_error(const Rational& value, int digits);

/// What many knot insertions in doubles leave in a weight.
[[nodiscard]] const Rational& noise_of_insertion();

/// Both together.
[[nodiscard]] inline Rational error_of_weight(const Rational& weight, int digits) {
  return rounding_error(weight, digits) + noise_of_insertion();
}

}  // namespace splinecert
