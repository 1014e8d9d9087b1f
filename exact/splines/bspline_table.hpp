#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/tuple_table.hpp"
#include "exact/boxes/axes.hpp"
#include "exact/splines/spline_basis.hpp"

namespace splinecert {

using FactorId = Index;  ///< A univariate B-spline, within its direction.
using BSplineId = Index;

/// A function as a combination of B-splines: each index is a BSplineId, each value its weight.
using Terms = VectorView;

/// A weighted tensor-product B-spline in the user's coordinates.
struct WeightedBSpline {
  std::vector<KnotValues> knots;
  Rational weight = 1;
  std::optional<Index> patch{};  ///< Whose coordinates those are, if there are several.
};

[[nodiscard]] ParameterBox support_of(const std::vector<KnotValues>& knots);

/// Numbers tensor-product B-splines, and their univariate factors, of which few differ.
/// A copy costs nothing until it grows.
class BSplineTable {
 public:
  BSplineTable() : BSplineTable(0) {}
  explicit BSplineTable(int directions)
      : tables_(std::make_shared<std::vector<TupleTable>>(directions + 1)),
        directions_(directions) {}

  FactorId intern_factor(Direction k, std::span<const KnotId> knots) { return intern_in(k, knots); }
  BSplineId intern(const MultiIndex& factors) { return intern_in(directions_, factors); }
  BSplineId intern(const TensorBasis& basis, const MultiIndex& index);
  BSplineId intern(const std::vector<KnotValues>& knots, const Axes& axes);

  [[nodiscard]] int directions() const { return directions_; }
  [[nodiscard]] Index size() const { return table(directions_).size(); }
  [[nodiscard]] Index factor_count(Direction k) const { return table(k).size(); }

  // These spans are valid until the table grows.
  [[nodiscard]] std::span<const FactorId> factors(BSplineId id) const {
    return table(directions_)[id];
  }
  [[nodiscard]] std::span<const KnotId> factor_knots(Direction k, FactorId factor) const {
    return table(k)[factor];
  }
  [[nodiscard]] std::span<const KnotId> knots(BSplineId id, Direction k) const {
    return factor_knots(k, factors(id)[k]);
  }

  [[nodiscard]] Degree degree(BSplineId id) const;
  [[nodiscard]] Box support(BSplineId id) const;
  [[nodiscard]] std::vector<KnotValues> value_of(BSplineId id, const Axes& axes) const;

  /// Whether the basis spans it, strictly within the box.
  [[nodiscard]] bool is_spline_of(BSplineId id, const TensorBasis& basis, const Box& box) const;

  /// The bounding box of at least one term.
  [[nodiscard]] Box support(Terms terms) const;

  [[nodiscard]] Rational evaluate(Terms terms, const Axes& axes, const ParameterPoint& point) const;

 private:
  [[nodiscard]] const TupleTable& table(int number) const { return (*tables_)[number]; }

  Index intern_in(int number, std::span<const Index> tuple) {
    if (tables_.use_count() > 1) {
      if (const Index known = table(number).find(tuple); known != kNone) {
        return known;
      }
      tables_ = std::make_shared<std::vector<TupleTable>>(*tables_);
    }
    return (*tables_)[number].intern(tuple);
  }

  std::shared_ptr<std::vector<TupleTable>> tables_;  ///< Each direction's factors, then products.
  int directions_;
};

/// Takes B-splines from one table to another, and looks up each factor only once.
class FactorMap {
 public:
  /// If given, `knots[k]` has the new number of each knot.
  FactorMap(const BSplineTable& from, BSplineTable& to,
            std::vector<std::vector<KnotId>> knots = {});

  [[nodiscard]] MultiIndex factors(BSplineId id);
  BSplineId intern(BSplineId id) { return to_.intern(factors(id)); }

 private:
  const BSplineTable& from_;
  BSplineTable& to_;
  std::vector<std::vector<KnotId>> knots_;
  std::vector<std::vector<FactorId>> known_;
};

}  // namespace splinecert
