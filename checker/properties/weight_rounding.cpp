#include "checker/properties/weight_rounding.hpp"

#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

constexpr int kDigitsOfADouble = 17;

}  // namespace

WeightRounding::WeightRounding(const System& system, const RoundedWeights& weights)
    : system_(system), weights_(weights) {
  for (Direction k = 0; k < system.bsplines().directions(); ++k) {
    is_whole_.push_back(std::ranges::all_of(system.mesh().axes[k], &Rational::is_integer));
    by_factor_.emplace_back(system.bsplines().factor_count(k));
  }
}

Rational WeightRounding::own_error(FunctionId function) const {
  return error_of_weight(weights_.stored[function], weights_.digits);
}

Rational WeightRounding::factor_error(Direction k, FactorId factor, int digits) const {
  if (is_whole_[k]) {
    return 0;
  }
  const std::span<const KnotId> knots = system_.bsplines().factor_knots(k, factor);
  const Rational& low = system_.mesh().axes[k][knots.front()];
  const Rational& high = system_.mesh().axes[k][knots.back()];
  const Rational width = high - low;
  // Its ancestors had knots further out.
  const Rational size = std::max(abs(low), abs(high)) + width;
  return 2 * (count(knots) - 1) * rounding_error(size, digits) / width;
}

Rational WeightRounding::bound(FunctionId function) {
  Rational sum = own_error(function);
  for (const Entry<Rational>& term : system_.functions()[function]) {
    for (Direction k = 0; k < count(by_factor_); ++k) {
      const FactorId factor = system_.bsplines().factors(term.index)[k];
      std::optional<Rational>& known = by_factor_[k][factor];
      if (!known) {
        known = factor_error(k, factor, weights_.digits);
      }
      sum += *known;
    }
  }
  return sum;
}

Deviation WeightRounding::deviation(FunctionId function, const Rational& exact) {
  const Rational error = abs(exact - weights_.stored[function]);
  if (error <= noise_of_insertion()) {
    return Deviation::kRounding;
  }
  Rational explained = bound(function);
  Rational passed = power(10, -3);
  if (exact == 1) {
    // That is so wherever the knots lie, so how they were printed explains nothing.
    explained = own_error(function);
    passed = power(10, -9);
    for (const Entry<Rational>& term : system_.functions()[function]) {
      for (Direction k = 0; k < count(by_factor_); ++k) {
        explained += factor_error(k, system_.bsplines().factors(term.index)[k], kDigitsOfADouble);
      }
    }
  }
  if (error > explained) {
    return Deviation::kFault;
  }
  return error > own_error(function) + passed ? Deviation::kDoubtful : Deviation::kRounding;
}

}  // namespace splinecert
