#pragma once

#include "exact/per_direction.hpp"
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

/// Calls `visit(index, value)` for each entry of `weight` times the tensor product of `factors`.
template <class Visitor>
void for_each_product(const PerDirection<VectorView>& factors, const Rational& weight,
                      Visitor visit) {
  MultiIndex index(factors.size(), 0);
  detail::expand(factors, factors.size() - 1, weight, index, visit);
}

}  // namespace splinecert
