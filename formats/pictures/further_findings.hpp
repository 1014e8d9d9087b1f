// What other commands than `check` find.
#pragma once

#include "adaptive/mending/additions.hpp"
#include "analysis/de_rham/de_rham.hpp"
#include "formats/pictures/findings.hpp"

namespace splinecert {

inline constexpr const char* kExactTopic = "exact";

/// Of its spurious form; none if it is exact.
[[nodiscard]] std::vector<Finding> findings_of(const DeRham& complex, bool is_usual);

/// On the finer mesh; none if nothing was added.
[[nodiscard]] std::vector<Finding> findings_of(std::span<const Addition> added, const Mesh& mesh);

}  // namespace splinecert
