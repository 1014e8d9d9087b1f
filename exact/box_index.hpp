#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "exact/box.hpp"

namespace splinecert {

/// A fixed list of boxes, with a bounding-box tree that is made when they are first searched.
/// Several threads may search at once.
class BoxIndex {
 public:
  BoxIndex() : BoxIndex(std::vector<Box>()) {}
  explicit BoxIndex(std::vector<Box> boxes) : shared_(std::make_shared<Shared>()) {
    shared_->boxes = std::move(boxes);
  }

  [[nodiscard]] Index size() const { return count(shared_->boxes); }
  [[nodiscard]] const Box& operator[](Index id) const { return shared_->boxes[id]; }
  [[nodiscard]] std::span<const Box> boxes() const { return shared_->boxes; }

  template <class Visitor>
  void for_each_touching(const Box& box, Visitor visit) const {
    for_each(box, 0, visit);
  }

  /// Here, and in the next two, the listed boxes must have full dimension.
  template <class Visitor>
  void for_each_meeting(const Box& box, Visitor visit) const {
    for_each(box, 1, visit);
  }

  [[nodiscard]] bool any_meets(const Box& box) const;
  [[nodiscard]] std::vector<Box> meeting(const Box& box) const;
  [[nodiscard]] bool any_contains(const Box& box) const;

 private:
  /// The tree knows only the first directions, which keeps a node within half a cache line.
  static constexpr int kLanes = 3;

  struct Node {
    std::array<KnotId, kLanes> low;
    std::array<KnotId, kLanes> high;
    Index id;    ///< Of a box; kNone for the bounds around those that follow.
    Index next;  ///< Where its subtree ends.
  };

  /// Copies share this, since it never changes.
  struct Shared {
    std::vector<Box> boxes;
    std::once_flag is_built;
    std::vector<Node> nodes;  ///< In preorder.
  };

  [[nodiscard]] static Node node_of(const Box& box, Index id);
  static void add_subtree(std::span<Node> leaves, std::vector<Node>& nodes);
  [[nodiscard]] std::span<const Node> nodes() const;

  /// Whether `accept(id)` holds for a box that reaches `depth` knots into `box` from each side.
  template <class Accept>
  [[nodiscard]] bool search(const Box& box, Index depth, Accept accept) const {
    Node limit{};
    for (Direction k = 0; k < std::min(box.size(), kLanes); ++k) {
      limit.low[k] = box[k].high - depth;
      limit.high[k] = box[k].low + depth;
    }
    const auto reaches_in_the_rest = [&](const Box& other) {
      return box.size() <= kLanes || (depth == 0 ? touches(box, other) : meets(box, other));
    };
    const std::span<const Node> tree = nodes();
    for (Index at = 0; at < count(tree);) {
      const Node& node = tree[at];
      KnotId signs = 0;
      for (int lane = 0; lane < kLanes; ++lane) {
        signs |= (limit.low[lane] - node.low[lane]) | (node.high[lane] - limit.high[lane]);
      }
      if (signs < 0) {
        at = node.next;
      } else if (node.id != kNone && reaches_in_the_rest((*this)[node.id]) && accept(node.id)) {
        return true;
      } else {
        ++at;
      }
    }
    return false;
  }

  template <class Visitor>
  void for_each(const Box& box, Index depth, Visitor& visit) const {
    static_cast<void>(search(box, depth, [&](Index id) {
      visit(id);
      return false;
    }));
  }

  std::shared_ptr<Shared> shared_;
};

}  // namespace splinecert
