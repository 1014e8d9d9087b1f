#pragma once

#include <vector>

#include "exact/meshes/mesh.hpp"

namespace splinecert {

struct Hole {
  unsigned fixed;  ///< A bit for each direction in which its flat fixes a truncated power.
  Vertex corner;   ///< The lexicographically first.

  [[nodiscard]] bool fixes(Direction k) const { return (fixed >> k) % 2 == 1; }
};

/// The jump coordinates that a box mesh allows, and the places where sums of them must vanish.
struct Holes {
  std::vector<MultiIndex> unknowns{};  ///< Codes of truncated powers, by vertex.
  std::vector<Hole> holes{};           ///< By flat, and then by corner.
  Lists<Index> below{};                ///< By hole, the unknowns of its equations.
};

/// Strictly within `reach`, which begins below the domain.
/// What lies in the boxes `beyond` is left out; they must hold all that is above any of their
/// points.
[[nodiscard]] Holes holes_of(const Mesh& mesh, const Box& reach, const BoxIndex& beyond = {});

/// Whether the splines may end in any way at the gaps of a box mesh, as they do after trimming.
[[nodiscard]] bool has_open_gaps(const Mesh& mesh);

/// Boxes that fill the part of `reach` above which the mesh has no cell.
[[nodiscard]] std::vector<Box> above_all_cells(const Tiling& tiling, const Box& reach);

}  // namespace splinecert
