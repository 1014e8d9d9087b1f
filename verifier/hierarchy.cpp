#include "verifier/hierarchy.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "verifier/space.hpp"

namespace splinecert::verifier {
namespace {

constexpr std::size_t kFunctions = 1'000'000'000;

/// The last B-spline that lives just above the knot.
int last_above(const Knots& knots, int knot) {
  return static_cast<int>(std::ranges::upper_bound(knots, knot) - knots.begin()) - 1;
}

}  // namespace

HierarchySpace::HierarchySpace(const Hierarchy& hierarchy, JumpAlgebra& algebra)
    : hierarchy_(hierarchy),
      algebra_(algebra),
      mesh_(algebra.mesh()),
      tree_(hierarchy.boxes, algebra.budget()) {
  for (int level = 0; level < count(hierarchy.bases); ++level) {
    check_basis(level);
    scan(level);
  }
  for (const BSpline& bspline : defects_.empty() ? std::vector<BSpline>() : tied_) {
    const Division division = divide(bspline);
    for (int at = 0; at < count(division.piece); ++at) {
      if (division.piece[at] == at && division.part[at] != at) {
        Combination defect = inherited(bspline, division.boxes[at]);
        algebra_.add(defect, coefficient(bspline, division.boxes[at]), -1);
        for (const auto& [extra, value] : defect) {
          defects_[extra.knot[0]][{bspline.second, {bspline.first, at}}] = value;
        }
      }
    }
  }
}

void HierarchySpace::check_basis(int level) const {
  const Levels::Basis& basis = hierarchy_.bases[level];
  const Levels::Basis& before = hierarchy_.bases[std::max(level - 1, 0)];
  for (int k = 0; k < mesh_.directions(); ++k) {
    const Knots& knots = basis.knots[k];
    const int p = basis.degree[k];
    const auto repeats = [](const Knots& all, int knot) {
      return count(std::ranges::equal_range(all, knot));
    };
    require(count(knots) > 2 * p && knots[p] <= mesh_.bounds.low[k] &&
                mesh_.bounds.high[k] <= knots[count(knots) - 1 - p],
            "the B-splines of a level do not cover the bounds");
    require(std::ranges::all_of(knots, [&](int knot) { return repeats(knots, knot) <= p + 1; }),
            "a knot is repeated more often than the degree allows");
    const auto is_kept = [&](int knot) {
      return knot <= mesh_.bounds.low[k] || mesh_.bounds.high[k] <= knot ||
             p - repeats(knots, knot) <= before.degree[k] - repeats(before.knots[k], knot);
    };
    require(before.degree[k] <= p && std::ranges::all_of(before.knots[k], is_kept),
            "the space of a level does not hold that of the level before");
  }
}

// Only a B-spline that enters a box of its own level is selected, or has a part that is extra or
// of several pieces.
void HierarchySpace::scan(int level) {
  const Levels::Basis& basis = hierarchy_.bases[level];
  std::set<Tuple> crossing;
  const auto [first, end] = std::ranges::equal_range(hierarchy_.level_of, level);
  for (auto own = first; own != end; ++own) {
    const Box& box = hierarchy_.boxes[own - hierarchy_.level_of.begin()];
    Box living;
    for (int k = 0; k < mesh_.directions(); ++k) {
      living.low[k] = last_above(basis.knots[k], box.low[k]) - basis.degree[k];
      living.high[k] = last_above(basis.knots[k], box.high[k] - 1);
    }
    for_each_tuple(living, [&](const Tuple& index) {
      algebra_.budget().spend(10);
      if (contains(box, support({level, index}))) {
        limit(++selected_, kFunctions, "functions");
      } else {
        crossing.insert(index);
        limit(crossing.size(), kUnknowns, "B-splines at the borders of one level");
      }
    });
  }
  for (const Tuple& index : crossing) {
    const Division division = divide({level, index});
    limit(selected_ += division.piece.empty() ? 1 : 0, kFunctions, "functions");
    for (int at = 1; at < count(division.boxes); ++at) {
      const bool is_lower = at < count(division.piece);
      if (!is_lower && division.part[at] == at) {
        coefficients_[{{level, index}, at}] = {{{.knot = {count(defects_)}}, 1}};
        limit(defects_.size(), kUnknowns, "extra parts");
        defects_.emplace_back();
      } else if (is_lower && division.piece[at] == at && division.part[at] != at &&
                 (tied_.empty() || tied_.back() != BSpline(level, index))) {
        tied_.emplace_back(level, index);
      }
    }
  }
}

Box HierarchySpace::support(const BSpline& bspline) const {
  const auto& [level, index] = bspline;
  const Levels::Basis& basis = hierarchy_.bases[level];
  Box box;
  for (int k = 0; k < mesh_.directions(); ++k) {
    box.low[k] = basis.knots[k][index[k]];
    box.high[k] = basis.knots[k][index[k] + basis.degree[k] + 1];
  }
  return intersection(box, mesh_.bounds);
}

// Two boxes that enter a support and touch each other do so within it.
std::vector<int> HierarchySpace::components(std::span<const int> boxes) const {
  algebra_.budget().spend(boxes.size() * boxes.size());
  std::vector<int> first(boxes.size());
  std::iota(first.begin(), first.end(), 0);
  for (int a = 0; a < count(boxes); ++a) {
    for (int b = 0; b < a; ++b) {
      if (first[a] != first[b] && touches(hierarchy_.boxes[boxes[a]], hierarchy_.boxes[boxes[b]])) {
        const auto [kept, lost] = std::minmax({first[a], first[b]});
        std::ranges::replace(first, lost, kept);
      }
    }
  }
  return first;
}

HierarchySpace::Division HierarchySpace::divide(const BSpline& bspline) const {
  const Box inside = support(bspline);
  std::vector<int> boxes = tree_.touching(inside);
  std::erase_if(boxes, [&](int box) {
    return hierarchy_.level_of[box] > bspline.first || !enters(hierarchy_.boxes[box], inside);
  });
  std::ranges::sort(boxes);
  const auto lower = std::ranges::count_if(
      boxes, [&](int box) { return hierarchy_.level_of[box] < bspline.first; });
  return {boxes, components(boxes), components(std::span(boxes).first(lower))};
}

/// The coefficients of a B-spline in those of the level before that live on one span under it.
const std::vector<mpq_class>& HierarchySpace::shares(int level, int k, int child, int first) {
  const auto [entry, is_new] = shares_.try_emplace({level, k, child});
  const Levels::Basis& coarse = hierarchy_.bases[level - 1];
  const Levels::Basis& fine = hierarchy_.bases[level];
  const int p = coarse.degree[k];
  for (int i = 0; is_new && i <= p; ++i) {
    const auto parent = coarse.knots[k].begin() + first + i;
    entry->second.push_back(
        algebra_.blossom(k, {parent, parent + p + 2}, coarse.knots[k][first + p],
                         std::span(fine.knots[k]).subspan(child + 1, fine.degree[k])));
  }
  return entry->second;
}

/// By knot insertion, on a box of a lower level that enters the support.
HierarchySpace::Combination HierarchySpace::inherited(const BSpline& bspline, int box) {
  const int level = bspline.first;
  const Levels::Basis& coarse = hierarchy_.bases[level - 1];
  Box parents;
  std::array<const std::vector<mpq_class>*, kDirections> factors{};
  for (int k = 0; k < mesh_.directions(); ++k) {
    parents.high[k] = last_above(coarse.knots[k], support(bspline).low[k]);
    parents.low[k] = parents.high[k] - coarse.degree[k];
    factors[k] = &shares(level, k, bspline.second[k], parents.low[k]);
  }
  Combination sum;
  for_each_tuple(parents, [&](const Tuple& parent) {
    algebra_.budget().spend(10);
    for (int k = 0; k < mesh_.directions(); ++k) {
      if ((*factors[k])[parent[k] - parents.low[k]] == 0) {
        return;  // The support of any other parent holds that of the child.
      }
    }
    if (const Combination& own = coefficient({level - 1, parent}, box); !own.empty()) {
      mpq_class share = 1;
      for (int k = 0; k < mesh_.directions(); ++k) {
        share *= (*factors[k])[parent[k] - parents.low[k]];
      }
      algebra_.add(sum, own, share);
    }
  });
  return sum;
}

/// Of the part that holds this box. A free part that is not extra has zero.
const HierarchySpace::Combination& HierarchySpace::coefficient(const BSpline& bspline, int box) {
  const auto [known, is_unknown] = divisions_.try_emplace(bspline);
  if (is_unknown) {
    limit(divisions_.size(), kUnknowns, "B-splines that hand down a coefficient");
    known->second = divide(bspline);
  }
  const Division& division = known->second;
  const int part =
      division.part.at(std::ranges::lower_bound(division.boxes, box) - division.boxes.begin());
  const auto [entry, is_new] = coefficients_.try_emplace({bspline, part});
  if (is_new && part < count(division.piece)) {
    entry->second = inherited(bspline, division.boxes[part]);
  }
  return entry->second;
}

}  // namespace splinecert::verifier
