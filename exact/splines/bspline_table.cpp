#include "exact/splines/bspline_table.hpp"

#include "exact/splines/bspline.hpp"

namespace splinecert {

ParameterBox support_of(const std::vector<KnotValues>& knots) {
  ParameterBox box(knots.size());
  std::ranges::transform(knots, box.begin(), [](const KnotValues& own) {
    return ParameterInterval{own.front(), own.back()};
  });
  return box;
}

BSplineId BSplineTable::intern(const TensorBasis& basis, const MultiIndex& index) {
  MultiIndex factors;
  for (Direction k = 0; k < directions(); ++k) {
    factors.push_back(intern_factor(k, basis[k].local_knots(index[k])));
  }
  return intern(factors);
}

BSplineId BSplineTable::intern(const std::vector<KnotValues>& knots, const Axes& axes) {
  MultiIndex factors;
  for (Direction k = 0; k < directions(); ++k) {
    factors.push_back(intern_factor(k, axes.find(k, knots[k])));
  }
  return intern(factors);
}

Degree BSplineTable::degree(BSplineId id) const {
  Degree result;
  for (Direction k = 0; k < directions(); ++k) {
    result.push_back(count(knots(id, k)) - 2);
  }
  return result;
}

bool BSplineTable::is_spline_of(BSplineId id, const TensorBasis& basis, const Box& box) const {
  for (Direction k = 0; k < directions_; ++k) {
    if (const auto own = knots(id, k); !basis[k].includes(count(own) - 2, own, box[k])) {
      return false;
    }
  }
  return true;
}

Box BSplineTable::support(BSplineId id) const {
  Box box;
  for (Direction k = 0; k < directions(); ++k) {
    const std::span<const KnotId> local = knots(id, k);
    box.push_back({local.front(), local.back()});
  }
  return box;
}

std::vector<KnotValues> BSplineTable::value_of(BSplineId id, const Axes& axes) const {
  std::vector<KnotValues> result;
  result.reserve(directions());
  for (Direction k = 0; k < directions(); ++k) {
    result.push_back(axes.value_of(k, knots(id, k)));
  }
  return result;
}

Box BSplineTable::support(Terms terms) const {
  Box box = support(terms.front().index);
  for (const Entry<Rational>& term : terms.subspan(1)) {
    box = hull(box, support(term.index));
  }
  return box;
}

Rational BSplineTable::evaluate(Terms terms, const Axes& axes, const ParameterPoint& point) const {
  Rational sum;
  for (const auto& [id, weight] : terms) {
    Rational product = weight;
    for (Direction k = 0; k < directions() && !product.is_zero(); ++k) {
      const std::span<const KnotId> local = knots(id, k);
      const bool inside = axes[k][local.front()] <= point[k] && point[k] < axes[k][local.back()];
      product *= inside ? splinecert::evaluate(axes.value_of(k, local), point[k]) : 0;
    }
    sum += product;
  }
  return sum;
}

FactorMap::FactorMap(const BSplineTable& from, BSplineTable& to,
                     std::vector<std::vector<KnotId>> knots)
    : from_(from), to_(to), knots_(std::move(knots)) {
  for (Direction k = 0; k < from.directions(); ++k) {
    known_.emplace_back(from.factor_count(k), kNone);
  }
}

MultiIndex FactorMap::factors(BSplineId id) {
  MultiIndex result;
  for (const FactorId factor : from_.factors(id)) {
    const Direction k = result.size();
    if (known_[k][factor] == kNone) {
      const std::span<const KnotId> old = from_.factor_knots(k, factor);
      std::vector<KnotId> knots(old.size());
      std::ranges::transform(old, knots.begin(),
                             [&](KnotId knot) { return knots_.empty() ? knot : knots_[k][knot]; });
      known_[k][factor] = to_.intern_factor(k, knots);
    }
    result.push_back(known_[k][factor]);
  }
  return result;
}

}  // namespace splinecert
