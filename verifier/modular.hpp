#pragma once

// Rows that are independent modulo a prime that divides no denominator are independent.

#include <gmpxx.h>

#include <cstdint>
#include <utility>
#include <vector>

#include "verifier/failure.hpp"

namespace splinecert::verifier {

using Row = std::vector<std::pair<int, std::uint64_t>>;  ///< By column, with no column twice.

class Field {
 public:
  /// Rejects a modulus that is no prime below 2^63.
  explicit Field(const mpz_class& prime);

  /// Rejects a denominator that the prime divides.
  [[nodiscard]] std::uint64_t residue(const mpq_class& value) const;

  /// Eliminates with each row in turn, and rejects one that has become zero.
  void require_independent(std::vector<Row> rows, Budget& budget) const;

 private:
  [[nodiscard]] std::uint64_t product(std::uint64_t a, std::uint64_t b) const {
    return static_cast<std::uint64_t>(__uint128_t{a} * b % prime_);
  }
  [[nodiscard]] std::uint64_t power(std::uint64_t base, std::uint64_t exponent) const;
  [[nodiscard]] std::uint64_t inverse(std::uint64_t value) const;
  [[nodiscard]] bool is_prime() const;

  /// a + factor * b, of sorted rows.
  [[nodiscard]] Row combined(const Row& a, std::uint64_t factor, const Row& b) const;

  std::uint64_t prime_;
};

}  // namespace splinecert::verifier
