#include "dimension/fitting_bsplines.hpp"

#include "dimension/vertices.hpp"

namespace splinecert {
namespace {

constexpr Index kMostVertices = 2000;

/// The local knot vectors that span the support in direction `k`, and have each wall across it.
std::vector<std::vector<KnotId>> factors_across(const WallSmoothness& smoothness,
                                                const Box& support, Direction k) {
  const auto multiplicity = [&](KnotId knot) {
    return smoothness.walls.least(section(support, k, knot));
  };
  const auto [low, high] = support[k];
  const int p = smoothness.degree[k];
  const int at_low = multiplicity(low);
  const int at_high = at_low == 0 ? 0 : multiplicity(high);
  std::vector<KnotId> inner;
  for (KnotId knot = low + 1; knot < high && at_high > 0 && count(inner) <= p; ++knot) {
    inner.insert(inner.end(), multiplicity(knot), knot);
  }
  std::vector<std::vector<KnotId>> factors;
  for (int first = 1; first <= at_low; ++first) {
    if (const int last = p + 2 - count(inner) - first; 1 <= last && last <= at_high) {
      std::vector<KnotId>& knots = factors.emplace_back(first, low);
      knots.insert(knots.end(), inner.begin(), inner.end());
      knots.insert(knots.end(), last, high);
    }
  }
  return factors;
}

void add_with_support(const WallSmoothness& smoothness, const Box& support, BSplineTable& bsplines,
                      std::vector<BSplineId>& found) {
  std::vector<std::vector<std::vector<KnotId>>> choices;
  Box range;
  for (Direction k = 0; k < support.size(); ++k) {
    range.push_back({0, count(choices.emplace_back(factors_across(smoothness, support, k)))});
    if (choices.back().empty()) {
      return;
    }
  }
  for_each_index(range, [&](MultiIndex factors) {
    for (Direction k = 0; k < factors.size(); ++k) {
      factors[k] = bsplines.intern_factor(k, choices[k][factors[k]]);
    }
    found.push_back(bsplines.intern(factors));
  });
}

}  // namespace

std::vector<BSplineId> fitting_bsplines(const Tiling& tiling, const WallSmoothness& smoothness,
                                        const Box& window, BSplineTable& bsplines) {
  const std::vector<Vertex> corners = vertices(smoothness.walls, window);
  std::vector<BSplineId> found;
  for (Index i = 0; i < count(corners) && count(corners) <= kMostVertices; ++i) {
    for (const Vertex& upper : std::span(corners).subspan(i)) {
      if (std::ranges::equal(corners[i], upper, std::less<>())) {
        const Box support = hull(point_box(corners[i]), point_box(upper));
        if (!tiling.gaps().any_meets(support)) {
          add_with_support(smoothness, support, bsplines, found);
        }
      }
    }
  }
  return found;
}

}  // namespace splinecert
