#pragma once

#include <string>
#include <vector>

#include "adaptive/refinement/marks.hpp"
#include "adaptive/refinement/rule.hpp"

namespace splinecert {

/// The same mesh, in a kind that can be refined. Adds to `notes` if that changes the functions.
/// Throws InputError if there is none.
[[nodiscard]] Description refinable(const Description& given, std::vector<std::string>& notes);

/// The rule with its strategy and construction filled in. Throws InputError if a part of it does
/// not apply to the refinable description.
[[nodiscard]] Rule settled(Rule rule, const Description& description);

/// Given the cells after each step so far, throws LimitError if so many more steps at that rate
/// would go far beyond their limit. That spares the long way there.
void require_room(std::span<const Index> cells, int steps, const Marks& marks);

/// Throws LimitError if so many steps, each of which refines the same places again, would make more
/// levels than their limit.
void require_levels(const Description& description, int steps, const Marks& marks);

/// One step, by a settled rule.
[[nodiscard]] Refinement refine(const Description& description, const Marks& marks,
                                const Rule& rule);

}  // namespace splinecert
