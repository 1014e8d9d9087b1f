#include "dimension/vertices.hpp"

#include "exact/box_index.hpp"

namespace splinecert {
namespace {

bool precedes(const Box& a, const Box& b) {
  return std::ranges::lexicographical_compare(a, b, [](Interval x, Interval y) {
    return std::pair(x.low, x.high) < std::pair(y.low, y.high);
  });
}

}  // namespace

std::vector<Vertex> vertices(const Walls& walls, const Box& window) {
  std::vector<Box> crossings{window};
  for (Direction k = 0; k < window.size(); ++k) {
    std::vector<Box> near = walls.boxes(k);
    std::erase_if(near, [&](const Box& wall) { return !touches(wall, window); });
    const BoxIndex parallel(std::move(near));
    std::vector<Box> next;
    for (const Box& box : crossings) {
      parallel.for_each_touching(
          box, [&](Index wall) { next.push_back(intersection(box, parallel[wall])); });
    }
    sort_unique(next, precedes);
    crossings = std::move(next);
  }
  std::vector<Vertex> result(crossings.size());
  std::ranges::transform(crossings, result.begin(), lower_corner);
  return result;
}

int multiplicity_around(const Walls& walls, Direction k, const Box& box) {
  int greatest = 0;
  for (const Wall& wall : walls.in_plane(k, box[k].low)) {
    if (contains(wall.box, box)) {
      greatest = std::max(greatest, wall.multiplicity);
    }
  }
  return greatest;
}

}  // namespace splinecert
