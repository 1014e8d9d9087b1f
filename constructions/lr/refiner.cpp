// Knot insertion on a whole sum of B-splines, the largest first, so that each is split only once.
// The order does not change the result (Dokken, Lyche, Pettersen 2013, Theorem 3.4).
#include "constructions/lr/refiner.hpp"

#include <queue>

#include "base/parallel.hpp"
#include "constructions/lr/splitting.hpp"

namespace splinecert {
namespace {

/// A sum of B-splines, in a table of its own.
struct TabledSum {
  BSplineTable bsplines;
  Vector terms;
};

class Refiner {
 public:
  /// Starts from some terms of a sum.
  Refiner(const Axes& axes, const MeshRectangles& rectangles, const BSplineTable& from, Terms terms)
      : axes_(axes), rectangles_(rectangles), bsplines_(from.directions()) {
    FactorMap same(from, bsplines_);
    for (const auto& [id, weight] : terms) {
      add(same.intern(id), weight);
    }
  }

  /// The same sum, split as far as it can be, or until `enough` terms remain to be looked at.
  TabledSum run(Index enough = INT32_MAX) && {
    Vector terms;
    for (; !pending_.empty(); pending_.pop()) {
      const auto id = static_cast<BSplineId>(pending_.top() & UINT32_MAX);
      enough = count(pending_) >= enough ? 0 : enough;
      Rational weight = std::move(weights_[id]);
      // Its parts are smaller, so it stays on top.
      if (const Direction k =
              enough > 0 ? direction_to_split(bsplines_, id, rectangles_, knots_) : kNone;
          k != kNone) {
        split(id, k, weight);
      } else {
        terms.push_back({id, std::move(weight)});
        limits::kFunctions.enforce(count(terms));
      }
    }
    return {std::move(bsplines_), std::move(terms)};
  }

 private:
  void add(BSplineId id, Rational weight) {
    if (id < count(weights_)) {
      weights_[id] += weight;
      return;
    }
    weights_.push_back(std::move(weight));
    pending_.push(splitting_order(bsplines_, id));
  }

  /// Splits by `knots_`.
  void split(BSplineId id, Direction k, const Rational& weight) {
    MultiIndex factors(bsplines_.factors(id));
    knots_.insert(knots_.end(), {k, factors[k]});
    const Index known = splits_.intern(knots_);
    if (known == parts_.size()) {
      const std::span<const KnotId> knots = std::span(knots_).first(knots_.size() - 2);
      const int degree = count(bsplines_.knots(id, k)) - 2;
      std::vector<Rational> shares = shares_on(axes_[k], bsplines_.knots(id, k), knots);
      auto share = shares.begin();
      for (const FactorId factor : factors_on(bsplines_, k, degree, knots)) {
        parts_.push({factor, std::move(*share++)});
      }
      parts_.close();
    }
    for (const auto& [factor, share] : parts_[known]) {
      factors[k] = factor;
      add(bsplines_.intern(factors), weight * share);
    }
  }

  const Axes& axes_;
  const MeshRectangles& rectangles_;
  BSplineTable bsplines_;
  std::vector<Rational> weights_;               ///< By B-spline.
  std::priority_queue<std::uint64_t> pending_;  ///< The size, then the B-spline.
  std::vector<KnotId> knots_;
  TupleTable splits_;             ///< The new knots, then the direction and the old factor.
  Lists<Entry<Rational>> parts_;  ///< By split.
};

TabledSum sum_of(const TensorBasis& basis) {
  TabledSum sum{BSplineTable(count(basis)), {}};
  Box range;
  for (const SplineBasis& factor : basis) {
    range.push_back({0, factor.size()});
  }
  limits::kFunctions.enforce(index_count(range));
  // The factors are distinct, so they get their own numbers.
  for (Direction k = 0; k < count(basis); ++k) {
    if (basis[k].size() > 0) {
      static_cast<void>(factors_on(sum.bsplines, k, basis[k].degree, basis[k].knots));
    }
  }
  for_each_index(range, [&](const MultiIndex& index) {
    sum.terms.push_back({sum.bsplines.intern(index), 1});
  });
  return sum;
}

/// The sum of the parts, in the order of the knots, the last direction slowest.
Vector collected(std::span<TabledSum> parts, BSplineTable& bsplines) {
  const int directions = bsplines.directions();
  std::vector<Index> tuples;
  std::vector<Rational*> weights;
  for (TabledSum& part : parts) {
    FactorMap same(part.bsplines, bsplines);
    for (auto& [id, weight] : part.terms) {
      std::ranges::copy(same.factors(id), std::back_inserter(tuples));
      weights.push_back(&weight);
    }
  }
  std::vector<Index> places(tuples.size());
  for_each_part(directions, [&](Direction k) {
    std::vector<FactorId> sorted = all_indices(bsplines.factor_count(k));
    std::ranges::sort(sorted, std::ranges::lexicographical_compare,
                      [&](FactorId factor) { return bsplines.factor_knots(k, factor); });
    std::vector<Index> place_of(sorted.size());
    for (Index place = 0; place < count(sorted); ++place) {
      place_of[sorted[place]] = place;
    }
    for (Index at = k; at < count(tuples); at += directions) {
      places[at] = place_of[tuples[at]];
    }
  });
  Vector sum;
  sum.reserve(weights.size());
  for (const Index term : tuple_order(places, directions)) {
    const BSplineId id =
        bsplines.intern(MultiIndex(std::span(tuples).subspan(term * directions, directions)));
    if (!sum.empty() && sum.back().index == id) {
      sum.back().value += *weights[term];
    } else {
      sum.push_back({id, std::move(*weights[term])});
    }
  }
  limits::kFunctions.enforce(count(sum));
  return sum;
}

}  // namespace

Vector split_sum(const TensorBasis& start, const Axes& axes, const MeshRectangles& rectangles,
                 BSplineTable& bsplines) {
  // How a B-spline is split depends on nothing else, so strips of the sum can be split apart. They
  // repeat each other's work along their borders, which wide strips make up for.
  constexpr Index kLeastStrip = 2048;
  constexpr Index kStrips = 16;
  TabledSum sum = sum_of(start);
  if (count(sum.terms) < kStrips * kLeastStrip) {
    sum = Refiner(axes, rectangles, sum.bsplines, sum.terms).run(kStrips * kLeastStrip / 2);
    std::ranges::stable_sort(sum.terms, {}, [&](const Entry<Rational>& term) {
      return sum.bsplines.knots(term.index, count(start) - 1).front();
    });
  }
  const Index size = count(sum.terms);
  std::vector<TabledSum> parts = by_runs(size, std::max(kLeastStrip, size / kStrips), [&](Run run) {
    return Refiner(axes, rectangles, sum.bsplines,
                   Terms(sum.terms).subspan(run.begin, run.end - run.begin))
        .run();
  });
  return collected(parts, bsplines);
}

}  // namespace splinecert
