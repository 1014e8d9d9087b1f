#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "api/calls.hpp"
#include "api/values.hpp"
#include "constructions/validation.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert::api {
namespace {

/// A Fraction is in memory already, so the limits on the digits of a file do not apply to it.
Rational value_of_any_length(std::string_view text) {
  if (std::cmp_less_equal(text.size(), limits::kDigits.most)) {
    return parse_rational(text);
  }
  Rational value;
  run_in({.limits = {{"digits", limits::kDigits.ceiling}}}, [&] { value = parse_rational(text); });
  return value;
}

}  // namespace

struct FractionAccess {
  static Fraction of(const Rational& value) {
    Fraction fraction;
    fraction.text_ = value.str();
    fraction.nearest_ = value.nearest();
    return fraction;
  }
};

Fraction published(const Rational& value) { return FractionAccess::of(value); }

Rational value_of(const Fraction& fraction) { return value_of_any_length(fraction.str()); }

Fraction::Fraction(double value) : nearest_(value) {
  if (!std::isfinite(value)) {
    throw Error(Error::Kind::kBadInput, {}, fmt::format("{} is not finite", value),
                "give a finite number");
  }
  text_ = exactly(value).str();
}

Fraction Fraction::parse(std::string_view text) {
  Fraction result;
  with_public_errors({}, [&] { result = published(value_of_any_length(text)); });
  return result;
}

Fraction Fraction::of(std::int64_t numerator, std::int64_t denominator) {
  return parse(fmt::format("{}/{}", numerator, denominator));
}

std::string Fraction::numerator() const { return text_.substr(0, text_.find('/')); }

std::string Fraction::denominator() const {
  const std::size_t slash = text_.find('/');
  return slash == std::string::npos ? "1" : text_.substr(slash + 1);
}

bool operator<(const Fraction& a, const Fraction& b) { return value_of(a) < value_of(b); }

std::ostream& operator<<(std::ostream& out, const Fraction& value) { return out << value.str(); }

exact::Knots exact::uniform_knots(const Interval& range, int spans, int degree) {
  require_within(spans, 1, limits::kKnots.most, "spans");
  require_within(degree, 0, limits::kDegree.ceiling, "degree");
  Knots knots;
  with_public_errors({}, [&] {
    const ParameterInterval ends{value_of(range.low), value_of(range.high)};
    require_extent(ends, Location(0, 0, "range"));
    knots = published(splinecert::uniform_knots(ends, spans, degree, 1, {}));
  });
  return knots;
}

}  // namespace splinecert::api
