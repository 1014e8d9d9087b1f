// Checks find places in the layout, and users know them by their patch. Nothing here changes what
// is on a mesh of one patch.
#pragma once

#include "checker/verdict.hpp"

namespace splinecert {

/// That of a place within one; nothing unless there are several.
[[nodiscard]] std::optional<PatchNumber> patch_at(const Mesh& mesh, const ParameterBox& place);

[[nodiscard]] ParameterBox in_patch(const Mesh& mesh, std::optional<PatchNumber> patch,
                                    ParameterBox place);
[[nodiscard]] ParameterBox in_layout(const Mesh& mesh, std::optional<PatchNumber> patch,
                                     ParameterBox place);

[[nodiscard]] WeightedBSpline in_its_patch(const Mesh& mesh, WeightedBSpline term);

/// Its support is then that within the patch of its first term.
[[nodiscard]] witness::MissingSpline in_its_patches(const Mesh& mesh,
                                                    witness::MissingSpline spline);

[[nodiscard]] Verdict in_its_patch(const Mesh& mesh, Verdict verdict);

/// The way back, for pictures. The verdict must have a witness.
[[nodiscard]] Witness witness_in_layout(const Mesh& mesh, const Verdict& verdict);

}  // namespace splinecert
