// A truncated function is its mother less B-splines that lie in the domains of their own levels
// (Giannelli, Jüttler, Speleers 2012). Those are found again by refining the difference, level by
// level, wherever it does not fit the mesh yet.
#include "dimension/level_terms.hpp"

#include <algorithm>

#include "exact/splines/tensor_product.hpp"

namespace splinecert {

LevelTerms::LevelTerms(const Mesh& mesh, BSplineTable bsplines)
    : mesh_(mesh),
      levels_(mesh.smoothness.as<LevelSmoothness>()),
      bsplines_(std::move(bsplines)),
      last_bases_(mesh.axes.directions()) {}

bool LevelTerms::fits(BSplineId id) {
  fitting_.resize(bsplines_.size());
  std::optional<bool>& known = fitting_[id];
  if (!known) {
    known = fits_by_knots(id);
  }
  return *known;
}

bool LevelTerms::fits_on(BSplineId id, int level, const Box& closed) const {
  Box around = closed;
  std::ranges::for_each(around, [](Interval& side) { side = {side.low - 1, side.high + 1}; });
  return bsplines_.is_spline_of(id, levels_.basis(level),
                                intersection(around, mesh_.tiling.bounds()));
}

// It must be a spline of each tile under it, and of each higher level where it touches that.
bool LevelTerms::fits_by_knots(BSplineId id) const {
  const Tiling& tiling = mesh_.tiling;
  const Box support = bsplines_.support(id);
  const auto level_of = [&](TileId tile) { return levels_.level_of[tiling.cell_of(tile)]; };
  // Most are splines of all those levels everywhere.
  std::vector<std::pair<int, bool>> everywhere;
  const auto fits_everywhere = [&](int level) {
    const auto known = std::ranges::find(everywhere, level, &std::pair<int, bool>::first);
    return known != everywhere.end()
               ? known->second
               : everywhere.emplace_back(level, fits_on(id, level, support)).second;
  };
  bool is_fitting = true;
  int lowest = INT32_MAX;
  std::vector<TileId> beside;
  tiling.tiles().for_each_touching(support, [&](TileId tile) {
    const bool is_under = meets(tiling.tiles()[tile], support);
    lowest = is_under ? std::min(lowest, level_of(tile)) : lowest;
    if (!is_fitting || fits_everywhere(level_of(tile))) {
      return;
    }
    if (is_under) {
      is_fitting = fits_on(id, level_of(tile), tiling.tiles()[tile]);
    } else {
      beside.push_back(tile);
    }
  });
  std::erase_if(beside, [&](TileId tile) { return level_of(tile) <= lowest; });
  for (Index i = 0; i < count(beside) && is_fitting; ++i) {
    const Box& box = tiling.tiles()[beside[i]];
    const int level = level_of(beside[i]);
    tiling.tiles().for_each_touching(intersection(box, support), [&](TileId under) {
      const Box& other = tiling.tiles()[under];
      if (is_fitting && level_of(under) < level && meets(other, support)) {
        is_fitting = fits_on(id, level, intersection(box, other));
      }
    });
  }
  return is_fitting;
}

Index LevelTerms::last_basis(BSplineId id) {
  Index least = count(levels_.bases);
  for (Direction k = 0; k < count(last_bases_); ++k) {
    constexpr Index kUnknown = kNone - 1;
    last_bases_[k].resize(bsplines_.factor_count(k), kUnknown);
    Index& last = last_bases_[k][bsplines_.factors(id)[k]];
    if (last == kUnknown) {
      const std::span<const KnotId> knots = bsplines_.knots(id, k);
      const auto has_factor = [&](const SplineBasis& basis) {
        const Index first = basis.span_above(knots.front()) + 1 -
                            static_cast<Index>(std::ranges::count(knots, knots.front()));
        return 0 <= first && first < basis.size() &&
               std::ranges::equal(basis.local_knots(first), knots);
      };
      last = count(levels_.bases) - 1;
      while (last >= 0 && !has_factor(levels_.bases[last][k])) {
        --last;
      }
    }
    least = std::min(least, last);
  }
  return least < 0 ? kNone : least;
}

bool LevelTerms::refine(const Entry<Rational>& term, Index basis) {
  MultiIndex slots;
  for (Direction k = 0; k < count(last_bases_); ++k) {
    slots.push_back(refined_.intern(std::array{k, bsplines_.factors(term.index)[k], basis}));
    if (slots[k] == count(children_)) {
      const SplineBasis& fine = levels_.bases[basis][k];
      const std::span<const KnotId> knots = bsplines_.knots(term.index, k);
      const Interval bounds = mesh_.tiling.bounds()[k];
      const Interval support{knots.front(), knots.back()};
      Vector& children = children_.emplace_back();
      if (support.meets(bounds) && fine.includes(count(knots) - 2, knots, bounds)) {
        children = expansion(mesh_.axes, k, knots, fine, intersection(support, bounds));
      }
      for (Entry<Rational>& child : children) {
        child.index = bsplines_.intern_factor(k, fine.local_knots(child.index));
      }
    }
  }
  PerDirection<VectorView> factors;
  for (const Index slot : slots) {
    if (children_[slot].empty()) {
      return false;
    }
    factors.push_back(children_[slot]);
  }
  for_each_product(factors, term.value, [&](const MultiIndex& child, const Rational& value) {
    rest_.add(bsplines_.intern(child), value);
  });
  return true;
}

bool LevelTerms::is_truncation(Terms terms, BSplineId mother) {
  Index finest = 0;
  for (const Entry<Rational>& term : terms) {
    if (last_basis(term.index) == kNone) {
      return false;
    }
    finest = std::max(finest, last_basis(term.index));
  }
  if (last_basis(mother) == kNone || !fits(mother)) {
    return false;
  }
  // A difference that does not cancel would multiply with each level.
  std::int64_t refinements = count(terms) + polynomial_dimension(bsplines_.degree(mother));
  rest_.add(terms, 1);
  rest_.add(mother, -1);
  bool is_possible = true;
  for (Vector rest = rest_.take(); !rest.empty() && is_possible; rest = rest_.take()) {
    Index coarsest = finest;
    for (const Entry<Rational>& term : rest) {
      coarsest = std::min(coarsest, last_basis(term.index));
    }
    for (const Entry<Rational>& term : rest) {
      if (coarsest < finest && last_basis(term.index) > coarsest) {
        rest_.add(term.index, term.value);
      } else if (is_possible && (term.index == mother || !fits(term.index))) {
        is_possible = coarsest < finest && refinements-- > 0 && refine(term, coarsest + 1);
      }
    }
  }
  return is_possible;
}

}  // namespace splinecert
