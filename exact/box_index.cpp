#include "exact/box_index.hpp"

#include <limits>

namespace splinecert {

BoxIndex::Node BoxIndex::node_of(const Box& box, Index id) {
  Node node{.low = {}, .high = {}, .id = id, .next = kNone};
  for (Direction k = 0; k < std::min(box.size(), kLanes); ++k) {
    node.low[k] = box[k].low;
    node.high[k] = box[k].high;
  }
  return node;
}

void BoxIndex::add_subtree(std::span<Node> leaves, std::vector<Node>& nodes) {
  constexpr std::size_t kLeafSize = 6;
  Node bounds = leaves.front();
  std::array<Interval, kLanes> middles;
  middles.fill({std::numeric_limits<KnotId>::max(), std::numeric_limits<KnotId>::min()});
  for (const Node& leaf : leaves) {
    for (int lane = 0; lane < kLanes; ++lane) {
      const KnotId middle = leaf.low[lane] + leaf.high[lane];
      middles[lane] = {std::min(middles[lane].low, middle), std::max(middles[lane].high, middle)};
      bounds.low[lane] = std::min(bounds.low[lane], leaf.low[lane]);
      bounds.high[lane] = std::max(bounds.high[lane], leaf.high[lane]);
    }
  }
  bounds.id = kNone;
  const Index at = count(nodes);
  nodes.push_back(bounds);
  if (leaves.size() <= kLeafSize) {
    for (Node& leaf : leaves) {
      leaf.next = count(nodes) + 1;
      nodes.push_back(leaf);
    }
  } else {
    const auto spread = [](Interval range) { return range.high - range.low; };
    const auto lane = std::ranges::max_element(middles, {}, spread) - middles.begin();
    const std::size_t half = leaves.size() / 2;
    std::ranges::nth_element(leaves, leaves.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const Node& leaf) { return leaf.low[lane] + leaf.high[lane]; });
    add_subtree(leaves.first(half), nodes);
    add_subtree(leaves.subspan(half), nodes);
  }
  nodes[at].next = count(nodes);
}

std::span<const BoxIndex::Node> BoxIndex::nodes() const {
  if (size() == 0) {
    return {};
  }
  std::call_once(shared_->is_built, [&] {
    std::vector<Node> leaves(size());
    for (Index id = 0; id < size(); ++id) {
      leaves[id] = node_of((*this)[id], id);
    }
    shared_->nodes.reserve(leaves.size() * 5 / 3);
    add_subtree(leaves, shared_->nodes);
  });
  return shared_->nodes;
}

bool BoxIndex::any_meets(const Box& box) const {
  return search(box, 1, [](Index) { return true; });
}

std::vector<Box> BoxIndex::meeting(const Box& box) const {
  std::vector<Box> found;
  for_each_meeting(box, [&](Index id) { found.push_back((*this)[id]); });
  return found;
}

bool BoxIndex::any_contains(const Box& box) const {
  return search(box, 0, [&](Index id) { return contains((*this)[id], box); });
}

}  // namespace splinecert
