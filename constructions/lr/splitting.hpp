#pragma once

#include "exact/meshes/mesh_rectangles.hpp"
#include "exact/splines/bspline_table.hpp"

namespace splinecert {

/// A direction in which mesh-rectangles run across the whole support that the B-spline does not
/// have often enough; else kNone. `knots` then gets its knots there, and those of the earliest such
/// mesh-rectangles.
///
/// Any order gives the same B-splines in the end. Taking mesh-rectangles by their generation, and
/// all of one at once, makes few on the way.
[[nodiscard]] Direction direction_to_split(const BSplineTable& bsplines, BSplineId id,
                                           const MeshRectangles& rectangles,
                                           std::vector<KnotId>& knots);

/// The univariate B-splines of this degree on the knots, in order.
[[nodiscard]] std::vector<FactorId> factors_on(BSplineTable& bsplines, Direction k, int degree,
                                               std::span<const KnotId> knots);

/// The coefficients of a B-spline in those on `finer`, which holds its knots.
[[nodiscard]] std::vector<Rational> shares_on(std::span<const Rational> axis,
                                              std::span<const KnotId> bspline,
                                              std::span<const KnotId> finer);

/// Larger than for any of its parts, with the B-spline in the lower 32 bits. Taken in this order,
/// each B-spline of a sum has its whole weight before it is split, and is split only once.
[[nodiscard]] inline std::uint64_t splitting_order(const BSplineTable& bsplines, BSplineId id) {
  // A part has a smaller support, or else fewer knots at its ends.
  std::uint64_t size = 0;
  for (Direction k = 0; k < bsplines.directions(); ++k) {
    const std::span<const KnotId> knots = bsplines.knots(id, k);
    size += (limits::kDegree.ceiling + 2) * (knots.back() - knots.front());
    size += std::ranges::count(knots, knots.front()) + std::ranges::count(knots, knots.back());
  }
  return (size << 32) | static_cast<std::uint64_t>(id);
}

/// The same sum, in B-splines that no mesh-rectangle crosses which they lack. The work is local to
/// their supports. The largest come first, and none after one that `is_last`.
[[nodiscard]] Vector split_terms(Terms terms, const Axes& axes, const MeshRectangles& rectangles,
                                 BSplineTable& bsplines,
                                 const std::function<bool(BSplineId)>& is_last = {});

/// Whether knot insertion can make `inner` of `outer`, which is another B-spline.
[[nodiscard]] bool is_nested_in(const BSplineTable& bsplines, BSplineId inner, BSplineId outer);

}  // namespace splinecert
