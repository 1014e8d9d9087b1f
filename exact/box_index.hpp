#pragma once

#include <array>
#include <span>
#include <vector>

#include "exact/box.hpp"

namespace splinecert {

/// A fixed list of boxes, with a bounding-box tree to search them.
class BoxIndex {
 public:
  BoxIndex() = default;
  explicit BoxIndex(std::vector<Box> boxes);

  [[nodiscard]] Index size() const { return count(boxes_); }
  [[nodiscard]] const Box& operator[](Index id) const { return boxes_[id]; }
  [[nodiscard]] std::span<const Box> boxes() const { return boxes_; }

  /// Whether `accept(id)` holds for a box that is `near`. Whatever contains such a box must be
  /// near too.
  template <class Near, class Accept>
  [[nodiscard]] bool search(Near near, Accept accept) const {
    std::array<Index, 64> pending;  // NOLINT(*-member-init): a stack, filled as it is used
    Index depth = 0;
    if (!nodes_.empty()) {
      pending[depth++] = 0;
    }
    while (depth > 0) {
      const Index at = pending[--depth];
      const Node& node = nodes_[at];
      if (!near(node.bounds)) {
        continue;
      }
      if (node.second_child != kNone) {
        pending[depth++] = node.second_child;
        pending[depth++] = at + 1;
        continue;
      }
      for (Index i = node.begin; i < node.end; ++i) {
        if (near(boxes_[order_[i]]) && accept(order_[i])) {
          return true;
        }
      }
    }
    return false;
  }

  template <class Near, class Visitor>
  void for_each(Near near, Visitor visit) const {
    static_cast<void>(search(near, [&](Index id) {
      visit(id);
      return false;
    }));
  }

  template <class Visitor>
  void for_each_touching(const Box& box, Visitor visit) const {
    for_each([&](const Box& other) { return touches(box, other); }, visit);
  }

  /// Here, and in the next two, the listed boxes must have full dimension.
  template <class Visitor>
  void for_each_meeting(const Box& box, Visitor visit) const {
    for_each([&](const Box& other) { return meets(box, other); }, visit);
  }

  [[nodiscard]] bool any_meets(const Box& box) const;
  [[nodiscard]] std::vector<Box> meeting(const Box& box) const;

 private:
  struct Node {
    Box bounds;
    Index begin;  ///< Its boxes, in `order_`.
    Index end;
    Index second_child;  ///< The first one follows its parent.
  };

  void build(Index begin, Index end);

  std::vector<Box> boxes_;
  std::vector<Index> order_;
  std::vector<Node> nodes_;
};

}  // namespace splinecert
