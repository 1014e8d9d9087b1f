// The unknowns are each tile's polynomial, in powers about its lower corner. A condition equates
// one Taylor coefficient of two tiles, at the lower corner of their contact.

#include <algorithm>
#include <climits>
#include <span>

#include "verifier/space.hpp"

namespace splinecert::verifier {
namespace {

int multiplicity(const Knots& knots, int knot) {
  return count(std::ranges::equal_range(knots, knot));
}

class LevelSpace final : public Space {
 public:
  LevelSpace(const Levels& levels, const Calculus& calculus)
      : levels_(levels),
        calculus_(calculus),
        mesh_(calculus.mesh()),
        tiles_(mesh_.tiles, calculus.budget()),
        demands_(mesh_.tiles.size()) {
    for (int tile = 0; tile < count(mesh_.tiles); ++tile) {
      std::size_t size = 1;
      for (const int p : degree(tile)) {
        size *= p + 1;
      }
      limit(first_.back() + size, kUnknowns, "unknowns");
      first_.push_back(first_.back() + static_cast<int>(size));
      for (const int other : tiles_.touching(mesh_.tiles[tile])) {
        note_demands(tile, other);
      }
    }
  }

  [[nodiscard]] bool holds(const Jumps& jumps) const override {
    std::map<int, Jumps> polynomials;
    if (!jumps.empty() && !split(jumps, tiles_.touching(extent(jumps)), polynomials)) {
      return false;
    }
    for (const auto& [tile, polynomial] : polynomials) {
      for (const int other : tiles_.touching(mesh_.tiles[tile])) {
        Jumps gap = polynomial;
        if (const auto found = polynomials.find(other); found != polynomials.end()) {
          if (other <= tile) {
            continue;  // Each pair once.
          }
          calculus_.add(gap, found->second, -1);
        }
        Box beyond = contact(tile, other);
        beyond.high.fill(INT_MAX);
        const Tuple orders = shared(tile, other);
        for (const auto& [power, value] : calculus_.within(std::move(gap), beyond)) {
          if (std::ranges::equal(power.exponent, orders, std::less<>())) {
            return false;
          }
        }
      }
    }
    return true;
  }

  // It is one polynomial on each tile, and at each side as smooth as any neighbour there demands.
  [[nodiscard]] bool plainly_holds(const Term& term) const override {
    const Box around = support(term);
    for (const int tile : tiles_.touching(around)) {
      const Box& box = mesh_.tiles[tile];
      for (int k = 0; k < mesh_.directions() && enters(around, box); ++k) {
        const Knots& knots = term.knots[k];
        const auto is_rough = [&](int knot) {
          const int continuous = count(knots) - 1 - multiplicity(knots, knot);
          return (box.low[k] < knot && knot < box.high[k]) ||
                 (knot == box.low[k] && continuous < demands_[tile].low[k]) ||
                 (knot == box.high[k] && continuous < demands_[tile].high[k]);
        };
        calculus_.budget().spend(knots.size());
        if (count(knots) - 2 > degree(tile)[k] || std::ranges::any_of(knots, is_rough)) {
          return false;
        }
      }
    }
    return true;
  }

  [[nodiscard]] int unknowns() const override { return first_.back(); }

  [[nodiscard]] Row condition(const std::vector<int>& description, const Field& field) override {
    require(count(description) == mesh_.directions() + 2, "a condition is malformed");
    const int a = description[0];
    const int b = description[1];
    require(
        a != b && std::max(a, b) < count(mesh_.tiles) && touches(mesh_.tiles[a], mesh_.tiles[b]),
        "a condition is not between two cells that touch");
    Power at{contact(a, b).low, {}};
    std::copy(description.begin() + 2, description.end(), at.exponent.begin());
    require(std::ranges::equal(at.exponent, shared(a, b), std::less<>()),
            "a condition is not one that every spline meets");
    Row row;
    for (const int tile : {a, b}) {
      int unknown = first_[tile];
      for_each_tuple({.low = {}, .high = degree(tile)}, [&](const Tuple& exponent) {
        calculus_.budget().spend(5);
        mpq_class value = tile == a ? 1 : -1;
        for (int k = 0; k < mesh_.directions() && value != 0; ++k) {
          value *= calculus_.taylor(k, mesh_.tiles[tile].low[k], exponent[k], at.knot[k],
                                    at.exponent[k]);
        }
        if (value != 0) {
          row.emplace_back(unknown, field.residue(value));
        }
        ++unknown;
      });
    }
    return row;
  }

 private:
  [[nodiscard]] const Tuple& degree(int tile) const {
    return levels_.bases[levels_.basis_of[levels_.level_of[tile]]].degree;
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
    Tuple orders{};
    orders.fill(kDegree + 1);
    for (int k = 0; k < mesh_.directions(); ++k) {
      if (common.is_flat(k)) {
        orders[k] = basis.degree[k] + 1 - multiplicity(basis.knots[k], common.low[k]);
      }
    }
    return orders;
  }

  void note_demands(int tile, int other) {
    calculus_.budget().spend(10);
    const Box common = contact(tile, other);
    const Tuple orders = shared(tile, other);
    for (int k = 0; k < mesh_.directions(); ++k) {
      if (common.is_flat(k)) {
        Tuple& side =
            common.low[k] == mesh_.tiles[tile].low[k] ? demands_[tile].low : demands_[tile].high;
        side[k] = std::max(side[k], orders[k]);
      }
    }
  }

  /// Finds the nonzero polynomials on these tiles; false if on one it is none of the tile's degree.
  /// Halving keeps a function with a large support from costing its size on every tile.
  bool split(const Jumps& jumps, std::span<const int> tiles, std::map<int, Jumps>& found) const {
    if (tiles.empty()) {
      return true;
    }
    Box around = mesh_.tiles[tiles[0]];
    for (const int tile : tiles) {
      around = hull(around, mesh_.tiles[tile]);
    }
    const Jumps part = calculus_.within(jumps, around);
    if (part.empty()) {
      return true;
    }
    if (const std::size_t half = tiles.size() / 2; half > 0) {
      return split(part, tiles.first(half), found) && split(part, tiles.subspan(half), found);
    }
    found[tiles[0]] = part;
    return std::ranges::all_of(part, [&](const auto& entry) {
      return entry.first.knot == around.low &&
             std::ranges::equal(entry.first.exponent, degree(tiles[0]), std::less_equal<>());
    });
  }

  const Levels& levels_;
  const Calculus& calculus_;
  const Mesh& mesh_;
  BoxTree tiles_;
  std::vector<Box> demands_;   ///< By tile and side, the most derivatives that a neighbour shares.
  std::vector<int> first_{0};  ///< Each tile's first unknown, and one more.
};

}  // namespace

std::unique_ptr<Space> space_of(const Levels& levels, const Calculus& calculus) {
  return std::make_unique<LevelSpace>(levels, calculus);
}

}  // namespace splinecert::verifier
