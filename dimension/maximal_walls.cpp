// Quine's iterated consensus: join two walls along one direction, on what they share in the others,
// until no join is new. Any covered box is reached by such joins.

#include "dimension/maximal_walls.hpp"

namespace splinecert {
namespace {

bool absorbs(const Wall& a, const Wall& b) {
  return a.multiplicity >= b.multiplicity && contains(a.box, b.box);
}

void add_joins(const Wall& a, const Wall& b, std::vector<Wall>& joins) {
  for (Direction k = 0; k < a.box.size(); ++k) {
    Wall join{intersection(a.box, b.box), std::min(a.multiplicity, b.multiplicity)};
    join.box[k] = hull(a.box, b.box)[k];
    if (codimension(join.box) == 1 && !absorbs(a, join) && !absorbs(b, join)) {
      joins.push_back(join);
    }
  }
}

}  // namespace

std::vector<Wall> maximal_walls(std::vector<Wall> pending) {
  std::vector<Wall> walls;
  while (!pending.empty()) {
    const Wall next = pending.back();
    pending.pop_back();
    if (std::ranges::any_of(walls, [&](const Wall& old) { return absorbs(old, next); })) {
      continue;
    }
    std::erase_if(walls, [&](const Wall& old) { return absorbs(next, old); });
    for (const Wall& old : walls) {
      if (touches(old.box, next.box)) {
        add_joins(old, next, pending);
      }
    }
    walls.push_back(next);
  }
  return walls;
}

}  // namespace splinecert
