#include "checker/nonnegativity.hpp"

namespace splinecert {

Verdict nonnegativity(Calculus& calculus) {
  const System& system = calculus.system();
  Verdict verdict = Verdict::yes("nonnegative weights on nonnegative pieces");
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    Vector terms(system.functions[function].begin(), system.functions[function].end());
    if (system.rounded_weights) {
      terms.front().value = system.rounded_weights->stored[function];
    }
    // B-splines, and every kind of piece on triangles, are nonnegative on the domain.
    if (std::ranges::any_of(terms, [](const Entry<Rational>& term) { return term.value < 0; })) {
      Verdict own = calculus.sign_of(function, terms);
      if (own.witness()) {
        return own;
      }
      verdict = verdict.holds() ? std::move(own) : std::move(verdict);
    }
  }
  return verdict;
}

}  // namespace splinecert
