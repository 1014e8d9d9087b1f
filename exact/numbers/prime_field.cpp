// Primes are recognised by the test of Miller and Rabin, with bases that make it exact below 2^64.
#include "exact/numbers/prime_field.hpp"

#include <array>
#include <bit>
#include <stdexcept>
#include <tuple>
#include <utility>

namespace splinecert {
namespace {

bool is_strong_probable_prime(std::uint64_t number, std::uint64_t base) {
  const auto multiply = [&](std::uint64_t a, std::uint64_t b) {
    return static_cast<std::uint64_t>(__uint128_t{a} * b % number);
  };
  const int twos = std::countr_zero(number - 1);
  std::uint64_t value = 1;
  for (std::uint64_t rest = (number - 1) >> twos; rest > 0; rest /= 2) {
    value = rest % 2 == 1 ? multiply(value, base) : value;
    base = multiply(base, base);
  }
  bool passes = value == 1;
  for (int i = 0; i < twos; ++i) {
    passes = passes || value == number - 1;
    value = multiply(value, value);
  }
  return passes;
}

}  // namespace

bool is_prime(std::uint64_t number) {
  // No composite below 2^64 is a strong probable prime to all of the first twelve primes.
  constexpr std::array<std::uint64_t, 12> kBases{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  for (const std::uint64_t base : kBases) {
    if (number % base == 0) {
      return number == base;
    }
  }
  return number > 1 && std::ranges::all_of(kBases, [&](std::uint64_t base) {
           return is_strong_probable_prime(number, base);
         });
}

PrimeField::PrimeField(std::uint64_t prime) : prime_(prime) {
  if (prime != Primes{}.first_prime && (prime >> 63 != 0 || !is_prime(prime))) {
    throw std::invalid_argument("the modulus must be a prime below 2^63");
  }
  shift_ = std::countl_zero(prime);
  reciprocal_ = static_cast<std::uint64_t>(~__uint128_t{0} / (prime << shift_));
}

PrimeField PrimeField::next() const {
  std::uint64_t candidate = prime_ >> 61 == 0 ? (2 * prime_) + 1 : prime_ + 2;
  while (!is_prime(candidate)) {
    candidate += 2;
  }
  return PrimeField(candidate);
}

Residue PrimeField::inverse(Residue a) const {
  std::uint64_t remainder = prime_;
  std::int64_t cofactor = 0;
  std::int64_t next_cofactor = 1;
  while (a > 1) {
    const auto quotient = static_cast<std::int64_t>(remainder / a);
    remainder = std::exchange(a, remainder % a);
    cofactor = std::exchange(next_cofactor, cofactor - (quotient * next_cofactor));
  }
  return next_cofactor < 0 ? prime_ + next_cofactor : next_cofactor;
}

bool PrimeField::invert(std::span<Residue> values) const {
  // Invert the product, then take it apart.
  std::vector<Residue> before(values.size());
  Residue product = 1;
  for (Index i = 0; i < count(values); ++i) {
    before[i] = std::exchange(product, multiply(product, values[i]));
  }
  if (product == 0) {
    return false;
  }
  Residue inverted = inverse(product);
  for (Index i = count(values) - 1; i >= 0; --i) {
    const Residue value = std::exchange(values[i], multiply(before[i], inverted));
    inverted = multiply(inverted, value);
  }
  return true;
}

std::optional<std::vector<Residue>> PrimeField::residues(VectorView entries) const {
  std::vector<Residue> values(entries.size());
  std::vector<Residue> denominators(entries.size());
  for (Index i = 0; i < count(entries); ++i) {
    std::tie(values[i], denominators[i]) = entries[i].value.residues(prime_);
  }
  if (!invert(denominators)) {
    return std::nullopt;
  }
  std::ranges::transform(values, denominators, values.begin(),
                         [&](Residue a, Residue b) { return multiply(a, b); });
  return values;
}

ModularVector PrimeField::image(VectorView entries) const {
  ModularVector result;
  const std::optional<std::vector<Residue>> values = residues(entries);
  for (Index i = 0; values && i < count(entries); ++i) {
    if ((*values)[i] != 0) {
      result.push_back({entries[i].index, (*values)[i]});
    }
  }
  return result;
}

std::optional<ModularMatrix> PrimeField::reduce(const Matrix& matrix) const {
  const std::optional<std::vector<Residue>> values = residues(matrix.rows.items());
  if (!values) {
    return std::nullopt;
  }
  ModularMatrix image{.columns = matrix.columns};
  auto value = values->begin();
  for (Index row = 0; row < matrix.rows.size(); ++row) {
    for (const Entry<Rational>& entry : matrix.rows[row]) {
      if (const Residue residue = *value++; residue != 0) {
        image.rows.push({entry.index, residue});
      }
    }
    image.rows.close();
  }
  return image;
}

}  // namespace splinecert
