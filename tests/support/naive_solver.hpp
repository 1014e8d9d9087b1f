#pragma once

// Trimming, periodicity, clamping and gluing as their definitions read, on the polynomials of full
// grids. Only the functions and the cells of a whole, open patch are the library's.

#include "tests/support/naive.hpp"

namespace splinecert::naive {

/// A function is the coefficients on the grids of all patches, one after the other.
struct SolverSpace {
  std::vector<Grid> grids{};
  std::vector<Index> first_column{0};  ///< By patch, and one more.
  std::vector<Vector> constraints{};
  std::vector<Dense> functions{};
  Index patch_functions = 0;
  Index continuous_dimension = 0;
  Index dropped = 0;
  bool is_conforming = true;
  bool are_traces_independent = true;

  [[nodiscard]] Index dimension() const;
  [[nodiscard]] Dense function(const std::vector<WeightedBSpline>& terms) const;
  [[nodiscard]] Dense one() const;
};

/// The patches are LR meshes or hierarchies. A polygon is convex, as is its one hole if it has any.
[[nodiscard]] SolverSpace solver_space(const SolverDescription& description, bool truncated);

}  // namespace splinecert::naive
