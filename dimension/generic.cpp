// In monomials the constraints are polynomials in the knots, so no knots give less than the generic
// dimension, and random ones give an upper bound. The order of the knots alone gives a lower one.
// If the two do not meet, the lemma of Schwartz and Zippel bounds the chance that a largest generic
// minor vanishes at random knots.

#include "dimension/generic.hpp"

#include <bit>
#include <numeric>
#include <random>

#include "dimension/box_mesh_space.hpp"
#include "dimension/fitting_bsplines.hpp"
#include "dimension/level_space.hpp"
#include "dimension/space.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/algebra/matching.hpp"

namespace splinecert {
namespace {

constexpr int kSpanBits = 62;

Axes with_random_spans(const Axes& axes) {
  std::mt19937_64 random(1);  // NOLINT(cert-msc*): the same input gets the same report
  std::vector<KnotValues> values(axes.directions());
  for (Direction k = 0; k < axes.directions(); ++k) {
    Rational knot;
    while (values[k].size() < axes[k].size()) {
      values[k].push_back(knot);
      knot += static_cast<std::int64_t>(random() >> (64 - kSpanBits)) + 1;
    }
  }
  return Axes(std::move(values));
}

struct GenericBounds {
  Index least;                 ///< At most the generic dimension.
  std::uint64_t minor_degree;  ///< At least that of any minor of the constraints, in the knots.
};

/// Where the constraints are not zero depends only on the order, and bounds their rank.
GenericBounds bounds_on_box_mesh(const SplineSpace& space, const Degree& degree) {
  const Index most = structural_rank(space.constraints());
  return {space.unknowns() - most,
          static_cast<std::uint64_t>(most) * std::reduce(degree.begin(), degree.end())};
}

/// The same B-splines fit at all knots, and their rank at any is at most their generic one.
GenericBounds bounds_on_levels(const Mesh& mesh) {
  BSplineTable bsplines(mesh.axes.directions());
  const std::vector<BSplineId> fitting =
      fitting_bsplines_on_levels(mesh, mesh.tiling.bounds(), bsplines);
  JumpCoordinates coordinates(mesh.axes, bsplines);
  Matrix members;
  for (const BSplineId id : fitting) {
    coordinates.add(Vector{{id, 1}}, mesh.tiling);
    members.append(coordinates.take());
  }
  GenericBounds bounds{.least = rank_lower_bound(members), .minor_degree = 0};
  for (TileId tile = 0; tile < mesh.tiling.tiles().size(); ++tile) {
    const Degree degree =
        mesh.smoothness.as<LevelSmoothness>().degree_on(mesh.tiling.cell_of(tile));
    bounds.minor_degree += polynomial_dimension(degree) * std::reduce(degree.begin(), degree.end());
  }
  return bounds;
}

GenericDimension between_bounds(const SplineSpace& space, GenericBounds bounds, Primes primes) {
  const auto [least, minor_degree] = bounds;
  const Index value = dimension_at_least(space, least, primes);
  if (value == least) {
    return {value, std::nullopt};
  }
  return {value, kSpanBits - static_cast<int>(std::bit_width(minor_degree))};
}

}  // namespace

GenericDimension generic_dimension_on_box_mesh(Mesh mesh, Primes primes) {
  mesh.axes = with_random_spans(mesh.axes);
  const std::unique_ptr<SplineSpace> space = box_mesh_space(mesh);
  return between_bounds(
      *space, bounds_on_box_mesh(*space, mesh.smoothness.as<BoxMeshSmoothness>().degree), primes);
}

GenericDimension generic_dimension_on_levels(Mesh mesh, Primes primes) {
  mesh.axes = with_random_spans(mesh.axes);
  return between_bounds(*level_space(mesh), bounds_on_levels(mesh), primes);
}

}  // namespace splinecert
