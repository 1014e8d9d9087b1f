#include "verifier/boxes.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace splinecert::verifier {

bool touches(const Box& a, const Box& b) {
  return std::ranges::equal(a.low, b.high, std::less_equal<>()) &&
         std::ranges::equal(b.low, a.high, std::less_equal<>());
}

bool contains(const Box& outer, const Box& inner) {
  return std::ranges::equal(outer.low, inner.low, std::less_equal<>()) &&
         std::ranges::equal(inner.high, outer.high, std::less_equal<>());
}

bool enters(const Box& other, const Box& box) {
  for (int k = 0; k < kDirections; ++k) {
    if (!box.is_flat(k) && (other.high[k] <= box.low[k] || box.high[k] <= other.low[k])) {
      return false;
    }
  }
  return touches(other, box);
}

Box intersection(Box a, const Box& b) {
  std::ranges::transform(a.low, b.low, a.low.begin(), std::ranges::max);
  std::ranges::transform(a.high, b.high, a.high.begin(), std::ranges::min);
  return a;
}

Box hull(Box a, const Box& b) {
  std::ranges::transform(a.low, b.low, a.low.begin(), std::ranges::min);
  std::ranges::transform(a.high, b.high, a.high.begin(), std::ranges::max);
  return a;
}

std::vector<Box> difference(Box box, const Box& removed) {
  if (!enters(removed, box)) {
    return {box};
  }
  std::vector<Box> pieces;
  for (int k = 0; k < kDirections; ++k) {
    if (box.low[k] < removed.low[k]) {
      pieces.emplace_back(box).high[k] = removed.low[k];
      box.low[k] = removed.low[k];
    }
    if (removed.high[k] < box.high[k]) {
      pieces.emplace_back(box).low[k] = removed.high[k];
      box.high[k] = removed.high[k];
    }
  }
  return pieces;
}

BoxTree::BoxTree(const std::vector<Box>& boxes, Budget& budget)
    : budget_(budget), order_(boxes.size()), hulls_(2 * std::bit_ceil(boxes.size())) {
  std::iota(order_.begin(), order_.end(), 0);
  if (!boxes.empty()) {
    build(boxes, 1, 0, count(boxes));
  }
}

void BoxTree::build(const std::vector<Box>& boxes, int node, int begin, int end) {
  hulls_[node] = boxes[order_[begin]];
  if (end - begin == 1) {
    return;
  }
  Box corners{hulls_[node].low, hulls_[node].low};
  for (int i = begin; i < end; ++i) {
    const Box& box = boxes[order_[i]];
    hulls_[node] = hull(hulls_[node], box);
    corners = hull(corners, {box.low, box.low});
  }
  Tuple spread{};
  std::ranges::transform(corners.high, corners.low, spread.begin(), std::minus<>());
  const auto widest = std::ranges::max_element(spread) - spread.begin();
  const int middle = std::midpoint(begin, end);
  std::ranges::nth_element(order_.begin() + begin, order_.begin() + middle, order_.begin() + end,
                           {}, [&](int i) { return boxes[i].low[widest]; });
  build(boxes, 2 * node, begin, middle);
  build(boxes, (2 * node) + 1, middle, end);
}

std::vector<int> BoxTree::touching(const Box& box) const {
  std::vector<int> found;
  search(box, 1, 0, count(order_), found);
  return found;
}

void BoxTree::search(const Box& box, int node, int begin, int end, std::vector<int>& found) const {
  budget_.spend(1);
  if (begin == end || !touches(hulls_[node], box)) {
    return;
  }
  if (end - begin == 1) {
    found.push_back(order_[begin]);
    return;
  }
  search(box, 2 * node, begin, std::midpoint(begin, end), found);
  search(box, (2 * node) + 1, std::midpoint(begin, end), end, found);
}

}  // namespace splinecert::verifier
