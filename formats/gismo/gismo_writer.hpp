#pragma once

#include <map>

#include "formats/spelling.hpp"

namespace splinecert {

/// Throws InputError unless G+Smo would build these levels and domains.
void require_gismo_levels(const HierarchyDescription& hierarchy);

/// A `Geometry`, or without a numerator a `Basis`, within `<xml>`. The geometry's system says
/// whether it is truncated. Without levels it is a tensor product, unless `has_levels`.
[[nodiscard]] PatchText gismo_text(const HierarchyDescription& hierarchy, const Geometry& geometry,
                                   bool has_levels);

/// One file of such texts, with the ids 0, 1 and so on, and with the interfaces if there are any.
[[nodiscard]] std::string gismo_file(std::span<const std::string> patches,
                                     const SolverDescription* glued);

/// The source with such texts in place of the bases at these offsets, and of their control points.
/// All else stays, but for the mapping matrix if that is dropped.
[[nodiscard]] std::string gismo_file(std::string_view source,
                                     const std::map<std::size_t, std::string>& patches,
                                     bool drops_matrix);

}  // namespace splinecert
