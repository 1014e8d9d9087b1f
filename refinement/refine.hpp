#pragma once

#include <string>
#include <vector>

#include "refinement/marks.hpp"
#include "refinement/rule.hpp"

namespace splinecert {

/// The same mesh, in a kind that can be refined. Adds to `notes` if that changes the functions.
/// Throws InputError if there is none.
[[nodiscard]] Description refinable(const Description& description,
                                    std::vector<std::string>& notes);

/// The rule with its strategy and construction filled in. Throws InputError if a part of it does
/// not apply to the refinable description.
[[nodiscard]] Rule settled(Rule rule, const Description& description);

/// One step, by a settled rule.
[[nodiscard]] Refinement refine(const Description& description, const Marks& marks,
                                const Rule& rule);

}  // namespace splinecert
