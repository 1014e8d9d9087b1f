// Most functions are in no relation for a local reason, and need not enter an elimination.
#pragma once

#include <vector>

#include "checker/groundwork.hpp"

namespace splinecert {

/// Adds those that live on a cell whose functions are plainly independent, and that meets no box.
[[nodiscard]] std::vector<bool> cleared_by_cells(const Groundwork& known,
                                                 std::vector<bool> is_cleared = {},
                                                 const BoxIndex& boxes = {});

/// Ascending, at least all that can take part in a combination which is zero outside the boxes.
[[nodiscard]] std::vector<FunctionId> suspects(const Groundwork& known, const BoxIndex& boxes = {});

/// The exact rank and relations, from those of the suspects.
[[nodiscard]] Independence independence_of_suspects(const Groundwork& known);

}  // namespace splinecert
