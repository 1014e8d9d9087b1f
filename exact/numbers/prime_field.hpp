#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "exact/numbers/sparse.hpp"

namespace splinecert {

using Residue = std::uint64_t;
using ModularVector = std::vector<Entry<Residue>>;
using ModularMatrix = SparseMatrix<Residue>;

/// Where the search for a good prime begins. It changes the time taken, never an answer.
struct Primes {
  std::uint64_t first_prime = (std::uint64_t{1} << 62) - 57;
};

[[nodiscard]] bool is_prime(std::uint64_t number);

/// The integers modulo a prime below 2^63.
class PrimeField {
 public:
  explicit PrimeField(std::uint64_t prime);

  /// The field of a larger prime. Small primes at least double, to leave unlucky ones behind.
  [[nodiscard]] PrimeField next() const;

  [[nodiscard]] std::uint64_t prime() const { return prime_; }
  [[nodiscard]] Residue add(Residue a, Residue b) const { return reduced(a + b); }
  [[nodiscard]] Residue negate(Residue a) const { return a == 0 ? 0 : prime_ - a; }
  [[nodiscard]] Residue multiply(Residue a, Residue b) const {
    return divided(__uint128_t{a << shift_} * b).second >> shift_;
  }
  [[nodiscard]] Residue inverse(Residue a) const;

  /// Of a number below 2^64 times the prime.
  [[nodiscard]] Residue residue(__uint128_t number) const {
    return divided(number << shift_).second >> shift_;
  }

  /// All for the price of one inversion. False, with nothing changed, if one is zero.
  [[nodiscard]] bool invert(std::span<Residue> values) const;

  /// A residue with its quotient by the prime worked out, for many products without a division.
  struct Multiplier {
    Residue value;
    std::uint64_t quotient;
  };
  [[nodiscard]] Multiplier multiplier(Residue a) const {
    return {a, divided(__uint128_t{a << shift_} << 64).first};
  }
  [[nodiscard]] Residue multiply(Multiplier a, Residue b) const {
    const auto quotient = static_cast<std::uint64_t>((__uint128_t{a.quotient} * b) >> 64);
    return reduced((a.value * b) - (quotient * prime_));
  }

  /// One residue for each entry; nothing if the prime divides a denominator.
  [[nodiscard]] std::optional<std::vector<Residue>> residues(VectorView entries) const;

  /// Empty if the prime divides a denominator, so that it raises no rank.
  [[nodiscard]] ModularVector image(VectorView entries) const;

  /// Nothing if the prime divides a denominator.
  [[nodiscard]] std::optional<ModularMatrix> reduce(const Matrix& matrix) const;

 private:
  [[nodiscard]] Residue reduced(std::uint64_t below_twice_prime) const {
    return below_twice_prime >= prime_ ? below_twice_prime - prime_ : below_twice_prime;
  }

  /// Quotient and remainder by the shifted prime, without a division (Möller, Granlund 2011,
  /// Algorithm 4). The quotient must fit in a word.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> divided(__uint128_t number) const {
    const std::uint64_t divisor = prime_ << shift_;
    const __uint128_t estimate = number + (__uint128_t{reciprocal_} * (number >> 64));
    std::uint64_t quotient = static_cast<std::uint64_t>(estimate >> 64) + 1;
    std::uint64_t remainder = static_cast<std::uint64_t>(number) - (quotient * divisor);
    const std::uint64_t over = remainder > static_cast<std::uint64_t>(estimate) ? 1 : 0;
    quotient -= over;
    remainder += divisor & -over;
    return remainder < divisor ? std::pair(quotient, remainder)
                               : std::pair(quotient + 1, remainder - divisor);
  }

  std::uint64_t prime_;
  int shift_ = 0;  ///< Takes the prime's first bit to the top of a word.
  std::uint64_t reciprocal_ = 0;
};

}  // namespace splinecert
