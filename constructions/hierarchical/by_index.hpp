// Solvers name cells and B-splines by their indices in the whole grid of a level. That grid is
// never listed here, and its indices can be of any size.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "constructions/condition.hpp"
#include "constructions/description.hpp"

namespace splinecert {

/// Few boxes that fill these cells of the description's last level. `indices` has one for each
/// direction, cell after cell. Throws InputError, at `where(cell)`, if there is no such cell.
[[nodiscard]] std::vector<PlacedBox> boxes_of_cells(const HierarchyDescription& description,
                                                    std::span<const Rational> indices,
                                                    const std::function<Location(Index)>& where);

/// A B-spline that is a mother in the system but is not in the list, or the other way round.
[[nodiscard]] std::optional<Counterexample> difference_from_list(
    const HierarchyDescription& description, std::span<const std::vector<Rational>> active,
    const System& system);

}  // namespace splinecert
