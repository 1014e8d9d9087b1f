// Full span splits every B-spline on a marked cell, and min span only the smallest. Structured
// refinement halves the longest spans of a marked B-spline, and N2S refinement all of them.
#include "adaptive/mending/mend.hpp"
#include "adaptive/refinement/cuts.hpp"
#include "adaptive/refinement/line_extender.hpp"
#include "adaptive/refinement/strategies.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"

namespace splinecert {
namespace {

class Planner {
 public:
  explicit Planner(const LrDescription& lr) : system_(lr_bsplines(lr)), cuts_(system_.mesh()) {
    std::vector<Box> supports(system_.functions().size());
    for (FunctionId function = 0; function < count(supports); ++function) {
      supports[function] = system_.bsplines().support(system_.functions()[function]);
    }
    supports_ = BoxIndex(std::move(supports));
  }

  /// Returns how many cells or functions were marked.
  Index plan(const Marks& marks, const Rule& rule) {
    const Mesh& mesh = system_.mesh();
    const bool is_structured =
        rule.strategy == Strategy::kStructured || rule.strategy == Strategy::kN2s;
    std::vector<Index> marked =
        candidates_in(marked_among(is_structured ? supports_ : mesh.tiling.tiles(), mesh, marks));
    if (is_structured && std::holds_alternative<Diagonal>(marks)) {
      std::erase_if(marked, [&](FunctionId function) { return !is_symmetric(function); });
    }
    for (const Index item : marked) {
      if (is_structured) {
        halve_spans(item, rule.strategy == Strategy::kN2s);
      } else {
        halve_cell(mesh.tiling.tiles()[item], rule.strategy == Strategy::kFullSpan);
      }
    }
    return count(marked);
  }

  [[nodiscard]] const Cuts& cuts() const { return cuts_; }

 private:
  [[nodiscard]] std::span<const KnotId> knots(FunctionId function, Direction k) const {
    return system_.bsplines().knots(system_.functions()[function].front().index, k);
  }

  [[nodiscard]] Rational length(Direction k, Interval side) const {
    return system_.mesh().axes[k][side.high] - system_.mesh().axes[k][side.low];
  }

  /// Whether its knots are alike in all directions, as far as each has some.
  [[nodiscard]] bool is_symmetric(FunctionId function) const {
    for (std::size_t i = 0;; ++i) {
      Vertex vertex;
      for (Direction k = 0; k < system_.bsplines().directions(); ++k) {
        if (knots(function, k).size() != knots(function, 0).size() ||
            i == knots(function, k).size()) {
          return true;
        }
        vertex.push_back(knots(function, k)[i]);
      }
      if (!is_on_diagonal(system_.mesh(), vertex)) {
        return false;
      }
    }
  }

  void halve_spans(FunctionId function, bool takes_all) {
    for (Direction k = 0; k < system_.bsplines().directions(); ++k) {
      const std::span<const KnotId> own = knots(function, k);
      Rational longest;
      for (std::size_t i = 1; i < own.size(); ++i) {
        longest = std::max(longest, length(k, {own[i - 1], own[i]}));
      }
      for (std::size_t i = 1; i < own.size(); ++i) {
        if (const Interval span{own[i - 1], own[i]};
            takes_all ? !span.is_point() : is_as_long(length(k, span), longest)) {
          cuts_.add(k, cuts_.middle(k, span), supports_[function]);
        }
      }
    }
  }

  /// Of the section with normal `k`: its size, and how far the cell is from its middle.
  [[nodiscard]] std::pair<Rational, Index> span_cost(FunctionId function, const Box& cell,
                                                     Direction k) const {
    std::pair<Rational, Index> cost{1, 0};
    for (Direction along = 0; along < cell.size(); ++along) {
      if (along != k) {
        const std::span<const KnotId> own = knots(function, along);
        const auto below = std::ranges::upper_bound(own, cell[along].low) - own.begin();
        cost.first *= length(along, supports_[function][along]);
        cost.second += std::abs(static_cast<Index>(below) - (count(own) / 2));
      }
    }
    return cost;
  }

  void halve_cell(const Box& cell, bool through_all) {
    std::vector<FunctionId> living;
    supports_.for_each_meeting(cell, [&](FunctionId function) { living.push_back(function); });
    std::ranges::sort(living);
    Rational longest;
    for (Direction k = 0; k < cell.size(); ++k) {
      longest = std::max(longest, length(k, cell[k]));
    }
    for (Direction k = 0; k < cell.size(); ++k) {
      if (is_as_long(longest, 2 * length(k, cell[k]))) {
        continue;
      }
      const Rational plane = cuts_.middle(k, cell[k]);
      cuts_.add(k, plane, cell);
      const auto cost = [&](FunctionId function) { return span_cost(function, cell, k); };
      for (const FunctionId function : through_all || living.empty()
                                           ? living
                                           : std::vector{std::ranges::min(living, {}, cost)}) {
        cuts_.add(k, plane, supports_[function]);
      }
    }
  }

  System system_;
  BoxIndex supports_;
  Cuts cuts_;
};

/// On a surface: across each cell on whose opposite sides two collinear lines end.
std::vector<PlacedRectangle> gaps_in(const Mesh& mesh, int multiplicity) {
  const MeshRectangles& rectangles = mesh.smoothness.as<BoxMeshSmoothness>().rectangles;
  Cuts cuts(mesh);
  for (const Box& cell : mesh.tiling.tiles().boxes()) {
    for (const Direction k : {0, 1}) {
      const Interval side = cell[1 - k];
      // Lines that end on a side of the cell are sides of its neighbours.
      mesh.tiling.tiles().for_each_touching(section(cell, 1 - k, side.low), [&](TileId neighbour) {
        const KnotId knot = mesh.tiling.tiles()[neighbour][k].high;
        Box beyond = section(cell, k, knot);
        beyond[1 - k] = {side.high, side.high + 1};
        if (cell[k].surrounds(knot) && rectangles.least(beyond) > 0) {
          cuts.add(k, mesh.axes[k][knot], cell);
        }
      });
    }
  }
  return cuts.rectangles(multiplicity);
}

void close_gaps(int multiplicity, LrDescription& lr) {
  for (bool goes_on = true; goes_on;) {
    const std::vector<PlacedRectangle> gaps = gaps_in(lr_mesh(lr), multiplicity);
    if (gaps.empty()) {
      break;
    }
    const Index functions = lr_bsplines(lr).functions.size();
    lr.splits.insert(lr.splits.end(), gaps.begin(), gaps.end());
    goes_on = lr_bsplines(lr).functions.size() != functions;
  }
}

/// The direction of the lines changes from step to step, and so with each halving of the finest
/// span.
void expand_nested(LrDescription& lr) {
  const System system(lr_bsplines(lr));
  const std::span<const Rational> knots = system.mesh().axes[0];
  Rational finest = knots.back() - knots.front();
  for (std::size_t i = 1; i < knots.size(); ++i) {
    finest = std::min(finest, knots[i] - knots[i - 1]);
  }
  int halvings = 0;
  for (; !is_as_long(finest, knots.back() - knots.front()); finest *= 2) {
    ++halvings;
  }
  LineExtender extender(system);
  extender.unnest(halvings % lr.degree.size(), system.mesh().tiling.bounds());
  std::ranges::copy(extender.splits(), std::back_inserter(lr.splits));
}

}  // namespace

Refinement refine_lr(const LrDescription& lr, const Marks& marks, const Rule& rule) {
  const int multiplicity = rule.multiplicity.value_or(1);
  Planner planner(lr);
  const Index marked = planner.plan(marks, rule);
  LrDescription finer = lr;
  std::ranges::copy(planner.cuts().rectangles(multiplicity), std::back_inserter(finer.splits));
  if (rule.strategy == Strategy::kN2s && marked > 0) {
    expand_nested(finer);
  } else if (lr.degree.size() == 2 && marked > 0) {
    close_gaps(multiplicity, finer);
  }
  if (!rule.keep || marked == 0) {
    return {std::move(finer), marked};
  }
  Description kept = mend(finer, "lr", goal_of(*rule.keep));
  const Index extended = count(std::get<LrDescription>(kept).splits) - count(finer.splits);
  return {std::move(kept), marked, std::max(extended, 0)};
}

}  // namespace splinecert
