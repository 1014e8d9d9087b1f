#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <string>
#include <utility>

namespace splinecert {

/// An exact rational number of any size.
///
/// Refinement halves spans, so most values here are a short odd fraction times a power of two.
/// Those are held in place, and all others in GMP. Each value has exactly one representation.
/// De Boor's algorithm took 7 times as long with Boost's GMP rationals, and twice with FLINT 2.9's.
class Rational {
 public:
  Rational() = default;

  /// Integers convert implicitly; floating-point numbers do not convert at all.
  template <std::signed_integral Integer>
  Rational(Integer value) {  // NOLINT(google-explicit-constructor)
    if (value != 0) {
      exponent_ = std::countr_zero(static_cast<std::uint64_t>(value));
      payload_.numerator = static_cast<std::int64_t>(value) >> exponent_;
    }
  }

  Rational(const Rational& other)
      : payload_(other.payload_), denominator_(other.denominator_), exponent_(other.exponent_) {
    if (is_big()) {
      payload_.big = clone(*other.payload_.big);
    }
  }
  Rational(Rational&& other) noexcept { swap(other); }
  Rational& operator=(const Rational& other) {
    Rational copy(other);
    swap(copy);
    return *this;
  }
  Rational& operator=(Rational&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Rational() {
    if (is_big()) {
      destroy(payload_.big);
    }
  }

  [[nodiscard]] bool is_zero() const { return !is_big() && payload_.numerator == 0; }
  [[nodiscard]] bool is_integer() const;
  [[nodiscard]] int sign() const;
  [[nodiscard]] Rational numerator() const;
  [[nodiscard]] Rational denominator() const;
  [[nodiscard]] Rational floor() const;

  /// Throws std::domain_error for zero.
  [[nodiscard]] Rational inverse() const;

  /// Numerator and denominator, each modulo `modulus`, which is below 2^63.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> residues(std::uint64_t modulus) const;

  /// For estimates and pictures; it decides nothing.
  [[nodiscard]] double approximation() const;

  /// The double that is nearest, for numbers that are handed out. It is slower.
  [[nodiscard]] double nearest() const;

  /// `-3` or `1/3`, in lowest terms.
  [[nodiscard]] std::string str() const;

  friend Rational operator-(const Rational& a);
  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  friend Rational operator/(const Rational& a, const Rational& b) { return a * b.inverse(); }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }
  Rational& operator/=(const Rational& other) { return *this = *this / other; }

  friend bool operator==(const Rational& a, const Rational& b);
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);

 private:
  friend struct RationalAccess;
  struct Big;
  union Payload {
    std::int64_t numerator;  ///< Odd, or zero.
    Big* big;
  };

  [[nodiscard]] bool is_big() const { return denominator_ == 0; }
  void swap(Rational& other) noexcept {
    std::swap(payload_, other.payload_);
    std::swap(denominator_, other.denominator_);
    std::swap(exponent_, other.exponent_);
  }
  static Big* clone(const Big& big);
  static void destroy(Big* big) noexcept;

  // The value is numerator * 2^exponent / denominator, unless the denominator is zero.
  Payload payload_{.numerator = 0};
  std::uint32_t denominator_ = 1;
  std::int32_t exponent_ = 0;
};

/// The value of a finite double.
[[nodiscard]] Rational exactly(double value);

[[nodiscard]] Rational abs(const Rational& value);

/// `base` to any integer power; a zero base needs `exponent >= 0`.
[[nodiscard]] Rational power(const Rational& base, int exponent);

[[nodiscard]] Rational binomial(int n, int k);

/// The largest rational of which both are integer multiples; gcd(0, 0) is 0.
[[nodiscard]] Rational gcd(const Rational& a, const Rational& b);

/// The fraction of least denominator in the closed interval, and among those the one nearest 0.
[[nodiscard]] Rational simplest_between(const Rational& low, const Rational& high);

/// Has GMP call `end_process` where it would abort. That must neither return nor throw, since GMP
/// cannot recover. It holds for the whole process, so it is for `main` to call.
void when_numbers_lack_memory(void (*end_process)());

}  // namespace splinecert
