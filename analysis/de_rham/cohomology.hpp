// The cohomology of a complex of sparse rational matrices, with cocycles of small support.
#pragma once

#include "exact/boxes/box_index.hpp"
#include "exact/numbers/prime_field.hpp"

namespace splinecert {

/// A *cycle* is a functional on the cochains of one degree that vanishes on all coboundaries.
class Cohomology {
 public:
  /// `derivatives[k]` has a row for each cochain of degree k, and a column for each of the next.
  /// They must outlive this.
  Cohomology(std::span<const Matrix> derivatives, Primes primes);

  [[nodiscard]] Index dimension(int degree) const { return count(cycles_[degree]); }

  /// By cochain, a cycle that does not vanish on all cocycles: a short one, or a sum of all.
  /// The dimension must not be 0.
  [[nodiscard]] std::vector<Rational> cycle(int degree, bool of_all_classes) const;

 private:
  struct Pair {
    Index cochain;
    Index partner;  ///< Of the next degree.
  };

  /// Returns, by degree, the cochains that are left.
  std::vector<std::vector<Index>> cancel_pairs();

  std::span<const Matrix> derivatives_;
  std::vector<std::vector<Pair>> cancelled_;  ///< By the lower degree, in order.
  std::vector<std::vector<Vector>> cycles_;   ///< A basis, on the cochains that were left.
};

/// Cocycles on which a cycle is not zero, so that they are no coboundaries: at least one, in about
/// the smallest windows that hold any, and at most one in each. Both facts are confirmed exactly.
[[nodiscard]] std::vector<Vector> small_cocycles(const Matrix& derivative,
                                                 std::span<const Rational> cycle,
                                                 const BoxIndex& supports, Index most,
                                                 Primes primes);

}  // namespace splinecert
