#pragma once

// From the numbers of a System to what a user would recognise.

#include "checker/verdict.hpp"

namespace splinecert {

/// One B-spline, or one element. What truncation leaves of a mother is not, though it be one term.
[[nodiscard]] bool is_single(const System& system, FunctionId function);

[[nodiscard]] FunctionName name_of(const System& system, FunctionId function);

/// A function of a patch, by its number among those of all. The name has its number in the patch.
[[nodiscard]] FunctionName name_of_member(const Atlas& atlas, Index member);

/// Likewise several that are glued, after the first.
[[nodiscard]] FunctionName name_of_combination(const Atlas& atlas, VectorView members);

[[nodiscard]] Relation named_relation(const System& system, VectorView relation);

[[nodiscard]] SplineSum spelt_out(const System& system, Terms terms, const Rational& weight = 1);

/// A box that holds, within the domain, the supports of these functions' terms. It has no sides if
/// all of them are zero.
[[nodiscard]] ParameterBox place_of(const System& system, VectorView combination);

/// The function as it enters relations: a single B-spline loses its weight.
[[nodiscard]] Vector unweighted(const System& system, FunctionId function);

/// The weight that it loses.
[[nodiscard]] inline Rational weight_of(const System& system, FunctionId function) {
  return is_single(system, function) ? system.functions()[function].front().value : 1;
}

/// Scales the terms of a sum to coprime integers, the first positive.
template <class Term>
void make_weights_coprime(std::vector<Term>& terms) {
  Rational content;
  for (const Term& term : terms) {
    content = gcd(content, term.weight);
  }
  content *= terms.front().weight.sign();
  for (Term& term : terms) {
    term.weight /= content;
  }
}

/// The functions of both, in their order. `convert(part, id)` gives a term in the joint system's
/// numbers.
template <class Convert>
void append_functions(const System& system, const System& other, SystemDraft& united,
                      Convert convert) {
  for (const System* part : {&system, &other}) {
    for (FunctionId function = 0; function < part->functions().size(); ++function) {
      for (const auto& [id, weight] : part->functions()[function]) {
        const Entry<Rational> term = convert(*part, id);
        united.functions.push({term.index, term.value * weight});
      }
      united.functions.close();
    }
  }
}

}  // namespace splinecert
