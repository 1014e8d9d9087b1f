#include "constructions/lr/lr_bsplines.hpp"

#include <queue>
#include <tuple>

#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/splitting.hpp"
#include "exact/bspline.hpp"

namespace splinecert {
namespace {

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
      if (const std::optional<Insertion> insertion = missing_knot(bsplines_, id, walls_)) {
        split(id, *insertion, weight);
      } else {
        minimal.push_back({id, std::move(weight)});
        limits::kFunctions.enforce(count(minimal));
      }
    }
    return minimal;
  }

 private:
  void split(BSplineId id, Insertion insertion, const Rational& weight) {
    const auto [k, knot] = insertion;
    const std::array<Rational, 2> shares =
        insertion_factors(axes_.real(k, bsplines_.knots(id, k)), axes_[k][knot]);
    const std::array<BSplineId, 2> parts = halves(bsplines_, id, insertion);
    add(parts[0], weight * shares[0]);
    add(parts[1], weight * shares[1]);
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
  const TensorBasis start = starting_basis(description, mesh.axes);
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
