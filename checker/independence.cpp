#include "checker/independence.hpp"

#include <fmt/core.h>

#include "checker/naming.hpp"
#include "exact/linear_algebra.hpp"
#include "exact/peeling.hpp"

namespace splinecert {

Matrix jump_matrix(const System& system, std::span<const FunctionId> functions,
                   JumpCoordinates& coordinates) {
  Matrix matrix;
  for (const FunctionId function : functions) {
    coordinates.add(unweighted(system, function), system.mesh.tiling);
    matrix.append(coordinates.take());
  }
  return matrix;
}

Independence independence(const System& system, JumpCoordinates& coordinates, Primes primes) {
  // Peeling needs no values, and most sets never get past it.
  Lists<Index> pattern;
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    coordinates.list_columns(system.functions[function], system.mesh.tiling, pattern);
  }
  const std::vector<FunctionId> left = peel(pattern, coordinates.columns()).left;

  std::vector<Vector> found = relations(jump_matrix(system, left, coordinates), primes);
  for (Vector& relation : found) {
    for (Entry<Rational>& term : relation) {
      term.index = left[term.index];
    }
  }
  std::ranges::stable_sort(found, {}, &Vector::size);
  return {.rank = system.functions.size() - count(found),
          .left_after_peeling = count(left),
          .relations = std::move(found)};
}

Verdict verdict_on(const System& system, const Independence& found) {
  if (!found.relations.empty()) {
    return Verdict::no(
        "elimination modulo a prime in jump coordinates; each relation confirmed over the "
        "rationals",
        witness::Dependence{named_relation(system, found.relations.front())});
  }
  if (found.left_after_peeling == 0) {
    return Verdict::yes("peeling in jump coordinates leaves no function");
  }
  return Verdict::yes(fmt::format(
      "full rank modulo a prime of the {} functions that peeling in jump coordinates leaves",
      found.left_after_peeling));
}

}  // namespace splinecert
