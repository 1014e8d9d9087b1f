#include "formats/spelling.hpp"

#include <fmt/core.h>

#include <cmath>

#include "exact/numbers/decimal.hpp"

namespace splinecert {

std::string double_text(const Rational& value) {
  const double nearest = value.nearest();
  if (!std::isfinite(nearest)) {
    throw InputError({.cause = "a number is too large for the doubles of this format",
                      .remedy = "scale it, or give the output a name that ends in .json"});
  }
  return fmt::format("{}", nearest);
}

std::vector<std::string> KnotSpelling::of(std::span<const Rational> knots) {
  constexpr int kMostPlaces = 80;
  std::vector<std::string> texts;
  for (const Rational& knot : knots) {
    if (!texts.empty() && knots[texts.size() - 1] == knot) {
      texts.push_back(texts.back());
      continue;
    }
    const std::string rounded = double_text(knot);
    if (!texts.empty() && knots[texts.size() - 1].nearest() == knot.nearest()) {
      throw InputError({.cause = fmt::format("the knots {} and {} are the same double",
                                             readable(knots[texts.size() - 1]), readable(knot)),
                        .remedy = "give --snap if they are meant as one, or give the output a name "
                                  "that ends in .json"});
    }
    const std::string exact = readable(knot, kMostPlaces);
    // Each part of a quotient is read as a double.
    const bool is_spelt = exact.find('/') == std::string::npos ||
                          (takes_quotients && std::isfinite(knot.denominator().nearest()) &&
                           std::isfinite(knot.numerator().nearest()));
    has_rounded = has_rounded || !is_spelt;
    texts.push_back(is_spelt ? exact : rounded);
  }
  return texts;
}

Coefficients identity_map(const System& system) {
  const Axes& axes = system.mesh().axes;
  const std::optional<RoundedWeights>& scaling = system.rounded_weights();
  Coefficients points(axes.directions(), std::vector<Rational>(system.functions().size()));
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    for (Direction k = 0; k < count(points) && !system.functions()[function].empty(); ++k) {
      std::span<const KnotId> knots =
          system.bsplines().knots(system.functions()[function].front().index, k);
      knots = knots.size() > 2 ? knots.subspan(1, knots.size() - 2) : knots;
      Rational& point = points[k][function];
      std::ranges::for_each(knots, [&](KnotId knot) { point += axes[k][knot]; });
      point /= count(knots);
      point *= scaling ? scaling->stored[function] : 1;
    }
  }
  return points;
}

}  // namespace splinecert
