#include "constructions/lr/splitting.hpp"

#include <map>

namespace splinecert {

Direction direction_to_split(const BSplineTable& bsplines, BSplineId id,
                             const MeshRectangles& rectangles, std::vector<KnotId>& knots) {
  const Box support = bsplines.support(id);
  std::pair<int, Direction> first{INT32_MAX, kNone};  // By generation.
  for (Direction k = 0; k < support.size(); ++k) {
    const std::span<const KnotId> own = bsplines.knots(id, k);
    rectangles.for_each_long_plane(support, k, [&](KnotId knot) {
      const auto present = static_cast<int>(std::ranges::count(own, knot));
      if (present >= rectangles.highest(k, knot)) {
        return;
      }
      const std::pair place(rectangles.generation(k, knot), k);
      const int missing =
          place <= first ? rectangles.least(section(support, k, knot)) - present : 0;
      if (missing > 0) {
        if (std::exchange(first, place) != place) {
          knots.assign(own.begin(), own.end());
        }
        knots.insert(knots.end(), missing, knot);
      }
    });
  }
  if (first.second != kNone) {
    std::ranges::sort(knots);
  }
  return first.second;
}

std::vector<FactorId> factors_on(BSplineTable& bsplines, Direction k, int degree,
                                 std::span<const KnotId> knots) {
  std::vector<FactorId> factors(count(knots) - degree - 1);
  for (Index i = 0; i < count(factors); ++i) {
    factors[i] = bsplines.intern_factor(k, knots.subspan(i, degree + 2));
  }
  return factors;
}

// Inserting knots one by one takes a third of the operations that a blossom for each coefficient
// would.
std::vector<Rational> shares_on(std::span<const Rational> axis, std::span<const KnotId> bspline,
                                std::span<const KnotId> finer) {
  const int p = count(bspline) - 2;
  std::vector<KnotId> knots(bspline.begin(), bspline.end());
  std::vector<KnotId> inserted;
  std::ranges::set_difference(finer, bspline, std::back_inserter(inserted));
  std::vector<Rational> shares{1};
  const Rational zero;
  for (const KnotId x : inserted) {
    shares.emplace_back();
    for (Index j = count(shares) - 1; j >= 0 && x < knots[j + p]; --j) {
      const Rational& before = j > 0 ? shares[j - 1] : zero;
      shares[j] = x <= knots[j]
                      ? before
                      : before + (axis[x] - axis[knots[j]]) /
                                     (axis[knots[j + p]] - axis[knots[j]]) * (shares[j] - before);
    }
    knots.insert(std::ranges::upper_bound(knots, x), x);
  }
  return shares;
}

Vector split_terms(Terms terms, const Axes& axes, const MeshRectangles& rectangles,
                   BSplineTable& bsplines, const std::function<bool(BSplineId)>& is_last) {
  std::map<std::uint64_t, Rational, std::greater<>> pending;
  for (const auto& [id, weight] : terms) {
    pending[splitting_order(bsplines, id)] += weight;
  }
  Vector result;
  std::vector<KnotId> knots;
  for (; !pending.empty(); pending.erase(pending.begin())) {
    watch_the_time();
    const auto id = static_cast<BSplineId>(pending.begin()->first & UINT32_MAX);
    const Rational& weight = pending.begin()->second;
    if (weight.is_zero()) {
      continue;
    }
    const Direction k = direction_to_split(bsplines, id, rectangles, knots);
    if (k == kNone) {
      result.push_back({id, weight});
      if (is_last && is_last(id)) {
        break;
      }
      continue;
    }
    const std::vector<Rational> shares = shares_on(axes[k], bsplines.knots(id, k), knots);
    MultiIndex factors(bsplines.factors(id));
    auto share = shares.begin();
    for (const FactorId factor : factors_on(bsplines, k, bsplines.degree(id)[k], knots)) {
      factors[k] = factor;
      pending[splitting_order(bsplines, bsplines.intern(factors))] += weight * *share++;
    }
  }
  return result;
}

bool is_nested_in(const BSplineTable& bsplines, BSplineId inner, BSplineId outer) {
  for (Direction k = 0; k < bsplines.directions(); ++k) {
    const std::span<const KnotId> small = bsplines.knots(inner, k);
    const std::span<const KnotId> large = bsplines.knots(outer, k);
    const Interval support{small.front(), small.back()};
    const auto is_kept = [&](KnotId knot) {
      const auto more = std::ranges::count(small, knot) - std::ranges::count(large, knot);
      return support.surrounds(knot) ? more >= 0
                                     : more <= 0 || (large.front() < knot && knot < large.back());
    };
    if (!Interval{large.front(), large.back()}.contains(support) ||
        !std::ranges::all_of(large, is_kept)) {
      return false;
    }
  }
  return inner != outer;
}

}  // namespace splinecert
