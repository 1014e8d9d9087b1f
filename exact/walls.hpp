#pragma once

#include <span>
#include <vector>

#include "exact/box.hpp"
#include "exact/bspline_table.hpp"

namespace splinecert {

/// A mesh-rectangle: a box that is a point in exactly one direction.
struct Wall {
  Box box;
  int multiplicity = 1;
};

/// The mesh-rectangles of a mesh, by plane. They may overlap, and the largest multiplicity holds.
class Walls {
 public:
  explicit Walls(int directions) : planes_(directions) {}

  /// Merges the wall with those that it extends or covers, which keeps each plane's list short.
  void add(Wall wall);

  [[nodiscard]] std::span<const Wall> in_plane(Direction k, KnotId knot) const;
  [[nodiscard]] std::vector<Box> boxes(Direction k) const;
  [[nodiscard]] std::vector<Box> boxes() const;

  /// The least and the greatest multiplicity on the interior of a face; 0 where no wall is.
  [[nodiscard]] int least(const Box& face) const;
  [[nodiscard]] int greatest(const Box& face) const;

 private:
  std::vector<std::vector<std::vector<Wall>>> planes_;  ///< By direction and knot.
};

/// The planes, within their supports, across which these B-splines change their polynomial.
[[nodiscard]] Walls knot_walls(const BSplineTable& bsplines, Terms terms);

}  // namespace splinecert
