#include "analysis/geometry/geometry.hpp"

#include <fmt/core.h>

#include "analysis/geometry/knot_insertion.hpp"
#include "constructions/builder.hpp"
#include "constructions/stored.hpp"

namespace splinecert {
namespace {

InputError unfit_geometry(const std::string& cause) {
  return InputError({.cause = cause + ", so it has no geometry to carry over",
                     .remedy = "write it again from its program, or take the mesh alone with a "
                               "name that ends in .json"});
}

System polynomial_system(Description patch) {
  std::visit(
      [](auto& own) {
        if constexpr (requires { own.stored; }) {
          own.stored = {.zero_functions = own.stored.zero_functions};
        }
      },
      patch);
  return existing_system(patch, std::nullopt);
}

}  // namespace

bool has_geometry(const Description& patch) {
  const StoredByFunction* stored = stored_in(patch);
  return stored != nullptr &&
         (stored->nurbs || (stored->geometry && stored->geometry->dimension > 0));
}

Geometry geometry_of(const Description& patch) {
  Geometry geometry{polynomial_system(patch)};
  const Index functions = geometry.system.functions().size();
  const std::optional<RoundedWeights>& scaling = geometry.system.rounded_weights();
  if (scaling) {
    geometry.unity = {scaling->stored};
  }
  const StoredByFunction none;
  const StoredByFunction& stored = stored_in(patch) != nullptr ? *stored_in(patch) : none;
  if (const std::optional<Nurbs>& nurbs = stored.nurbs) {
    if (count(nurbs->weights) != functions) {
      throw unfit_geometry(fmt::format("the patch has {} NURBS weights for {} functions",
                                       nurbs->weights.size(), functions));
    }
    std::vector<Rational>& weights = geometry.denominator.emplace_back(nurbs->weights);
    if (scaling && nurbs->is_denominator_scaled) {
      std::ranges::transform(weights, scaling->stored, weights.begin(), std::multiplies<>());
    }
  }
  if (const std::optional<ControlPoints>& points = stored.geometry;
      points && points->dimension > 0) {
    // G+Smo reads as many as it needs.
    if (const Index given = count(points->weighted) / points->dimension;
        !points->are_numbers || given < functions) {
      throw unfit_geometry(
          points->are_numbers
              ? fmt::format("the patch has {} control points for {} functions", given, functions)
              : "some control points of the patch are no finite numbers");
    }
    geometry.numerator.resize(points->dimension);
    for (Index at = 0; at < functions * points->dimension; ++at) {
      geometry.numerator[at % points->dimension].push_back(points->weighted[at]);
    }
  }
  return geometry;
}

std::optional<Geometry> carried_over(const Geometry& geometry, const System& finer) {
  const Coefficients all =
      concatenated(std::vector{geometry.numerator, geometry.denominator, geometry.unity});
  std::optional<Coefficients> found = finer.mesh().smoothness.as_if<LevelSmoothness>() != nullptr
                                          ? in_hierarchical_bsplines(geometry.system, all, finer)
                                          : in_lr_bsplines(geometry.system, all, finer);
  if (!found) {
    return std::nullopt;
  }
  auto next = std::make_move_iterator(found->begin());
  const auto take = [&](const Coefficients& like) {
    const auto first = std::exchange(next, next + count(like));
    return Coefficients(first, next);
  };
  return Geometry{finer, take(geometry.numerator), take(geometry.denominator),
                  take(geometry.unity)};
}

}  // namespace splinecert
