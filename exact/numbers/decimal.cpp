#include "exact/numbers/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/limits.hpp"
#include "exact/numbers/big.hpp"

namespace splinecert {
namespace {

struct Decimal {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::int64_t exponent = 0;
};

std::string_view take_digits(std::string_view& text) {
  const auto* end = std::ranges::find_if(text, [](char c) { return c < '0' || c > '9'; });
  const std::string_view digits = text.substr(0, end - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, char wanted) {
  const bool found = text.starts_with(wanted);
  text.remove_prefix(found ? 1 : 0);
  return found;
}

bool take_sign(std::string_view& text) { return !take(text, '+') && take(text, '-'); }

std::optional<Decimal> split(std::string_view text) {
  Decimal decimal;
  decimal.negative = take_sign(text);
  decimal.whole = take_digits(text);
  if (take(text, '.')) {
    decimal.fraction = take_digits(text);
  }
  if (decimal.whole.empty() && decimal.fraction.empty()) {
    return std::nullopt;
  }
  if (take(text, 'e') || take(text, 'E')) {
    const bool negative = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty()) {
      return std::nullopt;
    }
    for (const char digit : digits) {
      decimal.exponent = saturating_product(decimal.exponent, 10) + (digit - '0');
    }
    decimal.exponent *= negative ? -1 : 1;
  }
  return text.empty() ? std::optional(decimal) : std::nullopt;
}

Rational power_of_ten(int exponent) {
  constexpr int kUsualPlaces = 24;
  static const std::vector<Rational> tenths = [] {
    std::vector<Rational> powers{1};
    while (count(powers) <= kUsualPlaces) {
      powers.push_back(powers.back() / 10);
    }
    return powers;
  }();
  return exponent <= 0 && exponent >= -kUsualPlaces ? tenths[-exponent] : power(10, exponent);
}

Rational value_of(const Decimal& decimal, const Location& where) {
  limits::kDigits.enforce(std::ssize(decimal.whole) + std::ssize(decimal.fraction), where);
  limits::kExponent.enforce(std::abs(decimal.exponent), where);
  std::string digits = std::string(decimal.whole).append(decimal.fraction);
  // Boost would read a leading zero as octal.
  digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
  std::int64_t word = 0;
  const bool fits =
      std::from_chars(digits.data(), digits.data() + digits.size(), word).ec == std::errc();
  const Rational value =
      (fits ? Rational(word) : from_big(BigRational(BigInteger(digits)))) *
      power_of_ten(static_cast<int>(decimal.exponent - std::ssize(decimal.fraction)));
  return decimal.negative ? -value : value;
}

}  // namespace

Rational parse_rational(std::string_view text, const Location& where) {
  const std::size_t slash = text.find('/');
  const bool quotient = slash != std::string_view::npos;
  const std::optional<Decimal> top = split(text.substr(0, slash));
  const std::optional<Decimal> bottom = split(quotient ? text.substr(slash + 1) : "1");
  if (!top || !bottom) {
    throw InputError(
        {.where = where,
         .cause = fmt::format("'{:.40}' is not a number", text),
         .remedy = "write an integer, a decimal such as 0.25, or a fraction such as 1/3"});
  }
  if (!quotient) {
    return value_of(*top, where);
  }
  const Rational divisor = value_of(*bottom, where);
  if (divisor.is_zero()) {
    throw InputError({.where = where,
                      .cause = fmt::format("'{:.40}' divides by zero", text),
                      .remedy = "give a denominator other than 0"});
  }
  return value_of(*top, where) / divisor;
}

std::optional<int> significant_digits(std::string_view text) {
  const std::optional<Decimal> decimal = split(text);
  if (!decimal) {
    return std::nullopt;
  }
  int seen = 0;
  int significant = 0;
  for (const std::string_view part : {decimal->whole, decimal->fraction}) {
    for (const char digit : part) {
      seen += seen > 0 || digit != '0' ? 1 : 0;
      significant = digit != '0' ? seen : significant;
    }
  }
  return significant;
}

std::string readable(const Rational& value, int most_places) {
  const Rational scaled = abs(value) * power(10, most_places);
  if (scaled != scaled.floor() || value == value.floor()) {
    return value.str();
  }
  std::string digits = fmt::format("{:0>{}}", scaled.str(), most_places + 1);
  digits.insert(digits.size() - most_places, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  return value.sign() < 0 ? "-" + digits : digits;
}

int decimal_exponent(const Rational& value) {
  const int guess =
      static_cast<int>(std::ssize(value.numerator().str()) - std::ssize(value.denominator().str()));
  return power(10, guess) <= value ? guess : guess - 1;
}

Rational noise_of_doubles() { return 4 * power_of_ten(-15); }

const Rational& noise_of_insertion() {
  static const Rational noise = power(10, -13);
  return noise;
}

Rational rounding_error(const Rational& value, int digits) {
  if (value.is_zero()) {
    return 0;
  }
  return power_of_ten(decimal_exponent(abs(value)) + 1 - digits) / 2 +
         noise_of_doubles() * abs(value);
}

}  // namespace splinecert
