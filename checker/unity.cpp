#include "checker/unity.hpp"

#include "checker/naming.hpp"

namespace splinecert {

Vector unity(const Tiling& domain, JumpCoordinates& coordinates) {
  for (const Box& box : domain.clip(domain.bounds())) {
    coordinates.add_constant(1, box);
  }
  return coordinates.take();
}

std::optional<witness::WrongSum> wrong_sum(const System& system, Terms terms,
                                           JumpCoordinates& coordinates) {
  const Mesh& mesh = system.mesh;
  Accumulator sum;
  sum.add(terms, 1);
  const Vector collected = sum.take();
  sum.add(unity(mesh.tiling, coordinates), -1);
  for (const Entry<Rational>& term : collected) {
    coordinates.add({&term, 1}, mesh.tiling);
  }
  sum.add(coordinates.take(), 1);
  const Vector defect = sum.take();
  if (defect.empty()) {
    return std::nullopt;
  }

  // Just above its first vertex the defect is a polynomial other than zero, so it cannot vanish on
  // a whole grid with more points a direction than its degree.
  Vertex first = coordinates.vertex(defect.front().index);
  int degree = 0;
  for (const Entry<Rational>& jump : defect) {
    first = std::min(first, coordinates.vertex(jump.index), std::ranges::lexicographical_compare);
    for (const Index code : coordinates.powers(jump.index)) {
      degree = std::max(degree, TruncatedPower::decode(code).exponent);
    }
  }
  std::optional<witness::WrongSum> found;
  for_each_index(Box(first.size(), {2, degree + 3}), [&](const MultiIndex& parts) {
    if (found) {
      return;
    }
    RealPoint point;
    for (Direction k = 0; k < first.size(); ++k) {
      const Rational& low = mesh.axes[k][first[k]];
      point.push_back(low + (mesh.axes[k][first[k] + 1] - low) / parts[k]);
    }
    if (const Rational value = system.bsplines.evaluate(collected, mesh.axes, point); value != 1) {
      found = {.cell = cell_above(mesh, first), .point = point, .value = value};
    }
  });
  if (!found) {
    throw std::logic_error("the jumps and the values of a sum disagree");
  }
  return found;
}

Verdict partition_of_unity(const System& system, JumpCoordinates& coordinates) {
  const std::string method = "the exact sum, in jump coordinates";
  std::optional<witness::WrongSum> found = wrong_sum(system, system.functions.items(), coordinates);
  return found ? Verdict::no(method, std::move(*found)) : Verdict::yes(method);
}

}  // namespace splinecert
