#pragma once

#include <span>
#include <vector>

#include "base/disjoint_sets.hpp"
#include "exact/boxes/box_index.hpp"

namespace splinecert {

using TileId = Index;
using CellId = Index;

/// Where a tile meets another one, or the outside, in a whole side or a part of one.
struct Face {
  Box box;
  TileId below = kNone;
  TileId above = kNone;
};

/// A domain divided into cells. A cell carries one polynomial. Mostly it is one box, but what a
/// finer level leaves of it may need several. A *tile* is one of those boxes.
class Tiling {
 public:
  Tiling() = default;

  /// The tiles do not overlap; together with the `gaps` they fill `bounds`.
  Tiling(const Box& bounds, std::vector<Box> tiles, Classes cells, std::vector<Box> gaps = {});

  /// Each tile is a cell.
  Tiling(const Box& bounds, std::vector<Box> tiles, std::vector<Box> gaps = {});

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] const BoxIndex& tiles() const { return tiles_; }
  [[nodiscard]] const BoxIndex& gaps() const { return gaps_; }
  [[nodiscard]] Index cell_count() const { return cells_.size; }
  [[nodiscard]] CellId cell_of(TileId tile) const { return cells_.of[tile]; }
  [[nodiscard]] std::span<const TileId> tiles_of(CellId cell) const { return members_[cell]; }
  [[nodiscard]] std::vector<Box> boxes_of(CellId cell) const;

  /// Boxes that fill the part of `box` within the domain.
  [[nodiscard]] std::vector<Box> clip(const Box& box) const;

  /// Whether a smoothness condition can hold where two tiles touch: in a face, or in an edge or a
  /// corner with a part around which no cell is missing.
  [[nodiscard]] bool is_surrounded(const Box& contact) const;
  [[nodiscard]] bool are_joined(TileId a, TileId b) const {
    return cell_of(a) == cell_of(b) || is_surrounded(intersection(tiles_[a], tiles_[b]));
  }

  /// The faces of one tile.
  [[nodiscard]] std::vector<Face> faces_of(TileId tile) const;

  /// In ascending order.
  [[nodiscard]] std::vector<TileId> tiles_touching(const Box& box) const;

  /// Visits each face of the tiling once.
  template <class Visitor>
  void for_each_face(Visitor visit) const {
    for_each_face_around(bounds_, visit);
  }

  /// At least those that touch the window.
  template <class Visitor>
  void for_each_face_around(const Box& window, Visitor visit) const {
    for (const TileId tile : tiles_touching(window)) {
      for (const Face& face : faces_of(tile)) {
        if (face.below == tile || face.below == kNone) {
          visit(face);
        }
      }
    }
  }

 private:
  Box bounds_;
  BoxIndex tiles_;
  BoxIndex gaps_;
  Classes cells_;
  Lists<TileId> members_;
};

}  // namespace splinecert
