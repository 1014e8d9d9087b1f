#pragma once

#include <vector>

#include "base/once.hpp"
#include "constructions/description.hpp"
#include "constructions/hierarchical/generating_systems.hpp"
#include "constructions/hierarchical/level_knots.hpp"
#include "exact/boxes/partition.hpp"
#include "exact/meshes/mesh.hpp"

namespace splinecert {

/// A union of boxes within the parameter domain, and its complement there, both without overlap.
class Region {
 public:
  Region(const Box& bounds, std::span<const Box> boxes);

  [[nodiscard]] const BoxIndex& inside() const { return inside_; }
  [[nodiscard]] const BoxIndex& outside() const { return outside_; }

  /// Whether the part of `box` within the parameter domain lies in the region.
  [[nodiscard]] bool covers(const Box& box) const {
    return !any_piece(box, [](Dissection::Piece piece) { return !piece.is_covered; });
  }

  [[nodiscard]] bool meets(const Box& box) const {
    return any_piece(box, [](Dissection::Piece piece) { return piece.is_covered; });
  }

  /// Visits the numbers of the boxes of `outside` that meet `box`.
  template <class Visitor>
  void for_each_outside(const Box& box, Visitor visit) const {
    static_cast<void>(any_piece(box, [&](Dissection::Piece piece) {
      if (!piece.is_covered) {
        visit(piece.number);
      }
      return false;
    }));
  }

 private:
  template <class Accept>
  [[nodiscard]] bool any_piece(const Box& box, const Accept& accept) const {
    return splinecert::meets(box, bounds_) && tree_.any_meeting(box, accept);
  }

  Box bounds_;
  Dissection tree_;
  BoxIndex inside_;
  BoxIndex outside_;
};

/// Of a generator whose support is the union of these boxes.
[[nodiscard]] Placement placement_of(std::span<const Box> support, const Region& own,
                                     const Region& next);

/// Boxes that fill `outer` less `inner`.
[[nodiscard]] std::vector<Box> difference(const Region& outer, const Region& inner);

/// Nested tensor-product spaces on nested domains.
struct Hierarchy {
  Axes axes;
  Box bounds;
  std::vector<TensorBasis> bases;  ///< By level.
  std::vector<Region> domains;     ///< By level, and an empty one after the last.

  unsigned periodic = 0;  ///< As in its description.
  /// If set, the mesh is made only once, and nothing above may change any more.
  std::shared_ptr<const Once<Mesh>> kept_mesh{};

  [[nodiscard]] int levels() const { return count(bases); }

  [[nodiscard]] bool has_open_ends() const;

  /// At most the number of cells of the mesh, and mostly over half of it.
  [[nodiscard]] std::int64_t least_cells() const;

  /// For each level, boxes that fill its domain less the next one.
  [[nodiscard]] std::vector<std::vector<Box>> rings() const;

  /// The mesh whose space is that of Mokriš and Jüttler (2014), Definition 1.
  [[nodiscard]] Mesh mesh() const;
};

/// Throws InputError unless the spaces and the domains are nested, and each domain is made of
/// cells of its level. The axes also get the `further` knots.
[[nodiscard]] Hierarchy hierarchy_of(const HierarchyDescription& description,
                                     std::vector<KnotValues> further = {},
                                     Division division = Division::kNearDomain);

/// The smallest union of cells of `basis` around `box`.
[[nodiscard]] Box rounded_out(Box box, const TensorBasis& basis);

}  // namespace splinecert
