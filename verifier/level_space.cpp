// The unknowns are each tile's polynomial, in powers about its lower corner. A condition equates
// one Taylor coefficient of two tiles, at the lower corner of their contact.

#include <algorithm>
#include <climits>
#include <numeric>

#include "verifier/space.hpp"

namespace splinecert::verifier {
namespace {

class LevelSpace final : public Space {
 public:
  LevelSpace(const Levels& levels, const JumpAlgebra& algebra)
      : levels_(levels),
        algebra_(algebra),
        mesh_(algebra.mesh()),
        tiles_(mesh_.tiles, algebra.budget()),
        faces_(mesh_.tiles.size()),
        corners_(mesh_.tiles.size()) {
    for (const Join& join : levels.joins) {
      std::ranges::for_each(join.tiles, [&](int tile) { joins_.emplace(tile, &join); });
    }
    for (int tile = 0; tile < count(mesh_.tiles); ++tile) {
      std::size_t size = 1;
      for (const int p : degree(tile)) {
        size *= p + 1;
      }
      limit(first_.back() + size, kUnknowns, "unknowns");
      first_.push_back(first_.back() + static_cast<int>(size));
      note_contacts(tile);
    }
  }

  // Jumps show whether it is one polynomial on each tile, and smooth across faces. That polynomial
  // is needed only where its degree is in doubt, or at a smaller contact that asks for more.
  [[nodiscard]] bool holds(const Jumps& jumps) const override {
    if (!algebra_.is_smooth(jumps, std::bind_front(&LevelSpace::forbidden, this))) {
      return false;
    }
    const std::map<int, Jumps> polynomials = doubtful_polynomials(jumps);
    for (const auto& [tile, polynomial] : polynomials) {
      for (const auto& [power, value] : polynomial) {
        if (!std::ranges::equal(power.exponent, degree(tile), std::less_equal<>())) {
          return false;
        }
      }
      const auto [first, end] = joins_.equal_range(tile);
      if (!std::all_of(first, end,
                       [&](const auto& own) { return meets(*own.second, polynomials); })) {
        return false;
      }
      for (const int other : corners_[tile]) {
        Jumps gap = polynomial;
        if (const auto found = polynomials.find(other); found != polynomials.end()) {
          algebra_.add(gap, found->second, -1);
        }
        Box beyond = contact(tile, other);
        beyond.high.fill(INT_MAX);
        const Tuple orders = shared(tile, other);
        for (const auto& [power, value] : algebra_.within(std::move(gap), beyond)) {
          if (std::ranges::equal(power.exponent, orders, std::less<>())) {
            return false;
          }
        }
      }
    }
    return true;
  }

  [[nodiscard]] int unknowns() const override { return first_.back(); }

  [[nodiscard]] Row condition(const std::vector<int>& description, const Field& field) override {
    const int head = count(description) - mesh_.directions();
    require(head == 2 || (head == 1 && description[0] < count(levels_.joins)),
            "a condition is malformed");
    const Join join = head == 1 ? levels_.joins[description[0]] : join_of(description);
    Tuple order{};
    std::copy(description.begin() + head, description.end(), order.begin());
    require(contains(join.orders, {order, order}),
            "a condition is not one that every spline meets");
    std::map<int, mpq_class> sums;  // A tile may be joined to itself.
    for_each_term(join, order, [&](int, auto&, int unknown, auto& term) { sums[unknown] += term; });
    Row row;
    for (const auto& [unknown, value] : sums) {
      row.emplace_back(unknown, field.residue(value));
    }
    return row;
  }

 private:
  [[nodiscard]] const Tuple& degree(int tile) const {
    return levels_.bases[levels_.basis_of[levels_.level_of[tile]]].degree;
  }

  /// What the contact of the first two tiles asks for.
  [[nodiscard]] Join join_of(const std::vector<int>& tiles) const {
    const auto [a, b] = std::pair(tiles[0], tiles[1]);
    require(
        a != b && std::max(a, b) < count(mesh_.tiles) && touches(mesh_.tiles[a], mesh_.tiles[b]),
        "a condition is not between two cells that touch");
    Join join{{a, b}, 1};
    for (int k = 0; k < mesh_.directions(); ++k) {
      const mpq_class& corner = mesh_.axes[k][contact(a, b).low[k]];
      join.legs.push_back({{corner, corner}, k, 1});
      join.orders.high[k] = shared(a, b)[k] - 1;
    }
    return join;
  }

  /// Of a join's equation: the tile, exponent, unknown and coefficient of each nonzero one.
  void for_each_term(const Join& join, const Tuple& order, auto visit) const {
    for (int side = 0; side < count(join.tiles); ++side) {
      const int tile = join.tiles[side];
      int unknown = first_[tile];
      for_each_tuple({.low = {}, .high = degree(tile)}, [&](const Tuple& exponent) {
        mpq_class value = side == 0 ? mpq_class(1) : mpq_class(-join.factor);
        for (int k = 0; k < mesh_.directions() && value != 0; ++k) {
          const auto& [points, along, scale] = join.legs[k];
          const int own = side == 0 ? k : along;
          const mpq_class shift = points.at(side) - mesh_.axes[own][mesh_.tiles[tile].low[own]];
          value *= exponent[own] < order[k] ? 0 : algebra_.taylor(shift, exponent[own], order[k]);
          value *= side == 0 || scale == 1 ? 1 : algebra_.taylor(scale, order[k], 0);
        }
        if (++unknown; value != 0) {
          visit(tile, exponent, unknown - 1, value);
        }
      });
    }
  }

  [[nodiscard]] bool meets(const Join& join, const std::map<int, Jumps>& polynomials) const {
    bool is_met = true;
    for_each_tuple(join.orders, [&](const Tuple& order) {
      mpq_class sum;
      for_each_term(join, order, [&](int tile, const Tuple& exponent, int, const mpq_class& value) {
        const Power power{mesh_.tiles[tile].low, exponent};
        if (const auto own = polynomials.find(tile);
            own != polynomials.end() && own->second.contains(power)) {
          sum += value * own->second.at(power);
        }
      });
      is_met = is_met && sum == 0;
    });
    return is_met;
  }

  [[nodiscard]] Box contact(int a, int b) const {
    return intersection(mesh_.tiles[a], mesh_.tiles[b]);
  }

  /// How many derivatives in each direction two tiles that touch have in common.
  [[nodiscard]] Tuple shared(int a, int b) const {
    const int n = levels_.row_length;
    const int first = levels_.level_of[a];
    const int second = levels_.level_of[b];
    const int level = (std::max(first / n, second / n) * n) + std::max(first % n, second % n);
    require(level < count(levels_.basis_of), "two levels have no higher one");
    const Levels::Basis& basis = levels_.bases[levels_.basis_of[level]];
    const Box common = contact(a, b);
    const auto exception = levels_.exceptions.find(std::minmax(a, b));
    Tuple orders{};
    orders.fill(kDegree + 1);
    for (int k = 0; k < mesh_.directions(); ++k) {
      if (common.is_flat(k)) {
        orders[k] = exception != levels_.exceptions.end()
                        ? exception->second[k]
                        : basis.degree[k] + 1 -
                              count(std::ranges::equal_range(basis.knots[k], common.low[k]));
      }
    }
    return orders;
  }

  /// In how many directions the contact of two tiles is a point.
  [[nodiscard]] int codimension(int a, int b) const {
    const Box common = contact(a, b);
    return std::inner_product(common.low.begin(), common.low.begin() + mesh_.directions(),
                              common.high.begin(), 0, std::plus<>(), std::equal_to<>());
  }

  /// A contact is implied if a third tile holds it, and shares as much with both in larger ones.
  void note_contacts(int tile) {
    for (const int other : tiles_.touching(mesh_.tiles[tile])) {
      const Tuple orders = shared(tile, other);
      const int flat = codimension(tile, other);
      const auto passes_on = [&](int third, int end) {
        return codimension(third, end) < flat &&
               std::ranges::equal(orders, shared(third, end), std::less_equal<>());
      };
      const auto implies = [&](int third) {
        algebra_.budget().spend(10);
        return contains(mesh_.tiles[third], contact(tile, other)) && passes_on(third, tile) &&
               passes_on(third, other);
      };
      algebra_.budget().spend(10);
      if (tile < other && flat == 1) {
        faces_[tile].emplace_back(contact(tile, other), orders);
      } else if (tile < other &&
                 std::ranges::none_of(tiles_.touching(contact(tile, other)), implies)) {
        corners_[tile].push_back(other);
        corners_[other].push_back(tile);
      }
    }
  }

  /// Within tiles nothing may jump, and on faces no derivative that is shared.
  [[nodiscard]] std::vector<Box> forbidden(const Box& plane, int k, int order) const {
    std::vector<Box> boxes;
    for (const int tile : tiles_.touching(plane)) {
      if (enters(plane, mesh_.tiles[tile])) {
        boxes.push_back(intersection(plane, mesh_.tiles[tile]));
      }
      algebra_.budget().spend(faces_[tile].size());
      for (const auto& [face, orders] : faces_[tile]) {
        if (face.is_flat(k) && order < orders[k] && enters(face, plane)) {
          boxes.push_back(face);
        }
      }
    }
    return boxes;
  }

  /// The nonzero ones on the tiles that have `corners_` or `joins_`, or a degree below some
  /// exponent.
  [[nodiscard]] std::map<int, Jumps> doubtful_polynomials(const Jumps& jumps) const {
    Tuple highest{};
    for (const auto& [power, value] : jumps) {
      std::ranges::transform(highest, power.exponent, highest.begin(), std::ranges::max);
    }
    std::vector<int> tiles;
    std::vector<Box> boxes;
    for (const int tile : jumps.empty() ? std::vector<int>() : tiles_.touching(extent(jumps))) {
      if (!corners_[tile].empty() || joins_.contains(tile) ||
          !std::ranges::equal(highest, degree(tile), std::less_equal<>())) {
        tiles.push_back(tile);
        boxes.push_back(mesh_.tiles[tile]);
      }
    }
    std::map<int, Jumps> polynomials;
    for (auto& [position, polynomial] : algebra_.within_each(jumps, boxes)) {
      polynomials[tiles[position]] = std::move(polynomial);
    }
    return polynomials;
  }

  const Levels& levels_;
  const JumpAlgebra& algebra_;
  const Mesh& mesh_;
  BoxTree tiles_;
  /// By tile, those with later tiles, and what they share.
  std::vector<std::vector<std::pair<Box, Tuple>>> faces_;
  std::vector<std::vector<int>> corners_;  ///< By tile, its smaller contacts that are not implied.
  std::multimap<int, const Join*> joins_;  ///< By tile.
  std::vector<int> first_{0};              ///< Each tile's first unknown, and one more.
};

}  // namespace

std::unique_ptr<Space> space_of(const Levels& levels, const JumpAlgebra& algebra) {
  return std::make_unique<LevelSpace>(levels, algebra);
}

}  // namespace splinecert::verifier
