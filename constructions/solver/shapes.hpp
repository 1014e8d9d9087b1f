#pragma once

#include <vector>

#include "constructions/description.hpp"

namespace splinecert {

/// Boxes that fill exactly those cells of the grid of all knots, within the bounds, which meet the
/// shapes in positive measure. They may overlap. Throws InputError for shapes of other directions.
[[nodiscard]] std::vector<Box> grid_cells_meeting(const TrimDescription& shapes, const Axes& axes,
                                                  const Box& bounds);

}  // namespace splinecert
