// The assumptions of Mokriš and Jüttler (2014). A level's ring is all that lies outside the next
// domain. Only B-splines that meet the next domain can fail, so only those are tested.
#include "constructions/hierarchical/hierarchy_conditions.hpp"

#include <fmt/core.h>

#include "base/parallel.hpp"
#include "constructions/hierarchical/decoupled_levels.hpp"
#include "exact/boxes/partition.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

using Failure = std::optional<Counterexample>;

/// Whether a few parts are connected by `joins`, or none. It reorders them.
template <class Part, class Joins>
bool is_one_piece(std::vector<Part>& parts, Joins joins) {
  auto reached = parts.begin() + (parts.empty() ? 0 : 1);
  for (auto part = parts.begin(); part != reached && reached != parts.end(); ++part) {
    reached = std::partition(reached, parts.end(), [&](Part other) { return joins(*part, other); });
  }
  return reached == parts.end();
}

/// Whether the open boxes, within the closed complement of `refined`, make up one piece or none.
bool is_connected_outside(std::span<const Box> open, const Region& refined) {
  struct Part {
    Index of;
    Index outside;
  };
  static thread_local std::vector<Part> parts;  // This runs for each B-spline, mostly on a few.
  parts.clear();
  const BoxIndex& outside = refined.outside();
  for (Index i = 0; i < count(open); ++i) {
    refined.for_each_outside(open[i], [&](Index id) { parts.push_back({i, id}); });
  }
  // Boxes that meet in pairs have a common point.
  const auto joins = [&](Part a, Part b) {
    const Box& first = outside[a.outside];
    return a.of == b.of ? touches(first, outside[b.outside])
                        : a.outside == b.outside && meets(open[a.of], open[b.of]);
  };
  return is_one_piece(parts, joins);
}

class HierarchyTests {
 public:
  explicit HierarchyTests(const Hierarchy& hierarchy)
      : hierarchy_(hierarchy), refinements_(hierarchy) {}

  /// The levels are nested, or the input would have been refused; what is left is m <= p.
  [[nodiscard]] Failure discontinuity() const {
    return first_knot([](int p, int m) { return m > p; }, "more than the degree");
  }

  [[nodiscard]] Failure cut() const { return cut_cell(hierarchy_); }

  /// Against (A1) or (A2), or else what `test` finds.
  template <class Test>
  [[nodiscard]] Failure standing_or(Test test) {
    if (!std::exchange(knows_standing_, true)) {
      standing_ = cut();
      standing_ = standing_ ? standing_ : discontinuity();
    }
    return standing_ ? standing_ : test();
  }

  /// A B-spline of the ring's level plus `finer` that meets the ring in several pieces.
  [[nodiscard]] Failure disconnected_bspline(int finer) {
    for (int ring = 0; ring + 1 < hierarchy_.levels(); ++ring) {
      if (const Addresses& found = in_pieces(finer)[ring]; found.size() > 0) {
        return about(found[0], ring, "a B-spline");
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Failure disconnected_part() {
    BSplineLevels bsplines(refinements_);
    DecoupledLevels parts(hierarchy_, bsplines);
    for (int ring = 0; ring + 1 < hierarchy_.levels(); ++ring) {
      // Any other B-spline's children on the ring are one part, with that same trace.
      const Addresses& wholes = in_pieces(0)[ring];
      for (Index i = 0; i < wholes.size(); ++i) {
        for (auto [part, end] = parts.parts_of(bsplines.generator(wholes[i])); part < end; ++part) {
          std::vector<Box> support;
          for (const Entry<Rational>& term : parts.terms(part)) {
            support.push_back(bsplines.support(term.index));
          }
          if (!is_connected_outside(support, hierarchy_.domains[ring + 1])) {
            return about(wholes[i], ring, "a decoupled part of a B-spline");
          }
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Failure not_p_adic() const {
    const Failure failure = rough_or_elevated();
    return failure ? failure : other_split(degree_of(hierarchy_.bases[0]));
  }

  [[nodiscard]] Failure too_smooth() const {
    const Failure failure = other_split(MultiIndex(hierarchy_.bounds.size(), 2));
    return failure ? failure
                   : first_knot([](int p, int m) { return 3 * m < p + 1; },
                                "less than a third of the order");
  }

  [[nodiscard]] Failure no_offset() const {
    const Degree degree = degree_of(hierarchy_.bases[0]);
    if (degree.size() < 2 || degree.size() > 3 || degree != Degree(degree.size(), degree[0])) {
      return Counterexample{"it needs two or three directions, all of one degree"};
    }
    for (const Failure& failure :
         {rough_or_elevated(), other_split(MultiIndex(degree.size(), 2)), uneven_span()}) {
      if (failure) {
        return failure;
      }
    }
    const int gap = (degree[0] - 1) / 2;
    for (int ring = 0; gap > 0 && ring + 1 < hierarchy_.levels(); ++ring) {
      if (Failure failure = narrow_gap(ring, gap)) {
        return failure;
      }
    }
    return std::nullopt;
  }

 private:
  /// For each ring, the B-splines of its level plus `finer` that meet it in several pieces.
  [[nodiscard]] const std::vector<Addresses>& in_pieces(int finer) {
    std::optional<std::vector<Addresses>>& known = in_pieces_.at(finer);
    if (known) {
      return *known;
    }
    std::vector<Addresses> found(hierarchy_.levels() - 1);
    for_each_part(count(found), [&](Index from_last) {
      const int ring = count(found) - 1 - from_last;  // The last is mostly the largest.
      const Region& refined = hierarchy_.domains[ring + 1];
      const Addresses near = meeting(hierarchy_, ring + finer, refined);
      found[ring] = joined(by_runs(near.size(), 10'000, [&](Run run) {
        Addresses own;
        for (Index i = run.begin; i < run.end; ++i) {
          if (const Box box = support_of(hierarchy_, near[i]);
              !is_connected_outside({&box, 1}, refined)) {
            own.append(near[i]);
          }
        }
        return own;
      }));
    });
    return known.emplace(std::move(found));
  }

  [[nodiscard]] Counterexample about(Address bspline, int ring, std::string_view what) const {
    BSplineTable table(hierarchy_.bounds.size());
    const BSplineId id = table.intern(hierarchy_.bases[bspline.back()],
                                      MultiIndex(bspline.first(table.directions())));
    const ParameterBox place = hierarchy_.axes.value_of(table.support(id));
    return {.text = fmt::format("the domain of level {} cuts the support of {} of level {}, on {}, "
                                "into separate pieces",
                                ring + 1, what, bspline.back(), readable_place(place)),
            .level = ring,
            .bspline = table.value_of(id, hierarchy_.axes),
            .place = place};
  }

  [[nodiscard]] Failure first_knot(const std::function<bool(int p, int m)>& is_wrong,
                                   std::string_view fault) const {
    for (int level = 0; level < hierarchy_.levels(); ++level) {
      for (Direction k = 0; k < hierarchy_.bounds.size(); ++k) {
        const SplineBasis& basis = hierarchy_.bases[level][k];
        for (auto next = basis.knots.begin(); next != basis.knots.end();) {
          const KnotId knot = *next;
          const auto first = next;
          next = std::find_if(first, basis.knots.end(), [&](KnotId t) { return t != knot; });
          if (hierarchy_.bounds[k].surrounds(knot) &&
              is_wrong(basis.degree, static_cast<int>(next - first))) {
            return Counterexample{
                .text = fmt::format(
                    "on level {} the knot {} in direction {} has multiplicity {}, {}", level,
                    readable(hierarchy_.axes[k][knot]), k, basis.multiplicity(knot), fault),
                .level = level,
                .place = hierarchy_.axes.value_of(section(hierarchy_.bounds, k, knot))};
          }
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Failure rough_or_elevated() const {
    for (int level = 1; level < hierarchy_.levels(); ++level) {
      if (degree_of(hierarchy_.bases[level]) != degree_of(hierarchy_.bases[0])) {
        return Counterexample{.text = fmt::format("level {} raises the degree", level),
                              .level = level};
      }
    }
    return first_knot([](int, int m) { return m > 1; }, "not 1");
  }

  /// The first span of the level before, under a level's domain, whose division `is_wrong`.
  [[nodiscard]] Failure first_span(
      const std::function<bool(Direction, Interval, const std::vector<KnotId>&)>& is_wrong,
      std::string_view fault) const {
    for (int level = 1; level < hierarchy_.levels(); ++level) {
      for (const Box& box : hierarchy_.domains[level].inside().boxes()) {
        for (Direction k = 0; k < box.size(); ++k) {
          const SplineBasis& coarse = hierarchy_.bases[level - 1][k];
          const SplineBasis& fine = hierarchy_.bases[level][k];
          for (Index i = coarse.span_above(box[k].low); i <= coarse.span_above(box[k].high - 1);
               ++i) {
            const Interval span{coarse.knots[i], coarse.knots[i + 1]};
            std::vector<KnotId> cuts(fine.knots.begin() + fine.span_above(span.low),
                                     fine.knots.begin() + fine.span_above(span.high) + 1);
            sort_unique(cuts);
            if (!span.is_point() && is_wrong(k, span, cuts)) {
              const ParameterBox place{
                  {hierarchy_.axes[k][span.low], hierarchy_.axes[k][span.high]}};
              return Counterexample{
                  .text = fmt::format("level {} cuts the span {} of direction {} into {} parts, {}",
                                      level, readable_place(place), k, cuts.size() - 1, fault),
                  .level = level};
            }
          }
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Failure other_split(const MultiIndex& parts) const {
    return first_span([&](Direction k, Interval,
                          const std::vector<KnotId>& cuts) { return count(cuts) != parts[k] + 1; },
                      "which is not the number needed");
  }

  [[nodiscard]] Failure uneven_span() const {
    const Axes& axes = hierarchy_.axes;
    for (Direction k = 0; k < axes.directions(); ++k) {
      KnotValues breaks = axes.value_of(k, hierarchy_.bases[0][k].knots);
      sort_unique(breaks);
      for (Index i = 2; i < count(breaks); ++i) {
        if (breaks[i] - breaks[i - 1] != breaks[1] - breaks[0]) {
          return Counterexample{.text = fmt::format("the knots of direction {} are not uniform", k),
                                .level = 0};
        }
      }
    }
    return first_span(
        [&](Direction k, Interval span, const std::vector<KnotId>& cuts) {
          return 2 * axes[k][cuts[1]] != axes[k][span.low] + axes[k][span.high];
        },
        "of unequal length");
  }

  /// Offsets meet where ring cells at most `gap` cells apart are not connected within their hull.
  [[nodiscard]] Failure narrow_gap(int ring, int gap) const {
    // A window is no longer than a support, so if it meets the refined, so does the B-spline that
    // begins with it.
    const Addresses near = meeting(hierarchy_, ring, hierarchy_.domains[ring + 1]);
    for (const Failure& failure : by_runs(near.size(), 10'000, [&](Run run) {
           Failure first;
           for (Index i = run.begin; i < run.end && !first; ++i) {
             first = narrow_gap_from(near[i], gap);
           }
           return first;
         })) {
      if (failure) {
        return failure;
      }
    }
    return std::nullopt;
  }

  /// Among the windows that begin where this B-spline does.
  [[nodiscard]] Failure narrow_gap_from(Address start, int gap) const {
    const int ring = start.back();
    const Region& refined = hierarchy_.domains[ring + 1];
    const TensorBasis& basis = hierarchy_.bases[ring];
    const int directions = count(basis);
    const auto window = [&](const MultiIndex& size) {
      Box box;
      for (Direction k = 0; k < directions; ++k) {
        const Index first = std::max(start[k], basis[k].degree);
        box.push_back(
            {basis[k].knots[first], basis[k].knots[std::min(first + size[k], basis[k].size())]});
      }
      return box;
    };
    std::vector<const Box*> outside;
    refined.for_each_outside(window(MultiIndex(directions, gap + 2)),
                             [&](Index id) { outside.push_back(&refined.outside()[id]); });
    Failure failure;
    std::vector<const Box*> met;
    for_each_index(
        Box(directions, {1, outside.size() < 2 ? 1 : gap + 3}), [&](const MultiIndex& size) {
          const Box box = window(size);
          met.clear();
          std::ranges::copy_if(outside, std::back_inserter(met),
                               [&](const Box* part) { return meets(*part, box); });
          if (!failure &&
              !is_one_piece(met, [](const Box* a, const Box* b) { return touches(*a, *b); })) {
            const ParameterBox place = hierarchy_.axes.value_of(box);
            failure = {
                .text = fmt::format("the domain of level {} has too narrow a strip within {}",
                                    ring + 1, readable_place(place)),
                .level = ring,
                .place = place};
          }
        });
    return failure;
  }

  const Hierarchy& hierarchy_;
  Refinements refinements_;
  bool knows_standing_ = false;
  Failure standing_;
  std::array<std::optional<std::vector<Addresses>>, 2> in_pieces_;  ///< By `finer`.
};

constexpr std::array<ConditionTest<HierarchyTests>, 8> kHierarchyConditions{{
    {"A1", [](HierarchyTests& on) { return on.cut(); }},
    {"A2", [](HierarchyTests& on) { return on.discontinuity(); }},
    {"connected_supports", [](HierarchyTests& on) { return on.disconnected_bspline(0); }},
    {"proposition_11",
     [](HierarchyTests& on) { return on.standing_or([&] { return on.disconnected_part(); }); }},
    {"theorem_13",
     [](HierarchyTests& on) { return on.standing_or([&] { return on.disconnected_bspline(1); }); }},
    {"corollary_14",
     [](HierarchyTests& on) { return on.standing_or([&] { return on.not_p_adic(); }); }},
    {"corollary_15",
     [](HierarchyTests& on) { return on.standing_or([&] { return on.too_smooth(); }); }},
    {"corollary_17",
     [](HierarchyTests& on) { return on.standing_or([&] { return on.no_offset(); }); }},
}};

}  // namespace

std::optional<Counterexample> cut_cell(const Hierarchy& hierarchy) {
  for (int level = 1; level < hierarchy.levels(); ++level) {
    const Region& domain = hierarchy.domains[level];
    for (const Box& box : domain.inside().boxes()) {
      const Box around = rounded_out(box, hierarchy.bases[level - 1]);
      for (const Box& gap : domain.outside().meeting(around)) {
        Box corner = intersection(gap, around);
        std::ranges::for_each(corner, [](Interval& side) { side.high = side.low + 1; });
        const ParameterBox place =
            hierarchy.axes.value_of(rounded_out(corner, hierarchy.bases[level - 1]));
        return Counterexample{
            .text = fmt::format("the domain of level {} cuts the cell {} of level {}", level,
                                readable_place(place), level - 1),
            .level = level - 1,
            .place = place};
      }
    }
  }
  return std::nullopt;
}

bool all_hold(const Hierarchy& hierarchy, const std::set<std::string>& conditions) {
  return std::ranges::all_of(
      hierarchy_conditions(hierarchy,
                           [&](const std::string& name) { return conditions.contains(name); }),
      &Condition::holds);
}

std::vector<Condition> hierarchy_conditions(const Hierarchy& hierarchy,
                                            const ConditionFilter& wanted) {
  require_few_bsplines(hierarchy);
  HierarchyTests tests(hierarchy);
  return decide_conditions(kHierarchyConditions, tests, wanted);
}

std::vector<std::string> hierarchy_condition_names() { return names_in(kHierarchyConditions); }

}  // namespace splinecert
