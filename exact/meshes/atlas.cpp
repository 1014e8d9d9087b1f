#include "exact/meshes/atlas.hpp"

#include <algorithm>

#include "base/disjoint_sets.hpp"
#include "base/tuple_table.hpp"

namespace splinecert {
namespace {

/// A contact as it lies on the opposite sides, in those directions in which `across` is not 0.
Box opposite(Box contact, const MultiIndex& across, const Box& bounds) {
  for (Direction k = 0; k < contact.size(); ++k) {
    if (across[k] != 0) {
      contact =
          section(contact, k, contact[k].low == bounds[k].low ? bounds[k].high : bounds[k].low);
    }
  }
  return contact;
}

/// The faces around a contact ask for as much as it does, unless a cell there is of a level that
/// is rougher at that place.
bool is_implied_by_faces(const Mesh& mesh, const Box& contact, const MultiIndex& across,
                         CellId cell, const MultiIndex& shared) {
  const auto& levels = mesh.smoothness.as<LevelSmoothness>();
  const auto is_rougher = [&](TileId third) {
    return !std::ranges::equal(shared,
                               levels.shared_derivatives(cell, mesh.tiling.cell_of(third), contact),
                               std::less_equal<>());
  };
  Box images;
  for (const Index step : across) {
    images.push_back({0, step == 0 ? 1 : 2});
  }
  bool is_implied = true;
  for_each_index(images, [&](const MultiIndex& image) {
    is_implied = is_implied && !mesh.tiling.tiles().any_touching(
                                   opposite(contact, image, mesh.tiling.bounds()), is_rougher);
  });
  return is_implied;
}

/// `across` is 1 where the first tile is at the upper side, and -1 where it is at the lower one.
void add_wrapped_contacts(const Mesh& mesh, const MultiIndex& across, Index seam,
                          std::vector<WrappedContact>& contacts) {
  const Tiling& tiling = mesh.tiling;
  const auto& levels = mesh.smoothness.as<LevelSmoothness>();
  const Box& bounds = tiling.bounds();
  Box border = bounds;
  for (Direction k = 0; k < border.size(); ++k) {
    border = across[k] == 0 ? border
                            : section(border, k, across[k] > 0 ? bounds[k].high : bounds[k].low);
  }
  for (const TileId a : tiling.tiles_touching(border)) {
    watch_the_time();
    const Box beyond = opposite(intersection(tiling.tiles()[a], border), across, bounds);
    for (const TileId b : tiling.tiles_touching(beyond)) {
      const Box there = intersection(tiling.tiles()[b], beyond);
      const Box here = opposite(there, across, bounds);
      const CellId finer = std::max(tiling.cell_of(a), tiling.cell_of(b));
      const MultiIndex shared = levels.shared_derivatives(finer, finer, here);
      const bool is_face = codimension(here) == 1;
      if (is_face || !is_implied_by_faces(mesh, here, across, finer, shared)) {
        contacts.push_back(
            {{a, b}, {lower_corner(here), lower_corner(there)}, shared, seam, is_face});
      }
    }
  }
}

}  // namespace

Seam plain_seam(SeamKind kind, PatchSide first, PatchSide second, int directions) {
  Seam seam{
      kind, {first, second}, MultiIndex(directions, second.normal), MultiIndex(directions, 0)};
  for (Direction k = 0, other = 0; k < directions; ++k) {
    if (k != first.normal) {
      other += other == second.normal ? 1 : 0;
      seam.along[k] = other++;
    }
  }
  return seam;
}

Box Chart::in_layout(Box box) const {
  for (Direction k = 0; k < count(knots); ++k) {
    box[k] = {knots[k][box[k].low], knots[k][box[k].high]};
  }
  return box;
}

PatchNumber Atlas::patch_of_function(FunctionId function) const {
  const auto after = std::ranges::upper_bound(charts, function, {}, &Chart::first_function);
  return static_cast<PatchNumber>(after - charts.begin()) - 1;
}

PatchNumber Atlas::patch_of_cell(CellId cell) const {
  const auto after = std::ranges::upper_bound(charts, cell, {}, &Chart::first_cell);
  return static_cast<PatchNumber>(after - charts.begin()) - 1;
}

PatchNumber Atlas::patch_at(const Box& place) const {
  PatchNumber found = 0;
  places.for_each_touching(place, [&](PatchNumber patch) { found = patch; });
  return found;
}

Index Atlas::seam_count(SeamKind kind) const {
  return static_cast<Index>(std::ranges::count(seams, kind, &Seam::kind));
}

Box Atlas::box_of(PatchSide side) const {
  const Box& bounds = charts[side.patch].mesh().tiling.bounds();
  return charts[side.patch].in_layout(section(bounds, side.normal, side.knot_in(bounds)));
}

Lists<Index> interfaces_around_edges(const Atlas& atlas) {
  TupleTable edges;
  const auto edge_between = [&](PatchSide side, Direction k, bool is_high) {
    const Index own = (2 * side.normal) + (side.end == End::kHigh ? 1 : 0);
    const Index other = (2 * k) + (is_high ? 1 : 0);
    return edges.intern(std::array{side.patch, std::min(own, other), std::max(own, other)});
  };
  std::vector<std::array<Index, 3>> links;  // An interface, and an edge on each of its sides.
  const Index interfaces = atlas.seam_count(SeamKind::kInterface);
  for (Index interface = 0; interface < interfaces; ++interface) {
    const Seam& seam = atlas.seams[interface];
    for (Index border = 0; border < 2 * seam.along.size(); ++border) {
      if (const Direction k = border / 2; k != seam.sides[0].normal) {
        links.push_back(
            {interface, edge_between(seam.sides[0], k, border % 2 == 1),
             edge_between(seam.sides[1], seam.along[k], border % 2 != seam.is_reversed[k])});
      }
    }
  }
  DisjointSets joined(edges.size());
  std::ranges::for_each(links,
                        [&](const std::array<Index, 3>& link) { joined.unite(link[1], link[2]); });
  const Classes classes = joined.classes();
  return Lists<Index>::grouped(classes.size, [&](auto put) {
    std::ranges::for_each(
        links, [&](const std::array<Index, 3>& link) { put(classes.of[link[1]], link[0]); });
  });
}

std::vector<WrappedContact> wrapped_contacts(const Atlas& atlas) {
  const Mesh& mesh = atlas.charts.front().mesh();
  Box steps(mesh.axes.directions(), {0, 1});
  MultiIndex seam_in(steps.size(), kNone);
  for (Index seam = 0; seam < count(atlas.seams); ++seam) {
    if (const Direction k = atlas.seams[seam].sides[0].normal;
        atlas.seams[seam].kind == SeamKind::kPeriodic) {
      steps[k] = {-1, 2};
      seam_in[k] = seam;
    }
  }
  std::vector<WrappedContact> contacts;
  for_each_index(steps, [&](const MultiIndex& across) {
    // The opposite step would give the same contacts.
    const auto* first = std::ranges::find_if(across, [](Index step) { return step != 0; });
    if (first != across.end() && *first > 0) {
      add_wrapped_contacts(mesh, across, seam_in.begin()[first - across.begin()], contacts);
    }
  });
  return contacts;
}

}  // namespace splinecert
