#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/disjoint_sets.hpp"
#include "exact/boxes/box_index.hpp"

namespace splinecert {

/// The tree of the cuts that made a partition, to find its pieces.
class Dissection {
 public:
  struct Piece {
    bool is_covered;
    Index number;  ///< Among the free or the covered ones.
  };

  // Nodes are added in preorder, the lower side first.
  Index add_cut(Direction normal, KnotId knot) { return add({normal, knot, kNone}); }
  void add_piece(Piece piece) { add({kNone, piece.is_covered ? 1 : 0, piece.number}); }

  /// The next node is the upper side of this cut.
  void begin_above(Index cut) { nodes_[cut].link = count(nodes_); }

  /// Whether `accept` holds for a piece that meets `box`, which must meet the whole.
  template <class Accept>
  [[nodiscard]] bool any_meeting(const Box& box, const Accept& accept, Index at = 0) const {
    while (nodes_[at].normal != kNone) {
      const auto [normal, knot, above] = nodes_[at];
      if (box[normal].high <= knot) {
        if (box[normal].low == knot) {
          return false;
        }
        ++at;
      } else if (box[normal].low < knot && any_meeting(box, accept, at + 1)) {
        return true;
      } else {
        at = above;
      }
    }
    return accept(Piece{nodes_[at].knot == 1, nodes_[at].link});
  }

 private:
  struct Node {
    Direction normal;  ///< kNone for a piece, whose knot is 1 if it is covered.
    KnotId knot;
    Index link;  ///< The upper side, or the piece's number.
  };

  Index add(Node node) {
    nodes_.push_back(node);
    return count(nodes_) - 1;
  }

  std::vector<Node> nodes_;
};

/// Boxes that fill a box without overlap.
struct Partition {
  std::vector<Box> free;     ///< No obstacle meets their interior.
  std::vector<Box> covered;  ///< Each lies in an obstacle.
  std::vector<Box> seams;    ///< Those cuts between the pieces that lie in no single obstacle.
  Dissection tree;
};

/// Cuts `box` until each piece is free or covered, without forming the grid of all coordinates.
///
/// Obstacles may overlap, and may be thin, like mesh-rectangles. `box` may be thin too: the work is
/// then done within its plane, and an obstacle in that plane can cover it.
[[nodiscard]] Partition partition(const Box& box, std::span<const Box> obstacles);

/// Boxes that do not overlap, or are equal, with neighbours joined in one direction after another.
[[nodiscard]] std::vector<Box> merged(std::vector<Box> boxes);

/// The connected components of a few closed boxes.
[[nodiscard]] Classes touching_components(std::span<const Box> boxes);

/// The connected components of many boxes, where two that touch are joined if `joins(contact)`.
[[nodiscard]] Classes components(const BoxIndex& boxes,
                                 const std::function<bool(const Box&)>& joins);

}  // namespace splinecert
