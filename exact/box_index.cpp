#include "exact/box_index.hpp"

#include <limits>

namespace splinecert {

BoxIndex::BoxIndex(std::vector<Box> boxes) : boxes_(std::move(boxes)), order_(all_indices(size())) {
  if (!boxes_.empty()) {
    build(0, size());
  }
}

void BoxIndex::build(Index begin, Index end) {
  constexpr Index kLeafSize = 6;
  const auto middle_of = [&](Index id, Direction k) {
    return boxes_[id][k].low + boxes_[id][k].high;
  };
  Box bounds = boxes_[order_[begin]];
  Box middles(bounds.size(),
              {std::numeric_limits<KnotId>::max(), std::numeric_limits<KnotId>::min()});
  for (Index i = begin; i < end; ++i) {
    bounds = hull(bounds, boxes_[order_[i]]);
    for (Direction k = 0; k < bounds.size(); ++k) {
      const KnotId middle = middle_of(order_[i], k);
      middles[k] = {std::min(middles[k].low, middle), std::max(middles[k].high, middle)};
    }
  }
  const Index at = count(nodes_);
  nodes_.push_back({.bounds = bounds, .begin = begin, .end = end, .second_child = kNone});
  if (end - begin <= kLeafSize) {
    return;
  }
  const auto spread = [](Interval range) { return range.high - range.low; };
  const auto widest =
      static_cast<Direction>(std::ranges::max_element(middles, {}, spread) - middles.begin());
  const Index half = begin + ((end - begin) / 2);
  std::nth_element(order_.begin() + begin, order_.begin() + half, order_.begin() + end,
                   [&](Index a, Index b) { return middle_of(a, widest) < middle_of(b, widest); });
  build(begin, half);
  nodes_[at].second_child = count(nodes_);
  build(half, end);
}

bool BoxIndex::any_meets(const Box& box) const {
  return search([&](const Box& other) { return meets(box, other); }, [](Index) { return true; });
}

std::vector<Box> BoxIndex::meeting(const Box& box) const {
  std::vector<Box> found;
  for_each_meeting(box, [&](Index id) { found.push_back(boxes_[id]); });
  return found;
}

}  // namespace splinecert
