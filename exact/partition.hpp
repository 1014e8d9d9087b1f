#pragma once

#include <functional>
#include <span>
#include <vector>

#include "exact/box_index.hpp"
#include "exact/disjoint_sets.hpp"

namespace splinecert {

/// Boxes that fill a box without overlap.
struct Partition {
  std::vector<Box> free;     ///< No obstacle meets their interior.
  std::vector<Box> covered;  ///< Each lies in an obstacle.
  std::vector<Box> seams;    ///< Those cuts between the pieces that lie in no single obstacle.
};

/// Cuts `box` until each piece is free or covered, without forming the grid of all coordinates.
///
/// Obstacles may overlap, and may be thin, like walls. `box` may be thin too: the work is then
/// done within its plane, and an obstacle in that plane can cover it.
[[nodiscard]] Partition partition(const Box& box, std::span<const Box> obstacles);

/// The connected components of a few closed boxes.
[[nodiscard]] Classes touching_components(std::span<const Box> boxes);

/// The connected components of many boxes, where two that touch are joined if `joins(contact)`.
[[nodiscard]] Classes components(const BoxIndex& boxes,
                                 const std::function<bool(const Box&)>& joins);

}  // namespace splinecert
