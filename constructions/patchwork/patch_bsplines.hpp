#pragma once

#include <vector>

#include "constructions/patchwork/patchwork.hpp"

namespace splinecert {

using PatchBSplineId = Index;

/// The patch B-splines of Engleitner and Jüttler (2019), (2): each B-spline of a patch, cut to a
/// connected part of its support there. They are numbered by patch, and then by B-spline.
class PatchBSplines {
 public:
  explicit PatchBSplines(const Patchwork& patchwork);

  [[nodiscard]] Index size() const { return count(patch_); }
  [[nodiscard]] Interval of_patch(PatchId patch) const {
    return {first_[patch], first_[patch + 1]};
  }
  [[nodiscard]] PatchId patch(PatchBSplineId id) const { return patch_[id]; }
  [[nodiscard]] const MultiIndex& index(PatchBSplineId id) const { return index_[id]; }
  [[nodiscard]] Box support(PatchBSplineId id) const {
    return patchwork_.support(patch(id), index(id));
  }

  /// The boxes of the patchwork on which it lives.
  [[nodiscard]] std::span<const Index> boxes(PatchBSplineId id) const { return boxes_[id]; }

  /// The one that a B-spline which overlaps a box of its patch has there.
  [[nodiscard]] PatchBSplineId on_box(Index box, const MultiIndex& bspline) const {
    return on_box_[slot(box, bspline)];
  }

 private:
  [[nodiscard]] Index slot(Index box, const MultiIndex& bspline) const;

  const Patchwork& patchwork_;
  std::vector<Box> ranges_;  ///< Of the B-splines on each box.
  std::vector<Index> first_slot_{0};
  std::vector<PatchBSplineId> on_box_;
  std::vector<PatchBSplineId> first_{0};
  std::vector<PatchId> patch_;
  std::vector<MultiIndex> index_;
  Lists<Index> boxes_;
};

}  // namespace splinecert
