#include "checker/containment.hpp"

#include <fmt/core.h>

#include "checker/independence.hpp"
#include "checker/naming.hpp"
#include "exact/linear_algebra.hpp"

namespace splinecert {
namespace {

RealBox bounds_of(const System& system) {
  return system.mesh.axes.real(system.mesh.tiling.bounds());
}

/// `convert(part, id)` gives a term in the joint system's numbers.
template <class Convert>
void append_functions(const System& system, const System& other, System& joint, Convert convert) {
  for (const System* part : {&system, &other}) {
    for (FunctionId function = 0; function < part->functions.size(); ++function) {
      for (const auto& [id, weight] : part->functions[function]) {
        const Entry<Rational> term = convert(*part, id);
        joint.functions.push({term.index, term.value * weight});
      }
      joint.functions.close();
    }
  }
}

/// The functions of both, on axes that hold the knots of both.
System joint_on_boxes(const System& system, const System& other) {
  const int directions = system.mesh.axes.directions();
  std::vector<RealKnots> values(directions);
  for (const System* part : {&system, &other}) {
    for (Direction k = 0; k < directions; ++k) {
      std::ranges::copy(part->mesh.axes[k], std::back_inserter(values[k]));
    }
  }
  const Axes axes(std::move(values));
  std::vector<Box> gaps;
  for (const Box& gap : system.mesh.tiling.gaps().boxes()) {
    gaps.push_back(axes.find(system.mesh.axes.real(gap)));
  }
  // Functions without a mesh have no domain beyond which they would not count.
  const Box bounds = has_space(system.mesh) ? axes.find(bounds_of(system)) : axes.bounds();
  System joint{.mesh = {axes, Tiling(bounds, {}, gaps), NoSmoothness{}},
               .bsplines = BSplineTable(directions)};
  append_functions(system, other, joint, [&](const System& part, BSplineId id) {
    return Entry<Rational>{joint.bsplines.intern(part.bsplines.real(id, part.mesh.axes), axes), 1};
  });
  return joint;
}

/// The functions of both, on a lattice that holds the lattices of both.
System joint_on_triangles(const System& system, const System& other) {
  const auto& own = std::get<CrissCross>(system.mesh.smoothness);
  const Rational unit = gcd(own.unit, std::get<CrissCross>(other.mesh.smoothness).unit);
  if (std::max(own.size.x, own.size.y) * own.unit / unit > kLatticeSteps.most) {
    kLatticeSteps.refuse();
  }
  const auto factor_for = [&](const System& part) {
    return std::stoi((std::get<CrissCross>(part.mesh.smoothness).unit / unit).str());
  };
  const LatticePoint size{own.size.x * factor_for(system), own.size.y * factor_for(system)};
  System joint{.mesh = {system.mesh.axes, system.mesh.tiling, CrissCross{own.origin, unit, size}}};
  append_functions(system, other, joint, [&](const System& part, Index id) {
    const auto [piece, scale] = magnified(part.pieces[id], factor_for(part));
    return Entry<Rational>{joint.pieces.intern(piece), scale};
  });
  return joint;
}

}  // namespace

Verdict containment(const System& system, const System& other, Primes primes) {
  const bool on_triangles = std::holds_alternative<CrissCross>(system.mesh.smoothness);
  if (on_triangles != std::holds_alternative<CrissCross>(other.mesh.smoothness) ||
      system.mesh.axes.directions() != other.mesh.axes.directions() ||
      (has_space(system.mesh) && has_space(other.mesh) && bounds_of(system) != bounds_of(other))) {
    throw InputError(
        {.cause = fmt::format("{} on {} cannot be compared with {} on {}", system.noun,
                              readable(bounds_of(system)), other.noun, readable(bounds_of(other))),
         .remedy = "give --contains an input of the same family, on the same domain"});
  }
  const System joint =
      on_triangles ? joint_on_triangles(system, other) : joint_on_boxes(system, other);
  const Matrix matrix = coordinate_matrix(*calculus_of(joint), all_indices(joint.functions.size()));
  if (const std::optional<Index> row = row_outside_span(matrix, system.functions.size(), primes)) {
    return Verdict::no("a function of the other input raises the rank",
                       witness::NotContained{name_of(other, *row - system.functions.size())});
  }
  return Verdict::yes(
      fmt::format("each of the {} {} is a combination, confirmed over the rationals",
                  other.functions.size(), other.noun));
}

}  // namespace splinecert
