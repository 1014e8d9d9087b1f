#pragma once

#include "base/first_use.hpp"
#include "constructions/hierarchical/hierarchy.hpp"

namespace splinecert {

/// The univariate refinement matrices of a hierarchy, each made when first asked for.
/// Several threads may ask at once.
class Refinements {
 public:
  explicit Refinements(const Hierarchy& hierarchy)
      : hierarchy_(hierarchy), known_(hierarchy.levels() * hierarchy.bounds.size()) {}

  [[nodiscard]] const Hierarchy& hierarchy() const { return hierarchy_; }

  /// A B-spline of this level in those of the next that live on the parameter domain. It must meet
  /// the domain of its own level.
  [[nodiscard]] VectorView children(int level, Direction k, Index parent) const;

 private:
  struct Known {
    FirstUse making;
    Interval parents;  ///< The first and the last for which they are known.
    Matrix children;   ///< A row for each parent.
  };

  const Hierarchy& hierarchy_;
  mutable std::vector<Known> known_;  ///< By level, then direction.
};

}  // namespace splinecert
