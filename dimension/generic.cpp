// The conditions are polynomials in the knots, and where they are not zero depends only on the
// knots' order. So their rank at any knots is at most the generic rank, which is at most the
// structural one. If these two do not meet, the lemma of Schwartz and Zippel bounds the chance that
// a largest generic minor vanishes at random knots.

#include "dimension/generic.hpp"

#include <bit>
#include <numeric>
#include <random>

#include "dimension/space.hpp"
#include "exact/error.hpp"
#include "exact/matching.hpp"

namespace splinecert {
namespace {

constexpr int kSpanBits = 62;

Axes with_random_spans(const Axes& axes) {
  std::mt19937_64 random(1);  // NOLINT(cert-msc*): the same input gets the same report
  std::vector<RealKnots> values(axes.directions());
  for (Direction k = 0; k < axes.directions(); ++k) {
    Rational knot;
    while (values[k].size() < axes[k].size()) {
      values[k].push_back(knot);
      knot += static_cast<std::int64_t>(random() >> (64 - kSpanBits)) + 1;
    }
  }
  return Axes(std::move(values));
}

}  // namespace

GenericDimension generic_dimension(Mesh mesh, Primes primes) {
  const auto* walls = std::get_if<WallSmoothness>(&mesh.smoothness);
  if (walls == nullptr) {
    throw InputError({.cause = "--generic needs a box mesh, with a multiplicity on each line",
                      .remedy = "give an LR file, or one of the kinds lr and mesh"});
  }
  mesh.axes = with_random_spans(mesh.axes);
  const std::unique_ptr<SplineSpace> space = space_of(mesh);
  const Index least = space->unknowns() - structural_rank(space->conditions());
  const Index value = dimension_at_least(*space, least, primes);
  if (value == least) {
    return {value, std::nullopt};
  }
  const std::uint64_t minor_degree = static_cast<std::uint64_t>(space->unknowns() - least) *
                                     std::reduce(walls->degree.begin(), walls->degree.end());
  return {value, kSpanBits - static_cast<int>(std::bit_width(minor_degree))};
}

}  // namespace splinecert
