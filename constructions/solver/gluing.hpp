#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// The functions of the patches, joined where their traces agree or as the mapping says, and less
/// those that are not zero on a clamped side. The mesh is the description's, with its atlas.
[[nodiscard]] SystemDraft glued(Mesh mesh, const SolverDescription& description);

}  // namespace splinecert
