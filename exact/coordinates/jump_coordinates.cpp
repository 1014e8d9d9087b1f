#include "exact/coordinates/jump_coordinates.hpp"

#include "exact/splines/bspline.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {

void JumpCoordinates::add(Terms terms, const Box& box, UpperSides upper) {
  for (const auto& [id, weight] : terms) {
    if (meets(bsplines_.support(id), box)) {
      for_each_product(factors_of(id, box, upper), weight,
                       [&](const MultiIndex& powers, const Rational& value) {
                         sum_.add(column(powers), value);
                       });
    }
  }
}

void JumpCoordinates::add(Terms terms, const Tiling& domain) {
  if (domain.gaps().size() == 0) {
    add(terms, domain.bounds());
    return;
  }
  for (const Entry<Rational>& term : terms) {
    for (const Box& box : domain.clip(bsplines_.support(term.index))) {
      add({&term, 1}, box);
    }
  }
}

void JumpCoordinates::add_constant(const Rational& value, const Box& box) {
  for_each_index(Box(box.size(), {0, 2}), [&](const MultiIndex& corner) {
    MultiIndex powers;
    int sign = 1;
    for (Direction k = 0; k < box.size(); ++k) {
      powers.push_back(TruncatedPower{corner[k] == 0 ? box[k].low : box[k].high, 0}.code());
      sign *= corner[k] == 0 ? 1 : -1;
    }
    sum_.add(column(powers), value * sign);
  });
}

void JumpCoordinates::list_columns(Terms terms, const Tiling& domain, Lists<Index>& pattern) {
  if (terms.size() == 1 && !domain.gaps().any_meets(bsplines_.support(terms)) &&
      meets(bsplines_.support(terms), domain.bounds())) {
    for_each_product_index(factors_of(terms.front().index, domain.bounds(), UpperSides::kKeep),
                           [&](const MultiIndex& powers) { pattern.push(column(powers)); });
  } else {
    add(terms, domain);
    for (const Entry<Rational>& entry : take()) {
      pattern.push(entry.index);
    }
  }
  pattern.close();
}

Vector JumpCoordinates::taylor_form(Direction k, FactorId factor, KnotId origin, bool above) {
  const std::span<const KnotId> knots = bsplines_.factor_knots(k, factor);
  Accumulator sum;
  for (const auto& [code, value] : univariate(k, factor, {knots.front(), knots.back()}, false)) {
    const auto [knot, exponent] = TruncatedPower::decode(code);
    if (knot < origin || (knot == origin && above)) {
      const std::vector<Rational> powers =
          shifted_power(axes_[k][origin] - axes_[k][knot], exponent);
      for (int i = 0; i <= exponent; ++i) {
        sum.add(i, value * powers[i]);
      }
    }
  }
  return sum.take();
}

Vertex JumpCoordinates::vertex(Index column) const {
  Vertex result;
  for (const Index code : columns_[column]) {
    result.push_back(TruncatedPower::decode(code).knot);
  }
  return result;
}

PerDirection<VectorView> JumpCoordinates::factors_of(BSplineId id, const Box& box,
                                                     UpperSides upper) {
  const Box cut = intersection(bsplines_.support(id), box);
  PerDirection<VectorView> factors;
  for (Direction k = 0; k < box.size(); ++k) {
    const bool omit_upper = upper == UpperSides::kOmit && cut[k].high == box[k].high;
    factors.push_back(univariate(k, bsplines_.factors(id)[k], cut[k], omit_upper));
  }
  return factors;
}

VectorView JumpCoordinates::univariate(Direction k, FactorId factor, Interval cut,
                                       bool omit_upper) {
  const Index slot = cached_.intern(std::array{k, factor, cut.low, cut.high, omit_upper ? 1 : 0});
  if (slot == count(cache_)) {
    cache_.emplace_back();
    Vector computed = compute_univariate(k, factor, cut, omit_upper);
    cache_[slot] = std::move(computed);
  }
  return cache_[slot];
}

Vector JumpCoordinates::compute_univariate(Direction k, FactorId factor, Interval cut,
                                           bool omit_upper) {
  const std::span<const KnotId> knots = bsplines_.factor_knots(k, factor);
  const Interval support{knots.front(), knots.back()};
  Vector result;
  if (cut == support && !omit_upper) {
    for (Jump& jump : jumps(axes_.value_of(k, knots))) {
      result.push_back({TruncatedPower{knots[jump.position], jump.exponent}.code(),
                        std::move(jump.coefficient)});
    }
    return result;
  }
  for (const auto& [exponent, value] : taylor_form(k, factor, cut.low, true)) {
    result.push_back({TruncatedPower{cut.low, exponent}.code(), value});
  }
  for (const Entry<Rational>& jump : univariate(k, factor, support, false)) {
    if (cut.surrounds(TruncatedPower::decode(jump.index).knot)) {
      result.push_back(jump);
    }
  }
  if (!omit_upper) {
    for (const auto& [exponent, value] : taylor_form(k, factor, cut.high, false)) {
      result.push_back({TruncatedPower{cut.high, exponent}.code(), -value});
    }
  }
  return result;
}

}  // namespace splinecert
