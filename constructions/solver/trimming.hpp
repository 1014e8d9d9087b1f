#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// The *active* cells, which meet the shapes in positive measure. The others become gaps.
/// Throws InputError if there is none.
[[nodiscard]] Mesh trimmed(const Mesh& mesh, const TrimDescription& shapes);

/// The functions that are not zero on those cells.
[[nodiscard]] SystemDraft trimmed(const System& system, const TrimDescription& shapes);

}  // namespace splinecert
