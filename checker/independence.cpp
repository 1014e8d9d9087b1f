#include "checker/independence.hpp"

#include <fmt/core.h>

#include "checker/naming.hpp"
#include "exact/linear_algebra.hpp"
#include "exact/peeling.hpp"

namespace splinecert {

Matrix coordinate_matrix(Calculus& calculus, std::span<const FunctionId> functions) {
  Matrix matrix;
  for (const FunctionId function : functions) {
    matrix.append(calculus.coordinates(unweighted(calculus.system(), function)));
  }
  return matrix;
}

Independence independence(Calculus& calculus, Primes primes) {
  // Peeling needs no values, and most sets never get past it.
  const System& system = calculus.system();
  Lists<Index> pattern;
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    calculus.list_columns(system.functions[function], pattern);
  }
  const std::vector<FunctionId> left = peel(pattern, calculus.columns()).left;

  std::vector<Vector> found = relations(coordinate_matrix(calculus, left), primes);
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

std::vector<bool> redundant_functions(std::span<const Vector> relations, Index functions) {
  std::vector<bool> redundant(functions);
  std::vector<Vector> reduced;
  std::vector<Entry<Rational>> pivots;
  Accumulator sum;
  for (const Vector& relation : relations) {
    sum.add(relation, 1);
    for (Index i = 0; i < count(pivots); ++i) {
      if (const Rational value = sum[pivots[i].index]; !value.is_zero()) {
        sum.add(reduced[i], -value / pivots[i].value);
      }
    }
    reduced.push_back(sum.take());
    pivots.push_back(std::ranges::max(reduced.back(), {},
                                      [](const Entry<Rational>& term) { return abs(term.value); }));
    redundant[pivots.back().index] = true;
  }
  return redundant;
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
