#pragma once

#include <array>
#include <optional>

#include "exact/walls.hpp"

namespace splinecert {

struct Insertion {
  Direction direction;
  KnotId knot;
};

/// A wall across the whole support that the B-spline does not have often enough. One near the
/// middle of a long side halves the work that remains.
[[nodiscard]] std::optional<Insertion> missing_knot(const BSplineTable& bsplines, BSplineId id,
                                                    const Walls& walls);

/// The lower and the upper B-spline that the insertion makes of one.
[[nodiscard]] std::array<BSplineId, 2> halves(BSplineTable& bsplines, BSplineId id,
                                              Insertion insertion);

}  // namespace splinecert
