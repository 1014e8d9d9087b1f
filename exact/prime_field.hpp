#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "exact/sparse.hpp"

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
    return static_cast<Residue>(__uint128_t{a} * b % prime_);
  }
  [[nodiscard]] Residue inverse(Residue a) const;

  /// A residue with its quotient by the prime worked out, for many products without a division.
  struct Multiplier {
    Residue value;
    std::uint64_t quotient;
  };
  [[nodiscard]] Multiplier multiplier(Residue a) const {
    return {a, static_cast<std::uint64_t>((__uint128_t{a} << 64) / prime_)};
  }
  [[nodiscard]] Residue multiply(Multiplier a, Residue b) const {
    const auto quotient = static_cast<std::uint64_t>((__uint128_t{a.quotient} * b) >> 64);
    return reduced((a.value * b) - (quotient * prime_));
  }

  /// One residue for each entry; nothing if the prime divides a denominator.
  [[nodiscard]] std::optional<std::vector<Residue>> residues(VectorView entries) const;

  /// Nothing if the prime divides a denominator.
  [[nodiscard]] std::optional<ModularMatrix> reduce(const Matrix& matrix) const;

 private:
  [[nodiscard]] Residue reduced(std::uint64_t below_twice_prime) const {
    return below_twice_prime >= prime_ ? below_twice_prime - prime_ : below_twice_prime;
  }

  std::uint64_t prime_;
};

}  // namespace splinecert
