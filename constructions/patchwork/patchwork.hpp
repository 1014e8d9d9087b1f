#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "constructions/condition.hpp"
#include "constructions/hierarchical/hierarchy.hpp"

namespace splinecert {

using PatchId = int;  ///< Also its level.

/// Where a box of one patch touches a box of another, if only in a point.
struct Contact {
  Box box;
  Index own;  ///< The boxes, by their numbers in the patchwork.
  Index other;
  PatchId with;
};

/// Where a patch B-spline breaks IPC and SIC.
struct TraceFindings {
  std::optional<Counterexample> separate_patches;
  std::optional<Counterexample> separate_traces;
};

/// Patches that fill a box, each with a tensor-product space. The spaces need not be nested.
class Patchwork {
 public:
  /// Throws InputError unless the patches fill the knots' range without overlap, and all splines
  /// are continuous, with open ends.
  explicit Patchwork(const PatchworkDescription& description);

  /// The rings of a hierarchy. Throws UndefinedConstruction unless its splines are such.
  explicit Patchwork(const Hierarchy& hierarchy);

  [[nodiscard]] const Axes& axes() const { return axes_; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] int patches() const { return count(levels_.basis_of); }
  [[nodiscard]] const TensorBasis& basis(PatchId patch) const { return levels_.basis(patch); }
  [[nodiscard]] Index space_of(PatchId patch) const { return levels_.basis_of[patch]; }
  [[nodiscard]] const BoxIndex& boxes() const { return boxes_; }
  [[nodiscard]] std::span<const Index> boxes_of(PatchId patch) const { return boxes_of_[patch]; }
  [[nodiscard]] PatchId owner(Index box) const { return owners_.of[box]; }
  [[nodiscard]] std::span<const Contact> contacts_of(Index box) const { return contacts_[box]; }

  /// Whether the first patch's space lies in the second one's.
  [[nodiscard]] bool is_nested(PatchId coarse, PatchId fine) const;

  /// The indices of a patch's B-splines that overlap it, the first direction fastest.
  [[nodiscard]] std::vector<MultiIndex> bsplines_on(PatchId patch) const;
  [[nodiscard]] Box support(PatchId patch, const MultiIndex& bspline) const;

  /// In ascending order, those that share interior points with the box.
  [[nodiscard]] std::vector<PatchId> overlapped_by(const Box& box) const;

  /// The last earlier patch whose contact with `patch` has a point in the open `support`, or
  /// kNone.
  [[nodiscard]] PatchId last_constraint(PatchId patch, const Box& support) const;

  [[nodiscard]] Mesh mesh() const;

  /// Kept here, since both the DPB-splines and the report's conditions ask.
  [[nodiscard]] const Once<TraceFindings>& trace_findings() const { return compared_->traces; }

 private:
  void index(const std::vector<std::vector<Box>>& regions);

  Axes axes_;
  Box bounds_;
  LevelSmoothness levels_;
  std::shared_ptr<const Once<Mesh>> kept_mesh_;  ///< Shared with its hierarchy.
  BoxIndex boxes_;
  Classes owners_;
  Lists<Index> boxes_of_;
  Lists<Contact> contacts_;
  struct Compared {
    std::mutex mutex;
    TupleTable pairs;  ///< Of spaces.
    std::vector<bool> are_nested;
    Once<TraceFindings> traces;
  };
  std::shared_ptr<Compared> compared_ = std::make_shared<Compared>();
};

}  // namespace splinecert
