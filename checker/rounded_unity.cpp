#include "checker/rounded_unity.hpp"

#include <fmt/core.h>

#include "checker/independence.hpp"
#include "checker/naming.hpp"
#include "checker/unity.hpp"
#include "exact/decimal.hpp"
#include "exact/linear_algebra.hpp"

namespace splinecert {
namespace {

/// A cell's centre where the stored sum is further from 1 than any rounding could take it.
std::optional<witness::WrongSum> gross_error(Calculus& calculus, const RoundedWeights& weights) {
  const System& system = calculus.system();
  const Mesh& mesh = system.mesh;
  const Incidence& on_cells = calculus.incidence();
  for (CellId cell = 0; cell < on_cells.size(); ++cell) {
    const RealCell real = calculus.real_cell(cell);
    const RealPoint point = centre_of(real.boxes.front());
    Rational sum;
    Rational unweighted_sum;
    for (const FunctionId function : on_cells[cell]) {
      const Rational value = system.bsplines.evaluate(system.functions[function], mesh.axes, point);
      sum += weights.stored[function] * value;
      unweighted_sum += value;
    }
    if (abs(sum - 1) > weights.tolerance * unweighted_sum) {
      return witness::WrongSum{.cell = real, .point = point, .value = sum};
    }
  }
  return std::nullopt;
}

std::string tolerance_text(const RoundedWeights& weights) {
  return fmt::format("1e{}", decimal_exponent(weights.tolerance));
}

/// Yes, if these weights with sum 1 are near enough to the stored ones.
std::optional<Verdict> agreement(const std::vector<Rational>& exact,
                                 const RoundedWeights& weights) {
  Rational largest;
  for (FunctionId function = 0; function < count(exact); ++function) {
    largest = std::max(largest, abs(exact[function] - weights.stored[function]));
  }
  if (largest > weights.tolerance) {
    return std::nullopt;
  }
  return Verdict::yes(
      largest.is_zero()
          ? "the stored weights give sum 1 exactly"
          : fmt::format(
                "exact weights with sum 1 lie within 1e{} of the stored ones; rounding allows {}",
                decimal_exponent(largest) + 1, tolerance_text(weights)));
}

}  // namespace

std::optional<std::vector<Rational>> exact_weights(Calculus& calculus,
                                                   std::vector<Rational> weights,
                                                   std::span<const Vector> relations,
                                                   Primes primes) {
  const std::vector<bool> redundant = redundant_functions(relations, count(weights));
  std::vector<FunctionId> others;
  Accumulator target;
  target.add(calculus.unity(), 1);
  for (FunctionId function = 0; function < count(weights); ++function) {
    if (redundant[function]) {
      target.add(calculus.coordinates(calculus.system().functions[function]), -weights[function]);
    } else {
      others.push_back(function);
    }
  }
  std::optional<std::vector<Rational>> solved =
      combination(coordinate_matrix(calculus, others), target.take(), primes);
  if (!solved) {
    return std::nullopt;
  }
  for (Index i = 0; i < count(others); ++i) {
    weights[others[i]] = std::move((*solved)[i]);
  }
  return weights;
}

std::optional<Verdict> unity_by_shortcut(const System& system, const RoundedWeights& weights) {
  const std::optional<std::vector<Rational>> exact =
      weights.shortcut ? weights.shortcut(system) : std::nullopt;
  return exact ? agreement(*exact, weights) : std::nullopt;
}

Verdict rounded_partition_of_unity(Calculus& calculus, const RoundedWeights& weights,
                                   std::span<const Vector> relations, Primes primes) {
  const System& system = calculus.system();
  const std::string tolerance = tolerance_text(weights);
  const std::optional<std::vector<Rational>> exact =
      exact_weights(calculus, weights.stored, relations, primes);
  if (exact) {
    if (std::optional<Verdict> yes = agreement(*exact, weights)) {
      return std::move(*yes);
    }
    std::vector<FunctionId> wrong = all_indices(system.functions.size());
    std::erase_if(wrong, [&](FunctionId function) {
      return abs((*exact)[function] - weights.stored[function]) <= weights.tolerance;
    });

    // Outside the relations a weight has no other value that it could take.
    std::vector<bool> in_relation(system.functions.size());
    for (const Vector& relation : relations) {
      for (const Entry<Rational>& term : relation) {
        in_relation[term.index] = true;
      }
    }
    const auto fixed = std::ranges::find_if(wrong, [&](FunctionId f) { return !in_relation[f]; });
    if (fixed != wrong.end()) {
      return Verdict::no(
          fmt::format("the only weight that gives sum 1 is not within {} of the stored one",
                      tolerance),
          witness::WrongWeight{name_of(system, *fixed), weights.stored[*fixed], (*exact)[*fixed]});
    }
  }

  const std::string no_weights = "no weights give sum 1: the constant is not in the span";
  if (std::optional<witness::WrongSum> found = gross_error(calculus, weights)) {
    return Verdict::no(
        exact
            ? fmt::format("the stored weights miss 1 by more than errors of {} explain", tolerance)
            : no_weights,
        std::move(*found));
  }
  if (exact) {
    return Verdict::undecided(fmt::format(
        "the functions are dependent, so many weights give sum 1; those tried are not within {} of "
        "the stored ones, and no cell's centre rules out the rest",
        tolerance));
  }
  Vector stored_terms;
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    stored_terms.push_back({system.functions[function].front().index, weights.stored[function]});
  }
  std::optional<witness::WrongSum> found = wrong_sum(calculus, stored_terms);
  if (!found) {
    throw std::logic_error("the stored weights give a sum that no weights can give");
  }
  return Verdict::no(no_weights, std::move(*found));
}

}  // namespace splinecert
