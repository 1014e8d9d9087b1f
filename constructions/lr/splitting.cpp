#include "constructions/lr/splitting.hpp"

namespace splinecert {

std::optional<Insertion> missing_knot(const BSplineTable& bsplines, BSplineId id,
                                      const Walls& walls) {
  const Box support = bsplines.support(id);
  std::vector<Direction> directions = all_indices(support.size());
  std::ranges::sort(directions, {},
                    [&](Direction k) { return std::pair(support[k].low - support[k].high, k); });
  for (const Direction k : directions) {
    const auto [low, high] = support[k];
    for (Index step = 0; step < high - low - 1; ++step) {
      const KnotId knot = ((low + high) / 2) + (step % 2 == 0 ? -step / 2 : (step + 1) / 2);
      if (walls.least(section(support, k, knot)) >
          std::ranges::count(bsplines.knots(id, k), knot)) {
        return Insertion{k, knot};
      }
    }
  }
  return std::nullopt;
}

std::array<BSplineId, 2> halves(BSplineTable& bsplines, BSplineId id, Insertion insertion) {
  const auto [k, knot] = insertion;
  const std::span<const KnotId> own = bsplines.knots(id, k);
  std::vector<KnotId> knots(own.begin(), own.end());
  knots.insert(std::ranges::upper_bound(knots, knot), knot);
  MultiIndex factors(bsplines.factors(id));
  std::array<BSplineId, 2> result{};
  for (const std::size_t half : {0, 1}) {
    factors[k] = bsplines.intern_factor(k, std::span(knots).subspan(half, knots.size() - 1));
    result.at(half) = bsplines.intern(factors);
  }
  return result;
}

}  // namespace splinecert
