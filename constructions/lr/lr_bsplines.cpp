#include "constructions/lr/lr_bsplines.hpp"

#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/refiner.hpp"

namespace splinecert {
namespace {

/// Whether the B-splines of the basis add up to 1 on all of the box.
bool is_open_on(const TensorBasis& basis, const Box& box) {
  return std::ranges::equal(basis, box, [](const SplineBasis& factor, Interval side) {
    return std::min(factor.multiplicity(side.low), factor.multiplicity(side.high)) > factor.degree;
  });
}

}  // namespace

System lr_bsplines(const LrDescription& description) {
  Mesh mesh = lr_mesh(description);
  const TensorBasis start = starting_basis(description, mesh.axes);
  const Walls walls = std::get<WallSmoothness>(mesh.smoothness).walls;
  System system = lr_bsplines(std::move(mesh), start, walls);
  system.in_space_theorem = "theorem: each knot comes from a wall across the whole support";
  return system;
}

System lr_bsplines(Mesh mesh, const TensorBasis& start, const Walls& walls) {
  System system{
      .noun = "LR B-splines", .mesh = std::move(mesh), .bsplines = BSplineTable(count(start))};
  for (Entry<Rational>& term : split_sum(start, system.mesh.axes, walls, system.bsplines)) {
    system.functions.push(std::move(term));
    system.functions.close();
  }
  if (is_open_on(start, system.mesh.tiling.bounds())) {
    system.unity_theorem = "theorem: Dokken, Lyche, Pettersen 2013, Lemma 7.1";
  }
  return system;
}

std::optional<std::vector<Rational>> lr_weights(const System& system) {
  const auto* smoothness = std::get_if<WallSmoothness>(&system.mesh.smoothness);
  if (smoothness == nullptr) {
    return std::nullopt;
  }
  const Box& bounds = system.mesh.tiling.bounds();
  TensorBasis start;
  std::int64_t size = 1;
  for (Direction k = 0; k < bounds.size(); ++k) {
    SplineBasis& factor = start.emplace_back(SplineBasis{smoothness->degree[k], {}});
    for (KnotId knot = bounds[k].low; knot <= bounds[k].high; ++knot) {
      factor.knots.insert(factor.knots.end(), smoothness->walls.least(section(bounds, k, knot)),
                          knot);
    }
    size = saturating_product(size, factor.size());
  }
  if (!is_open_on(start, bounds) || size > system.functions.size()) {
    return std::nullopt;
  }
  BSplineTable bsplines = system.bsplines;
  Vector sum = split_sum(start, system.mesh.axes, smoothness->walls, bsplines);
  std::vector<FunctionId> function_of(bsplines.size(), kNone);
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    function_of[system.functions[function].front().index] = function;
  }
  std::vector<Rational> weights(system.functions.size());
  for (auto& [id, weight] : sum) {
    if (function_of[id] == kNone) {
      return std::nullopt;
    }
    weights[function_of[id]] = std::move(weight);
  }
  return weights;
}

}  // namespace splinecert
