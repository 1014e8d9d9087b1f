#pragma once

#include "exact/box.hpp"
#include "exact/sparse.hpp"

namespace splinecert {

namespace detail {

template <class Visitor>
void expand(const PerDirection<VectorView>& factors, Direction k, const Rational& partial,
            MultiIndex& index, Visitor& visit) {
  for (const Entry<Rational>& entry : factors[k]) {
    index[k] = entry.index;
    if (k == 0) {
      visit(std::as_const(index), partial * entry.value);
    } else {
      expand(factors, k - 1, partial * entry.value, index, visit);
    }
  }
}

}  // namespace detail

/// Calls `visit(index)` for each entry of the tensor product of `factors`.
template <class Visitor>
void for_each_product_index(const PerDirection<VectorView>& factors, Visitor visit) {
  Box range;
  for (const VectorView factor : factors) {
    range.push_back({0, count(factor)});
  }
  for_each_index(range, [&](MultiIndex index) {
    for (Direction k = 0; k < index.size(); ++k) {
      index[k] = factors[k][index[k]].index;
    }
    visit(std::as_const(index));
  });
}

/// Calls `visit(index, value)` for each entry of `weight` times the tensor product of `factors`.
template <class Visitor>
void for_each_product(const PerDirection<VectorView>& factors, const Rational& weight,
                      Visitor visit) {
  MultiIndex index(factors.size(), 0);
  detail::expand(factors, factors.size() - 1, weight, index, visit);
}

}  // namespace splinecert
