#include "exact/meshes/tiling.hpp"

#include "exact/boxes/partition.hpp"

namespace splinecert {

Tiling::Tiling(const Box& bounds, std::vector<Box> tiles, Classes cells, std::vector<Box> gaps)
    : bounds_(bounds),
      tiles_(std::move(tiles)),
      gaps_(std::move(gaps)),
      cells_(std::move(cells)),
      members_(cells_.members()) {}

Tiling::Tiling(const Box& bounds, std::vector<Box> tiles, std::vector<Box> gaps)
    : bounds_(bounds),
      tiles_(std::move(tiles)),
      gaps_(std::move(gaps)),
      cells_{.size = tiles_.size(), .of = all_indices(tiles_.size())},
      members_(cells_.members()) {}

std::vector<Box> Tiling::boxes_of(CellId cell) const {
  std::vector<Box> boxes;
  for (const TileId tile : tiles_of(cell)) {
    boxes.push_back(tiles_[tile]);
  }
  return boxes;
}

std::vector<TileId> Tiling::tiles_touching(const Box& box) const {
  if (contains(box, bounds_)) {
    return all_indices(tiles_.size());
  }
  std::vector<TileId> found;
  tiles_.for_each_touching(box, [&](TileId tile) { found.push_back(tile); });
  std::ranges::sort(found);
  return found;
}

std::vector<Box> Tiling::clip(const Box& box) const {
  if (!meets(box, bounds_)) {
    return {};
  }
  const Box inside = intersection(box, bounds_);
  return gaps_.any_meets(inside) ? partition(inside, gaps_.meeting(inside)).free
                                 : std::vector{inside};
}

bool Tiling::is_surrounded(const Box& contact) const {
  if (gaps_.size() == 0 || codimension(contact) <= 1) {
    return true;
  }
  std::vector<Box> near;
  gaps_.for_each_touching(contact, [&](Index gap) { near.push_back(gaps_[gap]); });
  return near.empty() || !partition(contact, near).free.empty();
}

std::vector<Face> Tiling::faces_of(TileId tile) const {
  const Box& box = tiles_[tile];
  std::vector<Face> faces;
  const auto add = [&](const Box& contact, TileId other) {
    if (codimension(contact) == 1) {
      const Direction k = normal_of(contact);
      const bool on_top = contact[k].low == box[k].high;
      faces.push_back(
          {.box = contact, .below = on_top ? tile : other, .above = on_top ? other : tile});
    }
  };
  tiles_.for_each_touching(box,
                           [&](TileId other) { add(intersection(box, tiles_[other]), other); });
  gaps_.for_each_touching(box, [&](Index gap) { add(intersection(box, gaps_[gap]), kNone); });
  for (Direction k = 0; k < box.size(); ++k) {
    for (const KnotId side : {box[k].low, box[k].high}) {
      if (!bounds_[k].surrounds(side)) {
        add(section(box, k, side), kNone);
      }
    }
  }
  return faces;
}

}  // namespace splinecert
