// One pass over the B-splines on the rings finds the extra parts, and the parts of several pieces.
// Only from those are coefficients traced back to the extra parts.
#include "dimension/surplus.hpp"

#include "base/parallel.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

/// What the B-splines of one level have.
struct LevelParts {
  Index hb_splines = 0;
  std::vector<LevelBSpline> beside_gaps;
  std::vector<ExtraPart> extras;
  std::vector<LevelBSpline> divided;  ///< Those with several pieces or parts.
};

LevelParts parts_on_ring(const Mesh& mesh, const BSplineParts& parts, int level) {
  const auto& levels = mesh.smoothness.as<LevelSmoothness>();
  LevelParts found;
  TupleTable seen;
  for (const Box& box : levels.rings->of_level(level)) {
    watch_the_time();
    for_each_index(bsplines_meeting(levels.basis(level), box), [&](const MultiIndex& index) {
      const LevelBSpline bspline{level, index};
      if (contains(box, parts.support(bspline))) {
        ++found.hb_splines;
      } else if (seen.insert(index)) {
        const BSplineParts::Division division = parts.divide(bspline);
        found.hb_splines += division.pieces.size == 0 ? 1 : 0;
        if (division.pieces.size == 0 && mesh.tiling.gaps().any_meets(parts.support(bspline))) {
          found.beside_gaps.push_back(bspline);
        }
        division.parts.for_each_first([&](Index at) {
          if (at > 0 && !division.is_lower(at)) {
            found.extras.push_back({bspline, division.parts.of[at]});
          }
        });
        if (std::max(division.pieces.size, division.parts.size) > 1) {
          found.divided.push_back(bspline);
        }
      }
    });
  }
  std::ranges::stable_sort(found.extras, std::ranges::lexicographical_compare,
                           [](const ExtraPart& extra) { return extra.bspline.index; });
  return found;
}

/// Writes the coefficients of parts as combinations of those of the extra parts.
class Inheritance {
 public:
  Inheritance(const Mesh& mesh, BSplineParts& parts, std::span<const ExtraPart> extras)
      : mesh_(mesh), parts_(parts), sums_(levels_.bases.size()) {
    for (Index extra = 0; extra < count(extras); ++extra) {
      known_.intern(std::array{parts_.number_of(extras[extra].bspline), extras[extra].part});
      coefficients_.push_back({{extra, 1}});
    }
  }

  /// Appends a row for each coefficient that must equal another.
  void add_constraints(const LevelBSpline& bspline, Coupling coupling, Matrix& constraints) {
    const Index number = parts_.number_of(bspline);
    const BSplineParts::Division& division = parts_.division(number);
    const auto require_equal = [&](VectorView one, Index box) {
      difference_.add(one, 1);
      difference_.add(coefficient(number, box), -1);
      if (const Vector row = difference_.take(); !row.empty()) {
        constraints.append(row);
      }
    };
    Index parts = 0;
    division.pieces.for_each_first([&](Index at) {
      if (division.parts.of[at] == parts) {
        ++parts;
      } else {
        require_equal(inherited(bspline, division.boxes[at]), division.boxes[at]);
      }
    });
    for (Index at = count(division.pieces.of) + 1;
         coupling == Coupling::kWithinLevels && at < count(division.boxes); ++at) {
      if (division.parts.of[at] != division.parts.of[at - 1]) {
        require_equal(coefficient(number, division.boxes[at]), division.boxes[at - 1]);
      }
    }
  }

 private:
  /// Of the part that holds this box. A free part that is not extra has zero.
  VectorView coefficient(Index number, Index box) {
    const BSplineParts::Division& division = parts_.division(number);
    const Index part = division.part_of(box);
    const Index id = known_.intern(std::array{number, part});
    if (id == count(coefficients_)) {
      Vector& own = coefficients_.emplace_back();
      const auto first = static_cast<Index>(std::ranges::find(division.parts.of, part) -
                                            division.parts.of.begin());
      if (division.is_lower(first)) {
        own = inherited(parts_.bspline(number), division.boxes[first]);
      }
    }
    return coefficients_[id];
  }

  /// By knot insertion, on a box of a lower level that meets the support.
  Vector inherited(const LevelBSpline& child, Index box) {
    watch_the_time();
    PerDirection<VectorView> factors;
    for (Direction k = 0; k < child.index.size(); ++k) {
      const Index id = children_.intern(std::array{child.level, k, child.index[k]});
      if (id == count(parents_)) {
        const SplineBasis& coarse = levels_.basis(child.level - 1)[k];
        parents_.push_back(refinement_coefficients(mesh_.axes, k, coarse,
                                                   coarse.span_above(parts_.support(child)[k].low),
                                                   levels_.basis(child.level)[k], child.index[k]));
      }
      factors.push_back(parents_[id]);
    }
    Accumulator& sum = sums_[child.level];
    for_each_product(factors, 1, [&](const MultiIndex& parent, const Rational& share) {
      sum.add(coefficient(parts_.number_of({child.level - 1, parent}), box), share);
    });
    return sum.take();
  }

  const Mesh& mesh_;
  const LevelSmoothness& levels_ = mesh_.smoothness.as<LevelSmoothness>();
  BSplineParts& parts_;
  // The deques grow while references into them are held.
  TupleTable known_;
  std::deque<Vector> coefficients_;
  TupleTable children_;
  std::deque<Vector> parents_;
  std::vector<Accumulator> sums_;  ///< By level, since each waits for the one before.
  Accumulator difference_;
};

}  // namespace

Surplus surplus_of(const Mesh& mesh, Coupling coupling) {
  BSplineParts parts(mesh);
  std::vector<LevelParts> by_level(mesh.smoothness.as<LevelSmoothness>().bases.size());
  for_each_part(count(by_level),
                [&](int level) { by_level[level] = parts_on_ring(mesh, parts, level); });
  Surplus surplus;
  for (const LevelParts& own : by_level) {
    surplus.hb_splines += own.hb_splines;
    std::ranges::copy(own.beside_gaps, std::back_inserter(surplus.beside_gaps));
    surplus.extras.insert(surplus.extras.end(), own.extras.begin(), own.extras.end());
  }
  if (surplus.extras.empty()) {
    return surplus;
  }
  Inheritance inheritance(mesh, parts, surplus.extras);
  Matrix constraints{.columns = count(surplus.extras)};
  for (const LevelParts& own : by_level) {
    for (const LevelBSpline& bspline : own.divided) {
      inheritance.add_constraints(bspline, coupling, constraints);
    }
  }
  surplus.defects = constraints.transposed();
  return surplus;
}

std::vector<Vector> members_beyond_hb(const Surplus& surplus, Primes primes, Index wanted) {
  std::vector<Vector> members;
  std::vector<Index> tied;
  for (Index extra = 0; extra < count(surplus.extras); ++extra) {
    surplus.defects.rows[extra].empty() ? members.push_back({{extra, 1}}) : tied.push_back(extra);
  }
  if (count(members) < wanted) {
    for (Vector& member : relations(surplus.defects.restricted_to(tied), primes)) {
      std::ranges::for_each(member, [&](Entry<Rational>& term) { term.index = tied[term.index]; });
      members.push_back(std::move(member));
    }
  }
  std::ranges::stable_sort(members, {}, [&](const Vector& member) {
    return std::pair(member.size(), -surplus.extras[member.front().index].bspline.level);
  });
  return members;
}

}  // namespace splinecert
