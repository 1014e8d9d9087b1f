#pragma once

#include <span>
#include <vector>

#include "exact/axes.hpp"
#include "exact/spline_basis.hpp"
#include "exact/tuple_table.hpp"

namespace splinecert {

using FactorId = Index;  ///< A univariate B-spline, within its direction.
using BSplineId = Index;

/// A function as a combination of B-splines: each index is a BSplineId, each value its weight.
using Terms = VectorView;

/// A weighted tensor-product B-spline in the user's coordinates.
struct RealTerm {
  std::vector<RealKnots> knots;
  Rational weight = 1;
};

/// Numbers tensor-product B-splines, and their univariate factors, of which few differ.
class BSplineTable {
 public:
  BSplineTable() = default;
  explicit BSplineTable(int directions) : factors_(directions) {}

  FactorId intern_factor(Direction k, std::span<const KnotId> knots) {
    return factors_[k].intern(knots);
  }
  BSplineId intern(const MultiIndex& factors) { return products_.intern(factors); }

  BSplineId intern(const TensorBasis& basis, const MultiIndex& index);
  BSplineId intern(const std::vector<RealKnots>& knots, const Axes& axes);

  [[nodiscard]] int directions() const { return count(factors_); }
  [[nodiscard]] Index size() const { return products_.size(); }

  // These spans are valid until the table grows.
  [[nodiscard]] std::span<const FactorId> factors(BSplineId id) const { return products_[id]; }
  [[nodiscard]] std::span<const KnotId> factor_knots(Direction k, FactorId factor) const {
    return factors_[k][factor];
  }
  [[nodiscard]] std::span<const KnotId> knots(BSplineId id, Direction k) const {
    return factor_knots(k, factors(id)[k]);
  }

  [[nodiscard]] Degree degree(BSplineId id) const;
  [[nodiscard]] Box support(BSplineId id) const;
  [[nodiscard]] std::vector<RealKnots> real(BSplineId id, const Axes& axes) const;

  /// The bounding box of at least one term.
  [[nodiscard]] Box support(Terms terms) const;

  [[nodiscard]] Rational evaluate(Terms terms, const Axes& axes, const RealPoint& point) const;

 private:
  std::vector<TupleTable> factors_;
  TupleTable products_;
};

}  // namespace splinecert
