#include "exact/coordinates/traces.hpp"

#include <algorithm>
#include <map>

#include "exact/coordinates/jump_coordinates.hpp"
#include "exact/splines/bspline.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

/// Numbers vectors as they are first seen.
class VectorNumbers {
 public:
  Index intern(Vector vector) {
    const auto [at, is_new] = numbers_.try_emplace(std::move(vector), count(vectors_));
    if (is_new) {
      vectors_.push_back(&at->first);
    }
    return at->second;
  }
  [[nodiscard]] Index size() const { return count(vectors_); }
  [[nodiscard]] const Vector& operator[](Index number) const { return *vectors_[number]; }

 private:
  struct Order {
    bool operator()(const Vector& a, const Vector& b) const {
      const auto [x, y] = std::ranges::mismatch(a, b);
      if (x == a.end() || y == b.end()) {
        return y != b.end();
      }
      return x->index != y->index ? x->index < y->index : x->value < y->value;
    }
  };
  std::map<Vector, Index, Order> numbers_;
  std::vector<const Vector*> vectors_;
};

Direction direction_on(const Seam& seam, int side, Direction k) {
  return side == 0 ? k : seam.along[k];
}

/// Takes sums of B-splines from a patch to the unit box.
class SideRestriction {
 public:
  SideRestriction(const Atlas& atlas, const Seam& seam, int side, const BSplineTable& from,
                  int derivative, const std::vector<std::vector<KnotId>>& knots, BSplineTable& to)
      : seam_(seam),
        side_(side),
        own_(seam.sides.at(side)),
        mesh_(atlas.charts[own_.patch].mesh()),
        from_(from),
        derivative_(derivative),
        knots_(knots),
        to_(to),
        values_(from.factor_count(own_.normal)) {
    for (Direction k = 0; k < from.directions(); ++k) {
      factors_.emplace_back(from.factor_count(direction_on(seam, side, k)), kNone);
    }
  }

  Vector of(Terms terms, const Rational& weight) {
    for (const auto& [id, coefficient] : terms) {
      if (const Rational& value = across(from_.factors(id)[own_.normal]); !value.is_zero()) {
        MultiIndex factors;
        for (Direction k = 0; k < from_.directions(); ++k) {
          factors.push_back(factor_along(k, id));
        }
        sum_.add(to_.intern(factors), value * coefficient * weight);
      }
    }
    return sum_.take();
  }

 private:
  const Rational& across(FactorId factor) {
    std::optional<Rational>& value = values_[factor];
    if (value) {
      return *value;
    }
    const std::span<const KnotId> knots = from_.factor_knots(own_.normal, factor);
    const KnotId at = own_.knot_in(mesh_.tiling.bounds());
    const bool is_above = own_.end == End::kLow;
    const bool begins_here = at == (is_above ? knots.front() : knots.back());
    if (!begins_here && !Interval{knots.front(), knots.back()}.surrounds(at)) {
      return value.emplace();
    }
    if (begins_here && derivative_ == 0) {
      return value.emplace(std::ranges::count(knots, at) + 1 == count(knots) ? 1 : 0);
    }
    const Vector form =
        JumpCoordinates(mesh_.axes, from_).taylor_form(own_.normal, factor, at, is_above);
    const auto found = std::ranges::find(form, derivative_, &Entry<Rational>::index);
    return value.emplace(found == form.end() ? 0 : found->value);
  }

  FactorId factor_along(Direction k, BSplineId id) {
    const Direction own = direction_on(seam_, side_, k);
    FactorId& known = factors_[k][from_.factors(id)[own]];
    if (known == kNone) {
      std::vector<KnotId> knots{0, 1};
      if (own != own_.normal) {
        knots.resize(from_.knots(id, own).size());
        std::ranges::transform(from_.knots(id, own), knots.begin(),
                               [&](KnotId knot) { return knots_[k][knot]; });
        std::ranges::sort(knots);  // They fall where the side is reversed.
      }
      known = to_.intern_factor(k, knots);
    }
    return known;
  }

  const Seam& seam_;
  int side_;
  PatchSide own_;
  const Mesh& mesh_;
  const BSplineTable& from_;
  int derivative_;
  const std::vector<std::vector<KnotId>>& knots_;
  BSplineTable& to_;
  std::vector<std::optional<Rational>> values_;  ///< Of the factors across the side.
  std::vector<std::vector<FactorId>> factors_;
  Accumulator sum_;
};

/// Where the denominators of two NURBS patches differ, traces are compared by their values. A
/// difference of two quotients has a numerator of twice the degree, which so many points fix.
class SampledTraces {
 public:
  SampledTraces(const SeamTraces& traces, const Box& unit) : table_(traces.bsplines) {
    for (Direction k = 0; k < unit.size(); ++k) {
      Index points = 1;
      for (FactorId factor = 0; factor < table_.factor_count(k); ++factor) {
        points = std::max(points, (2 * count(table_.factor_knots(k, factor))) - 3);
      }
      grid_.push_back({0, (unit[k].high - unit[k].low) * points});
      std::vector<Vector>& own = values_.emplace_back();
      for (FactorId factor = 0; factor < table_.factor_count(k); ++factor) {
        const std::span<const KnotId> knots = table_.factor_knots(k, factor);
        const auto [low, high] = intersection({knots.front(), knots.back()}, unit[k]);
        const KnotValues local = traces.axes.value_of(k, knots);
        Vector& row = own.emplace_back();
        for (Index i = low * points; i < high * points; ++i) {
          const std::span<const Rational> span = traces.axes[k].subspan(i / points, 2);
          row.push_back(
              {i - (unit[k].low * points),
               evaluate(local, span[0] + (span[1] - span[0]) * (1 + (i % points)) / (points + 1))});
        }
      }
    }
    limits::kFunctions.enforce(index_count(grid_));
  }

  void add(Terms terms, Accumulator& sum) const {
    for (const auto& [id, weight] : terms) {
      PerDirection<VectorView> factors;
      for (const FactorId factor : table_.factors(id)) {
        factors.push_back(values_[factors.size()][factor]);
      }
      for_each_product(factors, weight, [&](const MultiIndex& point, const Rational& value) {
        sum.add(position_in(grid_, point), value);
      });
    }
  }

 private:
  const BSplineTable& table_;
  Box grid_;
  std::vector<std::vector<Vector>> values_;  ///< By direction and factor.
};

class TraceFinder {
 public:
  TraceFinder(const Atlas& atlas, const Seam& seam) : atlas_(atlas), seam_(seam) {
    const int directions = seam.along.size();
    std::array<std::vector<KnotValues>, 2> mapped;
    std::vector<KnotValues> values(directions, {0, 1});
    for (int side = 0; side < seam.side_count(); ++side) {
      for (Direction k = 0; k < directions; ++k) {
        std::ranges::copy(mapped.at(side).emplace_back(on_unit_side(atlas, seam, side, k)),
                          std::back_inserter(values[k]));
      }
    }
    found_.axes = Axes(std::move(values));
    found_.bsplines = BSplineTable(directions);
    unit_ = found_.axes.find(ParameterBox(directions, {0, 1}));
    for (int side = 0; side < seam.side_count(); ++side) {
      for (Direction k = 0; k < directions; ++k) {
        knots_.at(side).push_back(found_.axes.find(k, mapped.at(side)[k]));
      }
    }
    list_faces();
  }

  SeamTraces run(std::span<const PatchSplines> splines, int derivative) && {
    if (seam_.kind == SeamKind::kInterface) {
      compare_denominators();
    }
    // Most traces are spelt alike on both sides, and then need their coordinates only once.
    VectorNumbers spelt;
    for (int side = 0; side < seam_.side_count(); ++side) {
      const PatchSplines& own = splines[seam_.sides.at(side).patch];
      const Rational factor = side == 0 ? 1 : found_.ratio.value_or(1);
      SideRestriction restriction = onto(side, *own.bsplines, derivative);
      for (FunctionId function = 0; function < own.functions->size(); ++function) {
        Vector terms =
            restriction.of((*own.functions)[function],
                           own.weights.empty() ? factor : factor * own.weights[function]);
        if (!terms.empty()) {
          found_.sides.at(side).push_back({function, spelt.intern(std::move(terms))});
        }
      }
    }
    number_traces(spelt);
    return std::move(found_);
  }

 private:
  SideRestriction onto(int side, const BSplineTable& from, int derivative) {
    return {atlas_, seam_, side, from, derivative, knots_.at(side), found_.bsplines};
  }

  /// On a trimmed patch, a side is made of the faces that its cells have there.
  void list_faces() {
    const PatchSide& side = seam_.sides[0];
    const Tiling& tiling = atlas_.charts[side.patch].mesh().tiling;
    Box slab = section(tiling.bounds(), side.normal, side.knot_in(tiling.bounds()));
    side.end == End::kLow ? ++slab[side.normal].high : --slab[side.normal].low;
    if (!tiling.gaps().any_meets(slab)) {
      return;
    }
    for (Box& face : faces_.emplace(tiling.clip(slab))) {
      for (Direction k = 0; k < face.size(); ++k) {
        face[k] = k == side.normal
                      ? unit_[k]
                      : Interval{knots_[0][k][face[k].low], knots_[0][k][face[k].high]};
      }
    }
  }

  Vector jumps_of(Terms terms) {
    if (!faces_) {
      jumps_.add(terms, unit_, UpperSides::kOmit);
    } else {
      std::ranges::for_each(*faces_, [&](const Box& face) { jumps_.add(terms, face); });
    }
    return jumps_.take();
  }

  void compare_denominators() {
    const auto chart = [&](int side) -> const Chart& {
      return atlas_.charts[seam_.sides.at(side).patch];
    };
    if (chart(0).denominator.empty() && chart(1).denominator.empty()) {
      return;
    }
    MultiIndex constant;
    for (Direction k = 0; k < unit_.size(); ++k) {
      constant.push_back(found_.bsplines.intern_factor(k, std::array{unit_[k].low, unit_[k].high}));
    }
    for (const int side : {0, 1}) {
      denominators_.at(side) =
          chart(side).denominator.empty()
              ? Vector{{found_.bsplines.intern(constant), 1}}
              : onto(side, chart(side).system.bsplines(), 0).of(chart(side).denominator, 1);
    }
    const Vector first = jumps_of(denominators_[0]);
    const Vector second = jumps_of(denominators_[1]);
    if (first.empty() || second.empty()) {
      throw InputError({.cause = "the NURBS denominator is zero on a side that an interface joins",
                        .remedy = "repeat the end knots degree + 1 times"});
    }
    found_.ratio = first.front().value / second.front().value;
    if (primitive(first) != primitive(second)) {
      found_.ratio.reset();
    }
  }

  void number_traces(const VectorNumbers& spelt) {
    const std::optional<SampledTraces> sampled =
        found_.ratio ? std::nullopt : std::optional(SampledTraces(found_, unit_));
    VectorNumbers distinct;
    std::vector<std::optional<Index>> numbers(spelt.size());
    for (int side = 0; side < seam_.side_count(); ++side) {
      Accumulator denominator;
      if (sampled) {
        sampled->add(denominators_.at(side), denominator);
        numbers.assign(spelt.size(), std::nullopt);
      }
      for (SideTrace& own : found_.sides.at(side)) {
        std::optional<Index>& number = numbers[own.trace];
        if (!number) {
          const Vector& terms = spelt[own.trace];
          Vector row = sampled ? quotient(*sampled, terms, denominator) : jumps_of(terms);
          number = row.empty() ? kNone : distinct.intern(std::move(row));
          if (*number == found_.terms.size()) {
            found_.terms.append(terms);
            found_.coordinates.append(distinct[*number]);
          }
        }
        own.trace = *number;
      }
      std::erase_if(found_.sides.at(side), [](const SideTrace& own) { return own.trace == kNone; });
    }
  }

  Vector quotient(const SampledTraces& sampled, Terms terms, const Accumulator& denominator) {
    sampled.add(terms, sum_);
    Vector row = sum_.take();
    for (auto& [point, value] : row) {
      value /= denominator[point];
    }
    return row;
  }

  const Atlas& atlas_;
  const Seam& seam_;
  SeamTraces found_;
  Box unit_;
  std::array<std::vector<std::vector<KnotId>>, 2> knots_;  ///< Of each side, in the unit box.
  std::optional<std::vector<Box>> faces_;                  ///< Unless it is the whole box.
  std::array<Vector, 2> denominators_;
  JumpCoordinates jumps_{found_.axes, found_.bsplines};
  Accumulator sum_;
};

}  // namespace

std::vector<PatchSplines> splines_of(const Atlas& atlas) {
  std::vector<PatchSplines> all(atlas.charts.size());
  std::ranges::transform(atlas.charts, all.begin(), [](const Chart& chart) {
    return PatchSplines{&chart.system.bsplines(), &chart.system.functions()};
  });
  return all;
}

KnotValues on_unit_side(const Atlas& atlas, const Seam& seam, int side, Direction k) {
  if (k == seam.sides[0].normal) {
    return {};
  }
  const Mesh& mesh = atlas.charts[seam.sides.at(side).patch].mesh();
  const std::span<const Rational> axis = mesh.axes[direction_on(seam, side, k)];
  auto [from, to] = mesh.tiling.bounds()[direction_on(seam, side, k)];
  if (side == 1 && seam.is_reversed[k] != 0) {
    std::swap(from, to);
  }
  const Rational scale = (axis[to] - axis[from]).inverse();
  KnotValues values(axis.size());
  std::ranges::transform(axis, values.begin(), [&, &origin = axis[from]](const Rational& knot) {
    return (knot - origin) * scale;
  });
  return values;
}

SeamTraces traces_on(const Atlas& atlas, const Seam& seam, std::span<const PatchSplines> splines,
                     int derivative) {
  watch_the_time();
  return TraceFinder(atlas, seam).run(splines, derivative);
}

}  // namespace splinecert
