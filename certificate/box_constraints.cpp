// The verifier's unknowns and constraints are plainer than those of dimension/, so that it needs no
// theory: on box meshes no side is left out, and on levels the unknowns are monomials.

#include "certificate/cell_rules.hpp"
#include "certificate/statement.hpp"
#include "dimension/holes.hpp"
#include "exact/coordinates/jump_coordinates.hpp"

namespace splinecert {
namespace {

/// The coefficient of x^order in (x + shift)^exponent.
Rational taylor_coefficient(const Rational& shift, int exponent, int order) {
  if (order >= exponent) {
    return order == exponent ? 1 : 0;
  }
  return binomial(exponent, order) * power(shift, exponent - order);
}

/// That of (x - origin)^order in (x - base.knot)^base.exponent.
Rational taylor_coefficient(std::span<const Rational> axis, TruncatedPower base, KnotId origin,
                            int order) {
  return taylor_coefficient(order < base.exponent ? axis[origin] - axis[base.knot] : 0,
                            base.exponent, order);
}

/// One coefficient of the polynomial that must be zero on a hole.
void add_hole_row(const Axes& axes, const Holes& found, Index hole, const MultiIndex& order,
                  DescribedConstraints& result) {
  const auto& [fixed, corner] = found.holes[hole];
  for (const Index unknown : found.below[hole]) {
    Rational value = 1;
    for (Direction k = 0; k < order.size(); ++k) {
      value *= taylor_coefficient(axes[k], TruncatedPower::decode(found.unknowns[unknown][k]),
                                  corner[k], order[k]);
    }
    if (!value.is_zero()) {
      result.matrix.rows.push({unknown, std::move(value)});
    }
  }
  result.matrix.rows.close();
  result.descriptions.push(static_cast<Index>(fixed));
  for (Direction k = 0; k < order.size(); ++k) {
    result.descriptions.push(corner[k]);
    result.descriptions.push(order[k]);
  }
  result.descriptions.close();
}

class LevelConstraints {
 public:
  explicit LevelConstraints(const Mesh& mesh)
      : mesh_(mesh), rules_(cell_rules(mesh)), tiles_(mesh.tiling.tiles()) {}

  DescribedConstraints run() && {
    for (TileId tile = 0; tile < tiles_.size(); ++tile) {
      const std::int64_t end = first_.back() + index_count(exponents(tile));
      limits::kFunctions.enforce(end / 2);
      first_.push_back(static_cast<Index>(end));
    }
    result_.matrix.columns = first_.back();
    for (TileId tile = 0; tile < tiles_.size(); ++tile) {
      tiles_.for_each_touching(tiles_[tile], [&](TileId other) {
        if (tile < other && !is_implied(tile, other)) {
          add_contact(tile, other);
        }
      });
    }
    for (Index join = 0; join < count(rules_.joins); ++join) {
      add_join(join);
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] Box exponents(TileId tile) const {
    Box range;
    for (const int p : smoothness_.degree_on(mesh_.tiling.cell_of(tile))) {
      range.push_back({0, p + 1});
    }
    return range;
  }

  [[nodiscard]] Box contact(TileId a, TileId b) const { return intersection(tiles_[a], tiles_[b]); }
  [[nodiscard]] MultiIndex shared(TileId a, TileId b) const {
    const Box common = contact(a, b);
    MultiIndex orders =
        smoothness_.shared_derivatives(mesh_.tiling.cell_of(a), mesh_.tiling.cell_of(b), common);
    const auto exception = rules_.exceptions.find(std::minmax(a, b));
    for (Direction k = 0; k < common.size() && exception != rules_.exceptions.end(); ++k) {
      orders[k] = common[k].is_point() ? exception->second[k] : orders[k];
    }
    return orders;
  }

  /// Whether a third tile shares as much with both, in larger contacts. Most corners are so.
  [[nodiscard]] bool is_implied(TileId a, TileId b) const {
    const Box common = contact(a, b);
    bool implied = false;
    tiles_.for_each_touching(common, [&](TileId third) {
      const auto passes_on = [&](TileId end) {
        return codimension(contact(third, end)) < codimension(common) &&
               std::ranges::equal(shared(a, b), shared(third, end), std::less_equal<>());
      };
      implied = implied || (contains(tiles_[third], common) && passes_on(a) && passes_on(b));
    });
    return implied;
  }

  void add_contact(TileId a, TileId b) {
    const Vertex origin = lower_corner(contact(a, b));
    const MultiIndex most = shared(a, b);
    Box orders = hull(exponents(a), exponents(b));
    for (Direction k = 0; k < orders.size(); ++k) {
      orders[k].high = std::min(orders[k].high, most[k]);
    }
    for_each_index(orders, [&](const MultiIndex& order) {
      add_coefficient(a, 1, origin, order);
      add_coefficient(b, -1, origin, order);
      result_.matrix.rows.close();
      result_.descriptions.push(a);
      result_.descriptions.push(b);
      result_.descriptions.append(order);
    });
  }

  void add_join(Index number) {
    const CellJoin& join = rules_.joins[number];
    Box orders;
    std::ranges::for_each(join.legs,
                          [&](const CellJoin::Leg& leg) { orders.push_back({0, leg.orders}); });
    for_each_index(orders, [&](const MultiIndex& order) {
      add_leg_products(join, true, order);
      if (join.other != kNone) {
        add_leg_products(join, false, order);
      }
      result_.matrix.rows.append(sum_.take());
      result_.descriptions.push(number);
      result_.descriptions.append(order);
    });
  }

  /// The two tiles may be one.
  void add_leg_products(const CellJoin& join, bool is_first, const MultiIndex& order) {
    const TileId tile = is_first ? join.tile : join.other;
    Index unknown = first_[tile];
    for_each_index(exponents(tile), [&](const MultiIndex& exponent) {
      Rational value = is_first ? 1 : -join.factor;
      for (Direction k = 0; k < order.size(); ++k) {
        const CellJoin::Leg& leg = join.legs[k];
        const Direction own = is_first ? k : leg.along;
        value *= taylor_coefficient(
                     (is_first ? leg.from : leg.to) - mesh_.axes[own][tiles_[tile][own].low],
                     exponent[own], order[k]) *
                 (is_first ? 1 : power(leg.scale, order[k]));
      }
      sum_.add(unknown++, value);
    });
  }

  void add_coefficient(TileId tile, int sign, const Vertex& origin, const MultiIndex& order) {
    Index unknown = first_[tile];
    for_each_index(exponents(tile), [&](const MultiIndex& exponent) {
      Rational value = sign;
      for (Direction k = 0; k < order.size() && !value.is_zero(); ++k) {
        value *= taylor_coefficient(mesh_.axes[k], {tiles_[tile][k].low, exponent[k]}, origin[k],
                                    order[k]);
      }
      if (!value.is_zero()) {
        result_.matrix.rows.push({unknown, std::move(value)});
      }
      ++unknown;
    });
  }

  const Mesh& mesh_;
  CellRules rules_;
  const LevelSmoothness& smoothness_ = rules_.levels;
  const BoxIndex& tiles_;
  std::vector<Index> first_{0};  ///< Each tile's first unknown, and one more.
  Accumulator sum_;
  DescribedConstraints result_;
};

}  // namespace

DescribedConstraints box_mesh_constraints(const Mesh& mesh) {
  Box reach = mesh.tiling.bounds();
  std::ranges::for_each(reach, [](Interval& side) { side = {side.low - 1, side.high + 1}; });
  const Holes found = holes_of(mesh, reach);
  limits::kFunctions.enforce(count(found.unknowns) / 2);
  DescribedConstraints result{.matrix = {.columns = count(found.unknowns)}, .descriptions = {}};
  for (Index hole = 0; hole < found.below.size(); ++hole) {
    if (found.below[hole].empty()) {
      continue;
    }
    Box orders;
    for (const int p : mesh.smoothness.as<BoxMeshSmoothness>().degree) {
      const Direction k = orders.size();
      const int exponent =
          TruncatedPower::decode(found.unknowns[found.below[hole].front()][k]).exponent;
      orders.push_back(found.holes[hole].fixes(k) ? Interval{exponent, exponent + 1}
                                                  : Interval{0, p + 1});
    }
    for_each_index(orders, [&](const MultiIndex& order) {
      add_hole_row(mesh.axes, found, hole, order, result);
    });
  }
  return result;
}

DescribedConstraints level_constraints(const Mesh& mesh) { return LevelConstraints(mesh).run(); }

}  // namespace splinecert
