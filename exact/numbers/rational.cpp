#include "exact/numbers/rational.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <vector>

#include "exact/numbers/big.hpp"

namespace splinecert {

struct Rational::Big {
  BigRational value;
};

namespace {

constexpr std::int64_t kMaxExponent = 1 << 20;
constexpr std::int64_t kMaxNumerator = std::numeric_limits<std::int64_t>::max();
constexpr std::uint64_t kMaxDenominator = std::numeric_limits<std::uint32_t>::max();

std::uint64_t magnitude(std::int64_t value) { return static_cast<std::uint64_t>(std::abs(value)); }

std::int64_t common_factor(std::int64_t numerator, std::uint32_t denominator) {
  return denominator == 1 ? 1
                          : std::gcd(static_cast<std::uint32_t>(magnitude(numerator) % denominator),
                                     denominator);
}

std::uint64_t shifted_residue(std::uint64_t residue, int shift, std::uint64_t modulus) {
  residue = residue < modulus ? residue : residue % modulus;
  for (; shift > 0; shift -= 64) {
    const __uint128_t shifted = __uint128_t{residue} << std::min(shift, 64);
    residue = static_cast<std::uint64_t>(shifted < modulus ? shifted : shifted % modulus);
  }
  return residue;
}

}  // namespace

/// Moves values between the two representations.
struct RationalAccess {
  /// From a fraction in lowest terms whose parts are odd; nothing if it does not fit in place.
  static std::optional<Rational> small(__int128_t numerator, std::uint64_t denominator,
                                       std::int64_t exponent) {
    if (numerator > kMaxNumerator || numerator < -kMaxNumerator || denominator > kMaxDenominator ||
        std::abs(exponent) > kMaxExponent) {
      return std::nullopt;
    }
    Rational result;
    result.payload_.numerator = static_cast<std::int64_t>(numerator);
    result.denominator_ = static_cast<std::uint32_t>(denominator);
    result.exponent_ = static_cast<std::int32_t>(exponent);
    return result;
  }

  /// `low` has the lower exponent; neither is zero.
  static std::optional<Rational> small_sum(const Rational& low, const Rational& high) {
    const int shift = high.exponent_ - low.exponent_;
    if (const std::int64_t a = low.payload_.numerator, b = high.payload_.numerator;
        (low.denominator_ | high.denominator_) == 1 && shift < 30 &&
        (magnitude(a) | magnitude(b)) >> 32 == 0) {
      // The usual case needs no division.
      const std::int64_t sum = a + (b << shift);
      const int zeros = std::countr_zero(static_cast<std::uint64_t>(sum));
      return sum == 0 ? Rational() : small(sum >> zeros, 1, low.exponent_ + zeros);
    }
    const std::uint32_t common = low.denominator_ == high.denominator_
                                     ? low.denominator_
                                     : std::gcd(low.denominator_, high.denominator_);
    const std::uint32_t low_rest = low.denominator_ / common;
    const std::uint32_t high_rest = high.denominator_ / common;
    const auto bits = std::bit_width(magnitude(high.payload_.numerator)) + std::bit_width(low_rest);
    if (shift + static_cast<int>(bits) > 125) {
      return std::nullopt;
    }
    __int128_t sum = (__int128_t{low.payload_.numerator} * high_rest) +
                     ((__int128_t{high.payload_.numerator} * low_rest) << shift);
    if (sum == 0) {
      return Rational();
    }
    const auto low_word = static_cast<std::uint64_t>(sum);
    const int zeros = low_word != 0 ? std::countr_zero(low_word)
                                    : 64 + std::countr_zero(static_cast<std::uint64_t>(sum >> 64));
    sum >>= zeros;
    std::uint64_t denominator = std::uint64_t{low_rest} * high.denominator_;
    if (common != 1) {
      const std::int64_t factor = common_factor(static_cast<std::int64_t>(sum % common), common);
      if (factor != 1) {
        sum /= factor;
        denominator /= factor;
      }
    }
    return small(sum, denominator, low.exponent_ + zeros);
  }

  /// Neither is zero.
  static std::optional<Rational> small_product(const Rational& a, const Rational& b) {
    std::int64_t a_numerator = a.payload_.numerator;
    std::int64_t b_numerator = b.payload_.numerator;
    std::uint64_t denominator = std::uint64_t{a.denominator_} * b.denominator_;
    if (const std::int64_t factor = common_factor(a_numerator, b.denominator_); factor != 1) {
      a_numerator /= factor;
      denominator /= factor;
    }
    if (const std::int64_t factor = common_factor(b_numerator, a.denominator_); factor != 1) {
      b_numerator /= factor;
      denominator /= factor;
    }
    return small(__int128_t{a_numerator} * b_numerator, denominator, a.exponent_ + b.exponent_);
  }

  /// The value in GMP's form; `scratch` holds it if `value` does not.
  static const BigRational& view(const Rational& value, BigRational& scratch) {
    if (value.is_big()) {
      return value.payload_.big->value;
    }
    mpq_ptr raw = scratch.backend().data();
    mpq_set_si(raw, value.payload_.numerator, value.denominator_);
    mpz_ptr scaled = value.exponent_ >= 0 ? mpq_numref(raw) : mpq_denref(raw);
    mpz_mul_2exp(scaled, scaled, std::abs(value.exponent_));
    return scratch;
  }

  template <class Operation>
  static auto on_big(const Rational& a, const Rational& b, Operation operation) {
    watch_the_time();
    // Kept between calls, so that widening an operand allocates nothing.
    static thread_local BigRational a_scratch;
    static thread_local BigRational b_scratch;
    return operation(view(a, a_scratch), view(b, b_scratch));
  }

  /// Over one denominator; nothing if that, or an entry of the row, is long.
  static std::optional<bool> is_zero_in_integers(VectorView row,
                                                 std::span<const BigInteger> vector) {
    std::uint64_t denominator = 1;
    std::int32_t exponent = INT32_MAX;
    for (const auto& [index, value] : row) {
      if (value.is_big()) {
        return std::nullopt;
      }
      const auto rest = static_cast<std::uint32_t>(denominator % value.denominator_);
      if (rest != 0 &&
          __builtin_mul_overflow(
              denominator, value.denominator_ / std::gcd(rest, value.denominator_), &denominator)) {
        return std::nullopt;
      }
      exponent = std::min(exponent, value.exponent_);
    }
    static thread_local BigInteger sum;
    static thread_local BigInteger factor;
    sum = 0;
    for (const auto& [index, value] : row) {
      mpz_ptr raw = factor.backend().data();
      mpz_set_si(raw, value.payload_.numerator);
      mpz_mul_ui(raw, raw, denominator / value.denominator_);
      mpz_mul_2exp(raw, raw, value.exponent_ - exponent);
      mpz_addmul(sum.backend().data(), raw, vector[index].backend().data());
    }
    return sum.is_zero();
  }

  static Rational narrow(BigRational value) {
    if (value.is_zero()) {
      return {};
    }
    mpz_srcptr top = mpq_numref(value.backend().data());
    mpz_srcptr bottom = mpq_denref(value.backend().data());
    const mp_bitcnt_t top_zeros = mpz_scan1(top, 0);
    const mp_bitcnt_t bottom_zeros = mpz_scan1(bottom, 0);
    if (mpz_sizeinbase(top, 2) - top_zeros < 64 && mpz_sizeinbase(bottom, 2) - bottom_zeros <= 32) {
      const auto odd_part = [](mpz_srcptr integer, mp_bitcnt_t zeros) {
        static thread_local BigInteger odd;
        mpz_tdiv_q_2exp(odd.backend().data(), integer, zeros);
        return mpz_get_si(odd.backend().data());
      };
      const std::int64_t numerator = odd_part(top, top_zeros);
      const std::int64_t denominator = odd_part(bottom, bottom_zeros);
      if (std::optional<Rational> result =
              small(numerator, denominator, static_cast<std::int64_t>(top_zeros - bottom_zeros))) {
        return std::move(*result);
      }
    }
    Rational result;
    result.payload_.big = new Rational::Big{std::move(value)};
    result.denominator_ = 0;
    return result;
  }
};

BigRational to_big(const Rational& value) {
  BigRational scratch;
  return RationalAccess::view(value, scratch);
}

Rational from_big(BigRational value) { return RationalAccess::narrow(std::move(value)); }

bool is_zero_product(VectorView row, std::span<const BigInteger> vector) {
  if (const std::optional<bool> quick = RationalAccess::is_zero_in_integers(row, vector)) {
    return *quick;
  }
  BigRational sum;
  BigRational scratch;
  for (const auto& [index, value] : row) {
    sum += RationalAccess::view(value, scratch) * BigRational(vector[index]);
  }
  return sum.is_zero();
}

Rational::Big* Rational::clone(const Big& big) { return new Big(big); }

void Rational::destroy(Big* big) noexcept { delete big; }

bool Rational::is_integer() const {
  return is_big() ? mpz_cmp_ui(mpq_denref(payload_.big->value.backend().data()), 1) == 0
                  : denominator_ == 1 && exponent_ >= 0;
}

int Rational::sign() const {
  if (is_big()) {
    return payload_.big->value.sign();
  }
  return static_cast<int>(payload_.numerator > 0) - static_cast<int>(payload_.numerator < 0);
}

Rational Rational::numerator() const {
  return from_big(BigRational(boost::multiprecision::numerator(to_big(*this))));
}

Rational Rational::denominator() const {
  return from_big(BigRational(boost::multiprecision::denominator(to_big(*this))));
}

Rational Rational::floor() const {
  if (is_integer()) {
    return *this;
  }
  BigRational value = to_big(*this);
  mpq_ptr raw = value.backend().data();
  mpz_fdiv_q(mpq_numref(raw), mpq_numref(raw), mpq_denref(raw));
  mpz_set_ui(mpq_denref(raw), 1);
  return from_big(std::move(value));
}

Rational Rational::inverse() const {
  if (is_zero()) {
    throw std::domain_error("division by zero");
  }
  if (!is_big()) {
    if (std::optional<Rational> result = RationalAccess::small(
            __int128_t{denominator_} * sign(), magnitude(payload_.numerator), -exponent_)) {
      return std::move(*result);
    }
  }
  BigRational value = to_big(*this);
  mpq_inv(value.backend().data(), value.backend().data());
  return from_big(std::move(value));
}

std::pair<std::uint64_t, std::uint64_t> Rational::residues(std::uint64_t modulus) const {
  if (is_big()) {
    mpq_srcptr raw = payload_.big->value.backend().data();
    return {mpz_fdiv_ui(mpq_numref(raw), modulus), mpz_fdiv_ui(mpq_denref(raw), modulus)};
  }
  const std::uint64_t top = shifted_residue(magnitude(payload_.numerator), exponent_, modulus);
  return {payload_.numerator < 0 && top != 0 ? modulus - top : top,
          shifted_residue(denominator_, -exponent_, modulus)};
}

double Rational::approximation() const {
  return is_big() ? mpq_get_d(payload_.big->value.backend().data())
                  : std::ldexp(static_cast<double>(payload_.numerator) / denominator_, exponent_);
}

double Rational::nearest() const {
  const double guess = approximation();
  const bool is_rounded_once =
      !is_big() && magnitude(payload_.numerator) >> 53 == 0 && (is_zero() || std::isnormal(guess));
  if (is_rounded_once || !std::isfinite(guess)) {
    return guess;
  }
  // The guess is at most one step off.
  const Rational error = *this - exactly(guess);
  const double other = std::nextafter(guess, error.sign() < 0 ? -HUGE_VAL : HUGE_VAL);
  if (!std::isfinite(other)) {
    return guess;
  }
  const auto order = abs(error) <=> abs(*this - exactly(other));
  const bool is_even = std::bit_cast<std::uint64_t>(guess) % 2 == 0;
  return order < 0 || (order == 0 && is_even) ? guess : other;
}

std::string Rational::str() const {
  if (is_big() || std::abs(exponent_) > 30 || magnitude(payload_.numerator) >> 32 != 0) {
    return to_big(*this).str();
  }
  const std::int64_t top = payload_.numerator << std::max(exponent_, 0);
  const std::int64_t bottom = std::int64_t{denominator_} << std::max(-exponent_, 0);
  std::array<char, 48> text{};
  char* end = std::to_chars(text.begin(), text.end() - 1, top).ptr;
  if (bottom != 1) {
    *end = '/';
    end = std::to_chars(end + 1, text.end(), bottom).ptr;
  }
  return {text.begin(), end};
}

Rational operator-(const Rational& a) {
  Rational result = a;
  if (result.is_big()) {
    result.payload_.big->value.backend().negate();
  } else {
    result.payload_.numerator = -result.payload_.numerator;
  }
  return result;
}

Rational operator+(const Rational& a, const Rational& b) {
  if (a.is_zero() || b.is_zero()) {
    return a.is_zero() ? b : a;
  }
  if (!a.is_big() && !b.is_big()) {
    const bool ordered = a.exponent_ <= b.exponent_;
    if (std::optional<Rational> sum = RationalAccess::small_sum(ordered ? a : b, ordered ? b : a)) {
      return std::move(*sum);
    }
  }
  return from_big(RationalAccess::on_big(a, b, std::plus<>()));
}

Rational operator*(const Rational& a, const Rational& b) {
  if (a.is_zero() || b.is_zero()) {
    return {};
  }
  if (!a.is_big() && !b.is_big()) {
    if (std::optional<Rational> product = RationalAccess::small_product(a, b)) {
      return std::move(*product);
    }
  }
  return from_big(RationalAccess::on_big(a, b, std::multiplies<>()));
}

bool operator==(const Rational& a, const Rational& b) {
  if (a.denominator_ != b.denominator_) {
    return false;
  }
  return a.is_big() ? a.payload_.big->value == b.payload_.big->value
                    : a.payload_.numerator == b.payload_.numerator && a.exponent_ == b.exponent_;
}

std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  if (!a.is_big() && !b.is_big() && std::abs(a.exponent_ - b.exponent_) < 32) {
    const int shift = a.exponent_ - b.exponent_;
    return (__int128_t{a.payload_.numerator} * b.denominator_) << std::max(shift, 0) <=>
           (__int128_t{b.payload_.numerator} * a.denominator_) << std::max(-shift, 0);
  }
  return RationalAccess::on_big(
      a, b, [](const BigRational& x, const BigRational& y) { return x.compare(y) <=> 0; });
}

void when_numbers_lack_memory(void (*end_process)()) {
  static void (*end)() = nullptr;
  end = end_process;
  static constexpr auto kChecked = [](void* memory) {
    if (memory == nullptr) {
      end();
    }
    return memory;
  };
  mp_set_memory_functions(
      [](std::size_t size) { return kChecked(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return kChecked(std::realloc(old, size)); },
      nullptr);
}

Rational exactly(double value) {
  constexpr int kBits = std::numeric_limits<double>::digits;
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), kBits));
  return mantissa * power(2, exponent - kBits);
}

Rational abs(const Rational& value) { return value.sign() < 0 ? -value : value; }

Rational power(const Rational& base, int exponent) {
  Rational result = 1;
  Rational square = exponent < 0 ? base.inverse() : base;
  for (int rest = std::abs(exponent); rest > 0; rest /= 2) {
    if (rest % 2 == 1) {
      result *= square;
    }
    if (rest > 1) {
      square *= square;
    }
  }
  return result;
}

Rational binomial(int n, int k) {
  Rational result = 1;
  for (int i = 1; i <= k; ++i) {
    result = result * (n - k + i) / i;
  }
  return result;
}

Rational gcd(const Rational& a, const Rational& b) {
  return from_big(RationalAccess::on_big(a, b, [](const BigRational& x, const BigRational& y) {
    return BigRational(gcd(numerator(x), numerator(y))) /
           BigRational(lcm(denominator(x), denominator(y)));
  }));
}

Rational simplest_between(const Rational& low, const Rational& high) {
  if (low.sign() <= 0 && high.sign() >= 0) {
    return 0;
  }
  // The continued fractions of both ends, as far as they agree.
  const bool negative = high.sign() < 0;
  Rational from = negative ? -high : low;
  Rational to = negative ? -low : high;
  std::vector<Rational> quotients;
  while (-(-from).floor() > to) {
    quotients.push_back(from.floor());
    from = (std::exchange(to, (from - quotients.back()).inverse()) - quotients.back()).inverse();
  }
  Rational result = -(-from).floor();
  for (; !quotients.empty(); quotients.pop_back()) {
    result = quotients.back() + result.inverse();
  }
  return negative ? -result : result;
}

}  // namespace splinecert
