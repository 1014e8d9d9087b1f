// A flat is a line, a plane or the whole domain, parallel to the axes. Its holes are the connected
// parts that the mesh-rectangles leave uncovered; box_mesh_space.cpp says why they count.
#include "dimension/holes.hpp"

#include "dimension/vertices.hpp"
#include "exact/boxes/partition.hpp"
#include "exact/coordinates/jump_coordinates.hpp"

namespace splinecert {
namespace {

/// Where on the flat all the fixed powers are allowed.
std::vector<Box> allowed_region(const Mesh& mesh, const Box& flat, const MultiIndex& powers) {
  const auto& smoothness = mesh.smoothness.as<BoxMeshSmoothness>();
  if (codimension(flat) == 0) {
    return mesh.tiling.clip(mesh.tiling.bounds());
  }
  std::vector<Box> boxes{flat};
  for (Direction k = 0; k < flat.size(); ++k) {
    if (!flat[k].is_point()) {
      continue;
    }
    const auto [knot, exponent] = TruncatedPower::decode(powers[k]);
    std::vector<Box> narrowed;
    for (const MeshRectangle& rectangle : smoothness.rectangles.near(k, flat)) {
      for (const Box& box : boxes) {
        if (rectangle.multiplicity + exponent > smoothness.degree[k] &&
            touches(rectangle.box, box)) {
          narrowed.push_back(intersection(rectangle.box, box));
        }
      }
    }
    boxes = std::move(narrowed);
  }
  return boxes;
}

/// On a line, a hole follows each maximal segment that ends before the line does.
std::vector<Vertex> segment_ends(const Box& line, std::vector<Box> region) {
  const auto k = std::ranges::find_if_not(line, &Interval::is_point) - line.begin();
  const auto along = [&](const Box& box) { return box.begin()[k]; };
  std::ranges::sort(region, {}, [&](const Box& box) { return along(box).low; });
  std::vector<Vertex> ends;
  Vertex end = lower_corner(line);
  KnotId& reach = end.begin()[k];
  for (Index i = 0; i < count(region); ++i) {
    reach = std::max(reach, along(region[i]).high);
    if (reach < (i + 1 < count(region) ? along(region[i + 1]).low : along(line).high)) {
      ends.push_back(end);
    }
  }
  return ends;
}

std::vector<Vertex> hole_corners(const Box& flat, std::vector<Box> region, const BoxIndex& beyond) {
  beyond.for_each_touching(flat,
                           [&](Index box) { region.push_back(intersection(beyond[box], flat)); });
  if (codimension(flat) + 1 == flat.size()) {
    return segment_ends(flat, std::move(region));
  }
  std::vector<Box> free = partition(flat, region).free;
  std::ranges::sort(free, [](const Box& a, const Box& b) {
    return std::ranges::lexicographical_compare(a, b, {}, &Interval::low, &Interval::low);
  });
  const BoxIndex outside(std::move(free));
  const BoxIndex inside(std::move(region));
  const Classes parts = components(outside, [&](const Box& contact) {
    std::vector<Box> near;
    inside.for_each_touching(contact, [&](Index box) { near.push_back(inside[box]); });
    return codimension(contact) == codimension(flat) + 1 && !partition(contact, near).free.empty();
  });
  // Part 0 holds the flat's own lower corner, which is below the domain.
  std::vector<Vertex> corners;
  for (Index piece = 0; piece < outside.size(); ++piece) {
    if (parts.of[piece] == count(corners) + 1) {
      corners.push_back(lower_corner(outside[piece]));
    }
  }
  return corners;
}

/// `members` are the unknowns on one flat.
void add_holes(const Mesh& mesh, Box flat, const Hole& hole, std::span<const Index> members,
               const BoxIndex& beyond, Holes& found) {
  const MultiIndex& sample = found.unknowns[members.front()];
  for (Direction k = 0; k < flat.size(); ++k) {
    flat = hole.fixes(k) ? section(flat, k, TruncatedPower::decode(sample[k]).knot) : flat;
  }
  for (const Vertex& corner : hole_corners(flat, allowed_region(mesh, flat, sample), beyond)) {
    const auto is_below = [&](Index unknown) {
      return std::ranges::equal(found.unknowns[unknown], corner, [](Index code, KnotId limit) {
        return TruncatedPower::decode(code).knot <= limit;
      });
    };
    std::vector<Index> below;
    if (codimension(flat) + 1 == flat.size()) {
      // Earlier segments of a line add up to zero already.
      below.assign(members.begin(), std::ranges::find_if_not(members, is_below));
      members = members.subspan(below.size());
    } else {
      std::ranges::copy_if(members, std::back_inserter(below), is_below);
    }
    found.holes.push_back({hole.fixed, corner});
    found.below.append(below);
  }
}

/// Boxes that fill the part of `reach` above which the mesh has no cell.
std::vector<Box> above_all_cells(const Tiling& tiling, const Box& reach) {
  std::vector<Box> shadows = tiling.clip(tiling.bounds());
  for (Box& box : shadows) {
    for (Direction k = 0; k < reach.size(); ++k) {
      box[k].low = reach[k].low;
    }
  }
  std::ranges::sort(shadows, std::greater<>(), [](const Box& box) { return index_count(box); });
  std::vector<Box> greatest;
  std::ranges::copy_if(shadows, std::back_inserter(greatest), [&](const Box& box) {
    return std::ranges::none_of(greatest, [&](const Box& other) { return contains(other, box); });
  });
  return partition(reach, greatest).free;
}

Holes holes_short_of(const Mesh& mesh, const Box& reach, const BoxIndex& beyond,
                     unsigned first_kind) {
  const auto& [degree, rectangles] = mesh.smoothness.as<BoxMeshSmoothness>();
  Holes found;
  const std::vector<Vertex> all = vertices(rectangles, mesh.tiling.bounds());
  found.unknowns.reserve(all.size());
  for (const Vertex& vertex : all) {
    if (beyond.any_touching(point_box(vertex), [](Index) { return true; })) {
      continue;
    }
    Box codes;
    for (Direction k = 0; k < reach.size(); ++k) {
      const Index end = TruncatedPower{vertex[k], degree[k]}.code() + 1;
      const int allowed =
          reach[k].surrounds(vertex[k]) ? multiplicity_around(rectangles, k, point_box(vertex)) : 0;
      codes.push_back({end - allowed, end});
    }
    limits::kFunctions.enforce((count(found.unknowns) + index_count(codes)) / 4);
    for_each_index(codes, [&](const MultiIndex& powers) { found.unknowns.push_back(powers); });
  }
  for (Hole kind{first_kind, {}}; kind.fixed + 1 < 1U << reach.size(); ++kind.fixed) {
    TupleTable keys;
    Classes flats;
    for (MultiIndex key : found.unknowns) {
      for (Direction k = 0; k < reach.size(); ++k) {
        key[k] = kind.fixes(k) ? key[k] : 0;
      }
      flats.of.push_back(keys.intern(key));
    }
    flats.size = keys.size();
    const Lists<Index> members = flats.members();
    for (Index flat = 0; flat < members.size(); ++flat) {
      add_holes(mesh, reach, kind, members[flat], beyond, found);
    }
  }
  return found;
}

}  // namespace

Holes holes_of(const Mesh& mesh, const Box& reach) { return holes_short_of(mesh, reach, {}, 0); }

Holes holes_below_cells(const Mesh& mesh, const Box& reach) {
  const BoxIndex beyond(above_all_cells(mesh.tiling, reach));
  Holes found = holes_short_of(mesh, reach, beyond, 1);
  found.enclosed_gaps = count(hole_corners(reach, mesh.tiling.clip(mesh.tiling.bounds()), beyond));
  return found;
}

bool has_open_gaps(const Mesh& mesh) {
  const auto& lines = mesh.smoothness.as<BoxMeshSmoothness>();
  const BoxIndex& tiles = mesh.tiling.tiles();
  return mesh.tiling.gaps().size() > 0 &&
         std::ranges::none_of(mesh.tiling.gaps().boxes(), [&](const Box& gap) {
           return tiles.any_touching(gap, [&](TileId tile) {
             const Box face = intersection(gap, tiles[tile]);
             return codimension(face) == 1 &&
                    lines.rectangles.least(face) <= lines.degree[normal_of(face)];
           });
         });
}

}  // namespace splinecert
