#pragma once

#include "exact/algebra/modular_kernel.hpp"
#include "exact/boxes/box.hpp"

namespace splinecert {

/// Looks for a relation among rows that a functional does not annihilate, in ever smaller windows.
class WindowSearch {
 public:
  /// Each row is an unknown, and has a place.
  WindowSearch(std::vector<Box> places, ModularMatrix constraints, const PrimeField& field);

  /// A basis vector of a ModularKernel; empty if there is none. `functional` is by unknown.
  /// A window with more than `most_trimmed` unknowns is left as it is.
  [[nodiscard]] ModularVector run(std::vector<Residue> functional, Index most_trimmed = INT32_MAX);

 private:
  [[nodiscard]] std::vector<Index> within(std::vector<Index> unknowns, const Box& box) const;
  bool try_window(const std::vector<Index>& unknowns);

  /// The kernel is that of the constraints on these unknowns.
  bool choose_from(ModularKernel& kernel, const std::vector<Index>& unknowns);

  /// Tries to do without about one in `parts` of the window's unknowns, at some side.
  bool trim(Index parts);

  ModularMatrix constraints_;
  PrimeField field_;
  ModularKernel whole_;
  std::vector<Residue> functional_;
  std::vector<Box> places_;
  ModularVector best_;
  Box extent_;                 ///< Around `best_`.
  std::vector<Index> window_;  ///< The unknowns within `extent_`.
};

}  // namespace splinecert
