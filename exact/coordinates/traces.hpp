// The trace of a function on a side is a spline in one direction less. Both sides of a seam are
// mapped to the unit box, where equal traces have equal jump coordinates.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "exact/meshes/atlas.hpp"

namespace splinecert {

/// Sums of B-splines on the axes of one chart.
struct PatchSplines {
  const BSplineTable* bsplines;
  const Lists<Entry<Rational>>* functions;
  std::span<const Rational> weights{};  ///< By function; all 1 if there are none.
};

/// The functions of each chart, without NURBS weights.
[[nodiscard]] std::vector<PatchSplines> splines_of(const Atlas& atlas);

struct SideTrace {
  FunctionId function;
  Index trace;
};

struct SeamTraces {
  std::array<std::vector<SideTrace>, 2> sides{};  ///< Those that are not zero, by function.
  Matrix coordinates{};                           ///< A row for each trace. No two are equal.
  /// The numerator of each trace, in the directions of the first side. Across it, it is constant.
  Lists<Entry<Rational>> terms{};
  BSplineTable bsplines{};
  Axes axes{};
  /// Of NURBS, the ratio of the denominators on the two sides; nothing if that is no constant.
  std::optional<Rational> ratio = 1;
};

/// Of the values, or of a derivative across the seam. NURBS are divided by their denominators.
[[nodiscard]] SeamTraces traces_on(const Atlas& atlas, const Seam& seam,
                                   std::span<const PatchSplines> splines, int derivative = 0);

/// Where the knots of a direction of one side lie in the unit box. `k` is the first side's.
[[nodiscard]] KnotValues on_unit_side(const Atlas& atlas, const Seam& seam, int side, Direction k);

}  // namespace splinecert
