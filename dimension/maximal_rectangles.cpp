// Quine's iterated consensus: join two mesh-rectangles along one direction, on what they share in
// the others, until no join is new. Any covered box is reached by such joins.

#include "dimension/maximal_rectangles.hpp"

namespace splinecert {
namespace {

void add_joins(const MeshRectangle& a, const MeshRectangle& b, std::vector<MeshRectangle>& joins) {
  for (Direction k = 0; k < a.box.size(); ++k) {
    MeshRectangle join{intersection(a.box, b.box), std::min(a.multiplicity, b.multiplicity)};
    join.box[k] = hull(a.box, b.box)[k];
    if (codimension(join.box) == 1 && !dominates(a, join) && !dominates(b, join)) {
      joins.push_back(join);
    }
  }
}

}  // namespace

std::vector<MeshRectangle> maximal_rectangles(std::vector<MeshRectangle> pending) {
  std::vector<MeshRectangle> rectangles;
  while (!pending.empty()) {
    const MeshRectangle next = pending.back();
    pending.pop_back();
    if (std::ranges::any_of(rectangles,
                            [&](const MeshRectangle& old) { return dominates(old, next); })) {
      continue;
    }
    std::erase_if(rectangles, [&](const MeshRectangle& old) { return dominates(next, old); });
    for (const MeshRectangle& old : rectangles) {
      if (touches(old.box, next.box)) {
        add_joins(old, next, pending);
      }
    }
    rectangles.push_back(next);
  }
  return rectangles;
}

}  // namespace splinecert
