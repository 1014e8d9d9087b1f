#pragma once

#include "constructions/hierarchical/hierarchy.hpp"
#include "exact/mesh.hpp"

namespace splinecert {

/// The mesh whose space is that of Mokriš and Jüttler (2014), Definition 1.
///
/// Its cells are each level's cells in that level's domain, less the next domain. Where that cuts a
/// cell, each connected rest is a cell; rests that touch in a point are connected.
[[nodiscard]] Mesh hierarchical_mesh(const Hierarchy& hierarchy);

}  // namespace splinecert
