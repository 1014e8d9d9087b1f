#include "constructions/lr/lr_bsplines.hpp"

#include <queue>
#include <tuple>

#include "constructions/lr/lr_mesh.hpp"
#include "exact/bspline.hpp"

namespace splinecert {
namespace {

struct Insertion {
  Direction direction;
  KnotId knot;
};

class Refiner {
 public:
  Refiner(const Axes& axes, const Walls& walls, BSplineTable& bsplines)
      : axes_(axes), walls_(walls), bsplines_(bsplines) {}

  void add(BSplineId id, const Rational& weight) {
    if (id < count(weights_)) {
      weights_[id] += weight;
      return;
    }
    weights_.push_back(weight);
    // A child has a smaller support, or else fewer knots at its ends. Largest first, then, each
    // B-spline has its whole weight before it is split, and is split only once.
    Index extent = 0;
    Index end_knots = 0;
    for (Direction k = 0; k < bsplines_.directions(); ++k) {
      const std::span<const KnotId> knots = bsplines_.knots(id, k);
      extent += knots.back() - knots.front();
      end_knots += static_cast<Index>(std::ranges::count(knots, knots.front()) +
                                      std::ranges::count(knots, knots.back()));
    }
    pending_.emplace(extent, end_knots, id);
  }

  /// The B-splines of minimal support, with their weights.
  Vector run() && {
    Vector minimal;
    while (!pending_.empty()) {
      const BSplineId id = std::get<2>(pending_.top());
      pending_.pop();
      Rational weight = std::move(weights_[id]);
      if (const std::optional<Insertion> insertion = missing_knot(id)) {
        split(id, *insertion, weight);
      } else {
        minimal.push_back({id, std::move(weight)});
        limits::kFunctions.enforce(count(minimal));
      }
    }
    return minimal;
  }

 private:
  /// A wall across the whole support that the B-spline does not have often enough. One near the
  /// middle of a long side halves the work that remains.
  [[nodiscard]] std::optional<Insertion> missing_knot(BSplineId id) const {
    const Box support = bsplines_.support(id);
    std::vector<Direction> directions = all_indices(support.size());
    std::ranges::sort(directions, {},
                      [&](Direction k) { return std::pair(support[k].low - support[k].high, k); });
    for (const Direction k : directions) {
      const auto [low, high] = support[k];
      for (Index step = 0; step < high - low - 1; ++step) {
        const KnotId knot = ((low + high) / 2) + (step % 2 == 0 ? -step / 2 : (step + 1) / 2);
        if (walls_.least(section(support, k, knot)) >
            std::ranges::count(bsplines_.knots(id, k), knot)) {
          return Insertion{k, knot};
        }
      }
    }
    return std::nullopt;
  }

  void split(BSplineId id, Insertion insertion, const Rational& weight) {
    const auto [k, knot] = insertion;
    const std::span<const KnotId> own = bsplines_.knots(id, k);
    const std::array<Rational, 2> shares = insertion_factors(axes_.real(k, own), axes_[k][knot]);
    std::vector<KnotId> knots(own.begin(), own.end());
    knots.insert(std::ranges::upper_bound(knots, knot), knot);
    MultiIndex factors(bsplines_.factors(id));
    for (const std::size_t half : {0, 1}) {
      factors[k] = bsplines_.intern_factor(k, std::span(knots).subspan(half, knots.size() - 1));
      add(bsplines_.intern(factors), weight * shares.at(half));
    }
  }

  const Axes& axes_;
  const Walls& walls_;
  BSplineTable& bsplines_;
  std::vector<Rational> weights_;  ///< By B-spline.
  std::priority_queue<std::tuple<Index, Index, BSplineId>> pending_;
};

}  // namespace

System lr_bsplines(const LrDescription& description) {
  Mesh mesh = lr_mesh(description);
  TensorBasis start;
  for (Direction k = 0; k < description.degree.size(); ++k) {
    start.push_back({description.degree[k], mesh.axes.find(k, description.knots[k])});
  }
  const Walls walls = std::get<WallSmoothness>(mesh.smoothness).walls;
  return lr_bsplines(std::move(mesh), start, walls);
}

System lr_bsplines(Mesh mesh, const TensorBasis& start, const Walls& walls) {
  const int directions = count(start);
  System system{
      .noun = "LR B-splines", .mesh = std::move(mesh), .bsplines = BSplineTable(directions)};
  Box range;
  for (const SplineBasis& basis : start) {
    range.push_back({0, basis.size()});
  }
  limits::kFunctions.enforce(index_count(range));
  Refiner refiner(system.mesh.axes, walls, system.bsplines);
  for_each_index(range, [&](const MultiIndex& index) {
    refiner.add(system.bsplines.intern(start, index), 1);
  });
  Vector minimal = std::move(refiner).run();

  std::ranges::sort(minimal, [&](const Entry<Rational>& a, const Entry<Rational>& b) {
    Direction k = directions - 1;
    while (k > 0 && system.bsplines.factors(a.index)[k] == system.bsplines.factors(b.index)[k]) {
      --k;
    }
    return std::ranges::lexicographical_compare(system.bsplines.knots(a.index, k),
                                                system.bsplines.knots(b.index, k));
  });
  for (const Entry<Rational>& term : minimal) {
    system.functions.append({&term, 1});
  }
  return system;
}

}  // namespace splinecert
