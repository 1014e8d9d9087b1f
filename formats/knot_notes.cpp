#include "formats/knot_notes.hpp"

#include <fmt/core.h>

#include "constructions/solver/solver_space.hpp"
#include "constructions/validation.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

/// As open knots of one degree less have them.
bool has_ends_one_short(const KnotValues& knots, int degree) {
  return degree > 1 && std::ranges::count(knots, knots.front()) == degree &&
         std::ranges::count(knots, knots.back()) == degree;
}

std::string order_for_degree(Direction k, int degree) {
  return fmt::format(
      "In direction {0} the end knots are {1}-fold, as for degree {2}. If {1} is the order, give "
      "the degree {2}; else repeat them {3} times.",
      k, degree, degree - 1, degree + 1);
}

void note_on_knots(const LrDescription& lr, Notes& notes) {
  for (Direction k = 0; k < lr.degree.size(); ++k) {
    const int p = lr.degree[k];
    if (count(lr.knots[k]) < p + 2) {
      notes.push_back(fmt::format(
          "In direction {}, {} knots are too few for a B-spline of degree {}, so there are no "
          "functions. Repeat the first and the last knot {} times.",
          k, lr.knots[k].size(), p, p + 1));
    } else if (has_ends_one_short(lr.knots[k], p)) {
      notes.push_back("All splines are zero on a part of the domain's boundary. " +
                      order_for_degree(k, p));
      return;
    } else if (count(lr.knots[k]) < (2 * p) + 2) {
      notes.push_back(fmt::format(
          "In direction {}, {} knots are too few for all polynomials of degree {} on any cell. "
          "Repeat the first and the last knot {} times.",
          k, lr.knots[k].size(), p, p + 1));
    }
  }
}

void note_on_knots(const HierarchyDescription& hierarchy, Notes& notes) {
  ParameterBox whole;
  ParameterBox domain;
  std::string remedy = "Repeat the end knots degree + 1 times to have all of it examined.";
  for (Direction k = hierarchy.degree.size() - 1; k >= 0; --k) {
    const KnotValues& knots = hierarchy.knots[k];
    const int p = hierarchy.degree[k];
    if (hierarchy.is_periodic(k)) {
      whole.insert(whole.begin(), {knots.front(), knots.back()});
      domain.insert(domain.begin(), whole.front());
      if (std::ranges::count(knots, knots.front()) > p && p > 0) {
        notes.push_back(
            fmt::format("In the periodic direction {}, the seam is {}-fold, so the splines may "
                        "jump there. List it less often to join them.",
                        k, p + 1));
      }
      continue;
    }
    if (count(knots) < (2 * p) + 2) {
      return;  // The construction refuses that.
    }
    whole.insert(whole.begin(), {knots.front(), knots.back()});
    domain.insert(domain.begin(), {knots[p], knots[count(knots) - 1 - p]});
    if (has_ends_one_short(knots, p)) {
      remedy = order_for_degree(k, p);
    }
  }
  if (domain != whole) {
    notes.push_back(
        fmt::format("The knots span {}, but the domain is only {}, where all B-splines exist. {}",
                    readable(whole), readable(domain), remedy));
  }
}

void note_on_knots(const NestedDescription& nested, Notes& notes) {
  note_on_knots(nested.levels.front().hierarchy, notes);
}

void note_on_knots(const SolverDescription& solver, Notes& notes) {
  std::vector<Notes> by_patch(solver.patches.size());
  for (PatchNumber patch = 0; patch < count(by_patch); ++patch) {
    note_knot_vectors(solver.patches[patch].description, by_patch[patch]);
  }
  std::ranges::copy(solver.is_multipatch ? notes_by_patch(by_patch) : by_patch.front(),
                    std::back_inserter(notes));
}

/// The other kinds state their domain.
template <class Other>
void note_on_knots(const Other& other, Notes& notes) {
  if constexpr (std::is_same_v<Other, ListDescription>) {
    if (other.space) {
      std::visit([&](const auto& space) { note_on_knots(space, notes); }, *other.space);
    }
  }
}

}  // namespace

void note_knot_vectors(const Description& description, Notes& notes) {
  std::visit([&](const auto& own) { note_on_knots(own, notes); }, description);
}

void set_aside_zero_functions(HierarchyDescription& basis, Notes& notes) {
  std::vector<std::vector<bool>> is_zero;
  Box indices;
  bool has_zeros = false;
  for (Direction k = 0; k < basis.degree.size(); ++k) {
    const KnotValues all = std::exchange(basis.knots[k], {});
    const int order = basis.degree[k] + 1;
    std::vector<bool>& own = is_zero.emplace_back();
    for (Index i = 0; i < count(all); ++i) {
      const bool is_surplus = i >= order && all[i] == all[i - order] && all[i] == all[i - 1];
      if (i >= order) {
        own.push_back(is_surplus);
      }
      if (!is_surplus) {
        basis.knots[k].push_back(all[i]);
      } else if (!std::exchange(has_zeros, true)) {
        notes.push_back(fmt::format(
            "In direction {} the knot {} is repeated more often than the order, {}, which makes "
            "B-splines zero. Remove the further repeats, with their control points.",
            k, readable(all[i]), order));
      }
    }
    require_knot_vector(basis.knots[k], basis.degree[k], basis.where);
    indices.push_back({0, count(own)});
  }
  if (has_zeros) {
    limits::kFunctions.enforce(index_count(indices), basis.where);
    for_each_index(indices, [&](const MultiIndex& index) {
      if (!std::ranges::equal(is_zero, index, [](const auto& own, Index i) { return !own[i]; })) {
        basis.stored.zero_functions.push_back(position_in(indices, index));
      }
    });
  }
}

}  // namespace splinecert
