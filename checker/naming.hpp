#pragma once

// From the numbers of a System to what a user would recognise.

#include "checker/report.hpp"

namespace splinecert {

[[nodiscard]] FunctionName name_of(const System& system, FunctionId function);

[[nodiscard]] Relation named_relation(const System& system, VectorView relation);

/// The cell that holds the points just above `vertex`. Without a mesh, that of the knots' grid.
[[nodiscard]] RealCell cell_above(const Mesh& mesh, const Vertex& vertex);

[[nodiscard]] RealCell real_cell(const Mesh& mesh, CellId cell);

/// The function as it enters relations: a single B-spline loses its weight.
[[nodiscard]] Vector unweighted(const System& system, FunctionId function);

[[nodiscard]] RealPoint centre_of(const RealBox& box);

}  // namespace splinecert
