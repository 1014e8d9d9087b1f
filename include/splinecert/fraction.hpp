#pragma once

// Include <splinecert/splinecert.hpp>, not this.

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <type_traits>

namespace splinecert::api {

/// An exact rational number of any size. It only carries a value: to compute with it, hand `str()`
/// to GMP or Boost.Multiprecision.
class Fraction {
 public:
  Fraction() = default;

  // NOLINTNEXTLINE(modernize-*): this header keeps to C++17
  template <class Integer, std::enable_if_t<std::is_integral_v<Integer>, int> = 0>
  Fraction(Integer value)  // NOLINT(google-explicit-constructor)
      : text_(std::to_string(value)), nearest_(static_cast<double>(value)) {}

  /// Exactly its binary value, so 0.1 is not 1/10. Throws Error unless it is finite.
  Fraction(double value);  // NOLINT(google-explicit-constructor)

  /// Such as `-2/3`, `0.1` or `1e-30`, exactly as written. Throws Error for anything else.
  [[nodiscard]] static Fraction parse(std::string_view text);

  /// No constructor, which would take the interval `{1, 3}` for a third. Throws Error for 0 below.
  [[nodiscard]] static Fraction of(std::int64_t numerator, std::int64_t denominator);

  /// In lowest terms, such as `-2/3` or `5`.
  [[nodiscard]] const std::string& str() const { return text_; }
  [[nodiscard]] std::string numerator() const;
  [[nodiscard]] std::string denominator() const;

  /// The nearest one.
  [[nodiscard]] double to_double() const { return nearest_; }

  friend bool operator==(const Fraction& a, const Fraction& b) { return a.text_ == b.text_; }
  friend bool operator!=(const Fraction& a, const Fraction& b) { return !(a == b); }
  friend bool operator<(const Fraction& a, const Fraction& b);
  friend std::ostream& operator<<(std::ostream& out, const Fraction& value);

 private:
  friend struct FractionAccess;

  std::string text_ = "0";
  double nearest_ = 0;
};

}  // namespace splinecert::api
