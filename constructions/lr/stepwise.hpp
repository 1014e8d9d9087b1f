#pragma once

#include "constructions/description.hpp"
#include "exact/boxes/box_index.hpp"

namespace splinecert {

/// The LR B-splines, without weights, of a mesh that grows by one split at a time.
class StepwiseRefinement {
 public:
  struct Change {
    std::vector<BSplineId> removed;
    std::vector<BSplineId> added;
  };

  /// Starts from the tensor mesh. The axes hold the knots of all splits to come.
  StepwiseRefinement(const LrDescription& description, const Axes& axes);

  /// Goes on from the LR B-splines of a box mesh, which keep their numbers.
  explicit StepwiseRefinement(const System& system);

  /// The mesh-rectangle must be a valid split of the mesh so far.
  Change insert(const MeshRectangle& rectangle);

  /// Shows `look` what a split would change, while the mesh-rectangles include it.
  void try_out(const MeshRectangle& rectangle, const std::function<void(const Change&)>& look);

  [[nodiscard]] const MeshRectangles& rectangles() const { return rectangles_; }
  [[nodiscard]] const BSplineTable& bsplines() const { return bsplines_; }
  /// Other B-splines may be added to the table.
  [[nodiscard]] BSplineTable& bsplines() { return bsplines_; }
  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] bool is_present(BSplineId id) const {
    return id < count(is_present_) && is_present_[id];
  }

  /// The parts into which these B-splines of the table fall, but for those that are present. In a
  /// trial, the parts are those with its split, and the present ones those without.
  [[nodiscard]] std::vector<BSplineId> absent_parts(std::span<const BSplineId> wholes);

  /// The present B-splines whose supports touch the box.
  [[nodiscard]] std::vector<BSplineId> touching(const Box& box) const;

 private:
  /// B-splines that came at about the same time. Each batch is less than half the one before.
  struct Batch {
    std::vector<BSplineId> ids;
    BoxIndex supports;
  };

  /// Of the latest split, which lies in this box.
  [[nodiscard]] Change change_by(const Box& split);
  void file(std::vector<BSplineId> ids);
  /// Appends the B-splines on these knots in direction `k` that are otherwise like this one.
  void append_parts(BSplineId id, Direction k, std::span<const KnotId> knots,
                    std::vector<BSplineId>& parts);
  /// Whether the split on trial may have brought one of these knots to the B-spline.
  [[nodiscard]] bool is_on_trial(BSplineId id, Direction k, std::span<const KnotId> knots) const;

  BSplineTable bsplines_;
  MeshRectangles rectangles_;
  std::vector<bool> is_present_;  ///< By B-spline. One that was split never returns.
  /// By B-spline: known to fall into present ones. It always will, so it is never split again.
  std::vector<bool> is_spanned_;
  std::optional<Box> trial_;
  std::vector<Batch> batches_;
  Index size_ = 0;
};

}  // namespace splinecert
