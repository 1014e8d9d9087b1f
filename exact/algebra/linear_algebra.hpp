#pragma once

// Exact linear algebra on the rows of a sparse rational matrix.
//
// A rank modulo a prime that divides no denominator is a lower bound on the true rank. Relations
// that are confirmed over the rationals give the upper bound. An unlucky prime makes the bounds
// differ, and the next prime is taken.

#include <functional>
#include <optional>
#include <vector>

#include "exact/numbers/prime_field.hpp"

namespace splinecert {

/// A basis of the relations among the rows: the kernel of the transpose.
/// Each is in ascending order, in coprime integers, and uses a row that no other one uses.
[[nodiscard]] std::vector<Vector> relations(const Matrix& matrix, Primes primes = {});

/// A matrix whose exact entries are dear. Only rows that take part in a relation are asked for.
struct LazyMatrix {
  /// Nothing if the prime divides a denominator.
  std::function<std::optional<ModularMatrix>(const PrimeField&)> image;
  std::function<Vector(Index)> row;
};

[[nodiscard]] std::vector<Vector> relations(const LazyMatrix& matrix, Primes primes = {});

/// For each of those relations, the row that only it uses, as a combination of its other rows.
[[nodiscard]] std::vector<std::pair<Index, Vector>> solved_for_own_rows(
    std::span<const Vector> relations, Index rows);

/// Rows that are a basis modulo one prime, and so independent.
[[nodiscard]] std::vector<Index> independent_rows(const Matrix& matrix, Primes primes = {});

/// The rank modulo one prime: at most the true rank, and cheaper.
[[nodiscard]] Index rank_lower_bound(const Matrix& matrix, Primes primes = {});

[[nodiscard]] Index rank(const Matrix& matrix, Primes primes = {});

/// A row that is no combination of the first `spanning` rows; nothing if all are.
[[nodiscard]] std::optional<Index> row_outside_span(const Matrix& matrix, Index spanning,
                                                    Primes primes = {});

/// Coefficients, one a row, with which the rows add up to `target`; nothing if there are none.
[[nodiscard]] std::optional<std::vector<Rational>> combination(const Matrix& matrix,
                                                               VectorView target,
                                                               Primes primes = {});

}  // namespace splinecert
