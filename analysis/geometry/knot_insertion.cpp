#include "analysis/geometry/knot_insertion.hpp"

#include "base/parallel.hpp"
#include "checker/mesh_kind.hpp"
#include "constructions/lr/splitting.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/splines/bspline.hpp"

namespace splinecert {
namespace {

/// By B-spline.
std::vector<Rational> sum_of_terms(const System& system, std::span<const Rational> coefficients) {
  std::vector<Rational> sum(system.bsplines().size());
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    for (const auto& [id, weight] : system.functions()[function]) {
      sum[id] += weight * coefficients[function];
    }
  }
  return sum;
}

/// The B-splines of both systems, on axes with the knots of both.
struct JointTable {
  JointTable(const System& coarse, const System& fine)
      : axes(joint_axes(coarse.mesh().axes, fine.mesh().axes)),
        bsplines(axes.directions()),
        of_fine(add(fine)),
        of_coarse(add(coarse)) {}

  [[nodiscard]] static Axes joint_axes(const Axes& one, const Axes& other) {
    std::vector<KnotValues> values(one.directions());
    for (Direction k = 0; k < count(values); ++k) {
      std::ranges::set_union(one[k], other[k], std::back_inserter(values[k]));
    }
    return Axes(std::move(values));
  }

  [[nodiscard]] std::vector<std::vector<KnotId>> knots_of(const Axes& own) const {
    std::vector<std::vector<KnotId>> knots(own.directions());
    for (Direction k = 0; k < count(knots); ++k) {
      knots[k] = axes.find(k, KnotValues(own[k].begin(), own[k].end()));
    }
    return knots;
  }

  std::vector<BSplineId> add(const System& system) {
    FactorMap same(system.bsplines(), bsplines, knots_of(system.mesh().axes));
    std::vector<BSplineId> ids = all_indices(system.bsplines().size());
    std::ranges::for_each(ids, [&](BSplineId& id) { id = same.intern(id); });
    return ids;
  }

  Axes axes;
  BSplineTable bsplines;
  std::vector<BSplineId> of_fine;
  std::vector<BSplineId> of_coarse;
};

Box on_joint_axes(Box box, const std::vector<std::vector<KnotId>>& knots) {
  for (Direction k = 0; k < box.size(); ++k) {
    box[k] = {knots[k][box[k].low], knots[k][box[k].high]};
  }
  return box;
}

/// For B-splines that splitting does not lead to, and that may be in the span all the same.
bool add_by_elimination(Terms rest, const JointTable& table, const BSplineTable& bsplines,
                        const System& fine, std::vector<Rational>& coefficients) {
  JumpCoordinates jumps(table.axes, bsplines);
  const Box bounds = on_joint_axes(fine.mesh().tiling.bounds(), table.knots_of(fine.mesh().axes));
  const Tiling domain(bounds, {bounds});
  Matrix rows;
  for (const auto& [id, weight] : fine.functions().items()) {
    jumps.add(Vector{{table.of_fine[id], weight}}, domain);
    rows.append(jumps.take());
  }
  jumps.add(rest, domain);
  const Vector target = jumps.take();
  rows.columns = std::max(rows.columns, target.empty() ? 0 : target.back().index + 1);
  const std::optional<std::vector<Rational>> found = combination(rows, target);
  if (found) {
    std::ranges::transform(coefficients, *found, coefficients.begin(), std::plus<>());
  }
  return found.has_value();
}

/// The blossom of one B-spline's polynomial just above a knot, at the inner knots of another.
class Blossoms {
 public:
  explicit Blossoms(const JointTable& table) : table_(table) {}

  [[nodiscard]] Rational of(BSplineId term, const Vertex& above, BSplineId mother) {
    Rational product = 1;
    for (Direction k = 0; k < above.size() && !product.is_zero(); ++k) {
      const BSplineTable& bsplines = table_.bsplines;
      const Index known = asked_.intern(
          std::array{k, bsplines.factors(term)[k], above[k], bsplines.factors(mother)[k]});
      if (known == count(values_)) {
        const std::span<const KnotId> knots = bsplines.knots(mother, k);
        if (bsplines.knots(term, k).size() > knots.size()) {
          throw std::logic_error("a spline is carried over only to levels of one degree");
        }
        values_.push_back(blossom_above(
            table_.axes.value_of(k, bsplines.knots(term, k)), table_.axes[k][above[k]],
            table_.axes.value_of(k, knots.subspan(1, knots.size() - 2))));
      }
      product *= values_[known];
    }
    return product;
  }

 private:
  const JointTable& table_;
  TupleTable asked_;
  std::vector<Rational> values_;
};

/// The lower corner of a cell of the function's own level on which it lives.
Vertex anchor_of(const System& system, FunctionId function) {
  const Rings& rings = *system.mesh().smoothness.as<LevelSmoothness>().rings;
  const Origin origin = system.origins()[function];
  const Box support = system.bsplines().support(origin.mother);
  Vertex corner;
  static_cast<void>(rings.boxes.any_touching(support, [&](Index box) {
    corner = lower_corner(intersection(rings.boxes[box], support));
    return rings.level_of[box] == origin.level && meets(rings.boxes[box], support);
  }));
  return corner;
}

}  // namespace

std::optional<Coefficients> in_lr_bsplines(const System& coarse, const Coefficients& splines,
                                           const System& fine) {
  const JointTable table(coarse, fine);
  const std::vector<std::vector<KnotId>> knots = table.knots_of(fine.mesh().axes);
  const MeshRectangles& own = fine.mesh().smoothness.as<BoxMeshSmoothness>().rectangles;
  MeshRectangles lines(count(knots));
  for (Direction k = 0; k < count(knots); ++k) {
    for (KnotId knot = 0; knot < count(knots[k]); ++knot) {
      for (const auto& [box, multiplicity] : own.in_plane(k, knot)) {
        lines.add({on_joint_axes(box, knots), multiplicity});
      }
    }
  }
  const std::span<const Entry<Rational>> functions = fine.functions().items();
  std::vector<FunctionId> function_of(table.bsplines.size(), kNone);
  for (FunctionId function = 0; function < count(functions); ++function) {
    function_of[table.of_fine[functions[function].index]] = function;
  }
  Coefficients found(splines.size(), std::vector<Rational>(functions.size()));
  std::atomic<bool> is_spanned = true;
  for_each_part(count(splines), [&](Index spline) {
    // What is an LR B-spline already is not looked at again.
    const auto settle = [&](Vector terms) {
      std::erase_if(terms, [&](const Entry<Rational>& term) {
        const FunctionId function =
            term.index < count(function_of) ? function_of[term.index] : kNone;
        if (function != kNone) {
          found[spline][function] += term.value / functions[function].value;
        }
        return function != kNone || term.value.is_zero();
      });
      return terms;
    };
    Vector terms;
    for (Rational& weight : sum_of_terms(coarse, splines[spline])) {
      terms.push_back({table.of_coarse[terms.size()], std::move(weight)});
    }
    BSplineTable bsplines = table.bsplines;
    const Vector rest = settle(split_terms(settle(std::move(terms)), table.axes, lines, bsplines));
    if (!rest.empty() && !add_by_elimination(rest, table, bsplines, fine, found[spline])) {
      is_spanned = false;
    }
  });
  return is_spanned ? std::optional(std::move(found)) : std::nullopt;
}

Coefficients in_hierarchical_bsplines(const System& coarse, const Coefficients& splines,
                                      const System& fine) {
  const JointTable table(coarse, fine);
  const std::vector<std::vector<KnotId>> knots = table.knots_of(fine.mesh().axes);
  Coefficients terms(splines.size(), std::vector<Rational>(table.bsplines.size()));
  for_each_part(count(splines), [&](Index spline) {
    std::vector<Rational> sum = sum_of_terms(coarse, splines[spline]);
    for (BSplineId id = 0; id < count(sum); ++id) {
      terms[spline][table.of_coarse[id]] = std::move(sum[id]);
    }
  });
  std::vector<Box> boxes(table.bsplines.size());
  for (BSplineId id = 0; id < count(boxes); ++id) {
    boxes[id] = table.bsplines.support(id);
  }
  const BoxIndex supports(std::move(boxes));
  const bool is_truncated = fine.theorems().hierarchical_basis == "thb";
  Blossoms blossoms(table);
  Coefficients found(splines.size(), std::vector<Rational>(fine.functions().size()));
  for (FunctionId function = 0; function < fine.functions().size() && !splines.empty();
       ++function) {
    watch_the_time();
    const BSplineId mother = table.of_fine[fine.origins()[function].mother];
    Box spot = on_joint_axes(point_box(anchor_of(fine, function)), knots);
    std::ranges::for_each(spot, [](Interval& side) { ++side.high; });
    supports.for_each_meeting(spot, [&](BSplineId id) {
      if (std::ranges::all_of(terms, [&](const auto& own) { return own[id].is_zero(); })) {
        return;
      }
      const Rational share = blossoms.of(id, lower_corner(spot), mother);
      for (Index spline = 0; spline < count(splines) && !share.is_zero(); ++spline) {
        found[spline][function] += share * terms[spline][id];
      }
    });
    for (Index spline = 0; spline < count(splines) && !is_truncated; ++spline) {
      terms[spline][mother] -= found[spline][function];
    }
  }
  return found;
}

}  // namespace splinecert
