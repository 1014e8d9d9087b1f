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
  Index enclosed_gaps = 0;             ///< Further holes, of the flat that fixes nothing.
};

/// Strictly within `reach`, which begins below the domain.
[[nodiscard]] Holes holes_of(const Mesh& mesh, const Box& reach);

/// Enough to find the dimension, if the gaps are open and `reach` ends with the domain. Nothing
/// above all cells matters then, and the equations of an enclosed gap are independent of all
/// others.
[[nodiscard]] Holes holes_below_cells(const Mesh& mesh, const Box& reach);

/// Whether the splines may end in any way at the gaps of a box mesh, as they do after trimming.
[[nodiscard]] bool has_open_gaps(const Mesh& mesh);

}  // namespace splinecert
