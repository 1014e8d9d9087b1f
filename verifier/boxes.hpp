#pragma once

// Closed boxes whose coordinates are the numbers of knots. Unused directions are from 0 to 0.

#include <array>
#include <vector>

#include "verifier/failure.hpp"

namespace splinecert::verifier {

inline constexpr int kDirections = 8;
using Tuple = std::array<int, kDirections>;

struct Box {
  Tuple low{};
  Tuple high{};

  [[nodiscard]] bool is_flat(int k) const { return low[k] == high[k]; }
};

[[nodiscard]] bool touches(const Box& a, const Box& b);
[[nodiscard]] bool contains(const Box& outer, const Box& inner);

/// Whether `other` has a point in the relative interior of `box`.
[[nodiscard]] bool enters(const Box& other, const Box& box);

[[nodiscard]] Box intersection(Box a, const Box& b);
[[nodiscard]] Box hull(Box a, const Box& b);

/// Boxes as flat as `box` that fill what `removed` leaves of it.
[[nodiscard]] std::vector<Box> difference(Box box, const Box& removed);

/// Visits the tuples in the box, which must not be empty.
template <class Visitor>
void for_each_tuple(const Box& range, Visitor visit) {
  Tuple tuple = range.low;
  for (int k = 0; k < kDirections;) {
    visit(tuple);
    for (k = 0; k < kDirections && ++tuple[k] > range.high[k]; ++k) {
      tuple[k] = range.low[k];
    }
  }
}

/// A binary tree of bounding boxes.
class BoxTree {
 public:
  BoxTree(const std::vector<Box>& boxes, Budget& budget);

  /// The numbers of the boxes that share a point with this one. Near boxes tend to come together.
  [[nodiscard]] std::vector<int> touching(const Box& box) const;

 private:
  void build(const std::vector<Box>& boxes, int node, int begin, int end);
  void search(const Box& box, int node, int begin, int end, std::vector<int>& found) const;

  Budget& budget_;
  std::vector<int> order_;
  std::vector<Box> hulls_;  ///< The children of node n are 2n and 2n + 1.
};

}  // namespace splinecert::verifier
