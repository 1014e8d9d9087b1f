// The functions add up to 1 exactly if the coordinates of their sum are those of 1.
#include <algorithm>

#include "checker/properties/decide.hpp"

namespace splinecert {

namespace {

constexpr const char* kByDenominator =
    "the denominator is the sum of the numerators, and is nowhere 0";

Verdict rational_lr_unity(const Groundwork& known, const Nurbs& nurbs,
                          const RoundedWeights& scaling) {
  if (!nurbs.is_denominator_scaled &&
      std::ranges::any_of(scaling.stored, [](const Rational& own) { return own != 1; })) {
    return Verdict::undecided(
        "GoTools scales the numerators of rational LR B-splines, but not their denominator");
  }
  // A list need not cover its domain.
  if (const Verdict polynomial = rounded_partition_of_unity(known, scaling);
      polynomial.holds() != true) {
    return Verdict::undecided("the LR B-splines in the numerators are not shown to add up to 1: " +
                              polynomial.explanation());
  }
  return Verdict::yes(kByDenominator);
}

}  // namespace

std::optional<witness::WrongSum> wrong_sum(const Groundwork& known, Terms terms) {
  Accumulator sum;
  sum.add(terms, 1);
  const Vector collected = sum.take();
  const std::unique_ptr<Coordinates> coordinates = coordinates_of(known.system());
  sum.add(coordinates->unity(), -1);
  sum.add(coordinates->of(collected), 1);
  const Vector defect = sum.take();
  if (defect.empty()) {
    return std::nullopt;
  }
  witness::WrongSum found = coordinates->locate(collected, defect, known);
  if (found.value == 1) {
    throw std::logic_error("the coordinates and the values of a sum disagree");
  }
  return found;
}

Verdict partition_of_unity(const Groundwork& known) {
  if (known.kind().unity != nullptr) {
    return known.kind().unity(known);
  }
  const System& system = known.system();
  const std::optional<RoundedWeights>& rounded = system.rounded_weights();
  if (const std::optional<Nurbs>& nurbs = system.nurbs()) {
    return rounded ? rational_lr_unity(known, *nurbs, *rounded) : Verdict::yes(kByDenominator);
  }
  if (rounded) {
    return rounded_partition_of_unity(known, *rounded);
  }
  if (const std::optional<std::string>& theorem = known.theorems().unity) {
    return Verdict::yes(*theorem);
  }
  const std::string method = "the exact sum of all functions";
  std::optional<witness::WrongSum> found = wrong_sum(known, system.functions().items());
  return found ? Verdict::no(method, std::move(*found)) : Verdict::yes(method);
}

}  // namespace splinecert
