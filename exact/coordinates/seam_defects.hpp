#pragma once

#include <span>
#include <vector>

#include "exact/coordinates/traces.hpp"
#include "exact/numbers/prime_field.hpp"

namespace splinecert {

/// By how much functions on single patches miss the conditions on the seams.
struct SeamDefects {
  /// A row for each, patch by patch. A combination of members of the patches' spaces meets the
  /// conditions exactly if it is a relation of the rows.
  Matrix rows{};
  std::vector<Index> seam_of{};  ///< By column.

  /// In volumes, the columns around each edge at which some traces are dependent. Most relations
  /// among the columns lie within one of these sets.
  Lists<Index> related{};

  /// That of a combination, in the same columns.
  [[nodiscard]] Vector of(VectorView combination, Accumulator& sum) const;
};

/// Of all seams, or only of the interfaces or the clamped sides.
[[nodiscard]] SeamDefects seam_defects(const Atlas& atlas, std::span<const PatchSplines> splines,
                                       Primes primes = {}, std::optional<SeamKind> only = {});

}  // namespace splinecert
