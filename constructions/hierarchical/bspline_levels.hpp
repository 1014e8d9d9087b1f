#pragma once

#include <vector>

#include "constructions/hierarchical/generating_systems.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "exact/bspline_table.hpp"

namespace splinecert {

/// The tensor-product B-splines of each level, as far as they live on the parameter domain.
/// Within a level they are numbered by their indices, the first direction fastest.
class BSplineLevels final : public GeneratingSystems {
 public:
  explicit BSplineLevels(const Hierarchy& hierarchy);

  [[nodiscard]] int levels() const override { return hierarchy_.levels(); }
  [[nodiscard]] std::vector<GeneratorId> candidates(int level) override;
  [[nodiscard]] Placement placement(GeneratorId generator) override;
  [[nodiscard]] Vector children(GeneratorId generator) override;

  [[nodiscard]] int level_of(GeneratorId generator) const { return generators_[generator].back(); }
  [[nodiscard]] BSplineId intern(GeneratorId generator, BSplineTable& bsplines) const;
  [[nodiscard]] Box support(GeneratorId generator) const;

  /// In the order of numbering, the B-splines of a level that meet a domain.
  [[nodiscard]] std::vector<GeneratorId> meeting(int level, const Region& domain);

 private:
  [[nodiscard]] GeneratorId generator(int level, const MultiIndex& index);
  [[nodiscard]] std::vector<GeneratorId> in_order(int level, std::vector<MultiIndex> indices);
  [[nodiscard]] const Matrix& refinement(int level, Direction k);

  const Hierarchy& hierarchy_;
  TupleTable generators_;  ///< The index in each direction, then the level.
  std::vector<std::vector<Matrix>>
      refinements_;  ///< By level and direction; a row for each parent.
};

}  // namespace splinecert
