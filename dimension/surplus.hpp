#pragma once

// What the space of a hierarchy has beyond its HB-splines, found without visiting a cell.

#include "dimension/bspline_parts.hpp"
#include "exact/numbers/prime_field.hpp"

namespace splinecert {

enum class Coupling : std::uint8_t {
  kFree,
  kWithinLevels,  ///< Only those members that are one spline of each level on all its cells.
};

struct Surplus {
  Index hb_splines = 0;
  std::vector<LevelBSpline> beside_gaps{};  ///< Those among them that reach into a gap.
  /// By level, then by index with the first direction slowest, then by part.
  std::vector<ExtraPart> extras{};
  /// For each, by how much its pieces disagree. The members beyond the HB-splines are the
  /// relations of these rows.
  Matrix defects{};
};

/// The mesh must be a hierarchy's.
[[nodiscard]] Surplus surplus_of(const Mesh& mesh, Coupling coupling = Coupling::kFree);

/// A basis of the relations of the defects, or at least `wanted` of its members. Each has an extra
/// part of its own. Those with few parts come first, and among them the finer ones.
[[nodiscard]] std::vector<Vector> members_beyond_hb(const Surplus& surplus, Primes primes,
                                                    Index wanted = INT32_MAX);

}  // namespace splinecert
