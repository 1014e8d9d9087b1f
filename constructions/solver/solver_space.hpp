// Trimming, clamping and gluing take the Systems of patches to another System.
#pragma once

#include <string>
#include <vector>

#include "constructions/condition.hpp"
#include "constructions/table.hpp"

namespace splinecert {

/// The construction is used on the patches that have it, and the others keep their default.
[[nodiscard]] SystemDraft solver_system(const SolverDescription& description,
                                        const Construction& construction);

[[nodiscard]] Mesh solver_mesh(const SolverDescription& description);

/// The chosen one if the patch has it, and else its default.
[[nodiscard]] const Construction& construction_on(const Description& patch,
                                                  const Construction& chosen);

/// Each different note once, with the patches that have it.
[[nodiscard]] std::vector<std::string> notes_by_patch(
    const std::vector<std::vector<std::string>>& notes);

}  // namespace splinecert
