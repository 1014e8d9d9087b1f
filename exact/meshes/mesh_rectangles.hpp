#pragma once

#include <bit>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "exact/boxes/box.hpp"
#include "exact/splines/bspline_table.hpp"

namespace splinecert {

/// A mesh-rectangle: a box that is a point in exactly one direction.
struct MeshRectangle {
  Box box;
  int multiplicity = 1;
};

/// Whether `b` adds nothing to `a`.
[[nodiscard]] inline bool dominates(const MeshRectangle& a, const MeshRectangle& b) {
  return a.multiplicity >= b.multiplicity && contains(a.box, b.box);
}

/// The mesh-rectangles of a mesh, by plane. They may overlap, and the largest multiplicity holds.
class MeshRectangles {
 public:
  explicit MeshRectangles(int directions) : planes_(directions), longest_(directions) {}

  /// Merges the mesh-rectangle with those that it extends or covers, which keeps each plane's list
  /// short.
  void add(MeshRectangle rectangle);

  /// Does the work with one more mesh-rectangle, which is then taken away again.
  void with(const MeshRectangle& rectangle, const std::function<void()>& work);

  [[nodiscard]] std::span<const MeshRectangle> in_plane(Direction k, KnotId knot) const;

  /// Of those in the plane with normal `k` through `box`, at least all that touch it.
  [[nodiscard]] std::span<const MeshRectangle> near(Direction k, const Box& box) const;

  /// The greatest multiplicity anywhere in a plane that has a mesh-rectangle.
  [[nodiscard]] int highest(Direction k, KnotId knot) const { return planes_[k][knot].highest; }

  /// How often the longest mesh-rectangles of a plane must be doubled to be as long as the longest
  /// of their direction. Refinement mostly adds them in this order.
  [[nodiscard]] int generation(Direction k, KnotId knot) const {
    const std::vector<Index>& tree = longest_[k];
    const auto ratio = static_cast<unsigned>(tree[1] / std::max(tree[(tree.size() / 2) + knot], 1));
    return std::numeric_limits<unsigned>::digits - std::countl_zero(ratio);
  }

  /// Visits the planes strictly within `box` whose mesh-rectangles are long enough to cover their
  /// section of it. The others are passed over many at a time.
  template <class Visitor>
  void for_each_long_plane(const Box& box, Direction k, Visitor visit) const {
    const std::vector<Index>& tree = longest_[k];
    const Index leaves = count(tree) / 2;
    const Index needed = along(k) == k ? 0 : box[along(k)].high - box[along(k)].low;
    for (KnotId knot = box[k].low + 1; knot < std::min(box[k].high, leaves);) {
      Index node = leaves + knot;
      Index planes = 1;
      if (tree[node] >= needed) {
        visit(knot);
      }
      for (; node % 2 == 0 && tree[node / 2] < needed; node /= 2) {
        planes *= 2;
      }
      knot += planes;
    }
  }

  [[nodiscard]] std::vector<Box> boxes(Direction k) const;
  [[nodiscard]] std::vector<Box> boxes() const;

  /// The least and the greatest multiplicity on the interior of a face; 0 where no mesh-rectangle
  /// is.
  [[nodiscard]] int least(const Box& face) const;
  [[nodiscard]] int greatest(const Box& face) const;

 private:
  struct Plane {
    std::vector<MeshRectangle> rectangles;  ///< By where they begin, in the direction `along`.
    std::vector<KnotId> reach;              ///< The furthest end of a mesh-rectangle up to each.
    int highest = 0;
  };

  /// A direction within the planes of this normal, if there is one.
  [[nodiscard]] Direction along(Direction k) const { return k == 0 && planes_.size() > 1 ? 1 : 0; }

  void note_stretch(Direction k, KnotId knot, Index length);

  std::vector<std::vector<Plane>> planes_;  ///< By direction and knot.
  /// For each direction a binary tree in an array, whose leaves are the planes: the longest stretch
  /// of mesh-rectangles without a gap.
  std::vector<std::vector<Index>> longest_;
};

/// The planes, within their supports, across which these B-splines change their polynomial.
[[nodiscard]] MeshRectangles knot_rectangles(const BSplineTable& bsplines, Terms terms);

}  // namespace splinecert
