// Sums of B-splines on boxes.
#pragma once

#include "checker/mesh_kind.hpp"
#include "exact/coordinates/jump_coordinates.hpp"

namespace splinecert {

extern const CellShape kBoxes;

/// Jump coordinates.
class BoxCoordinates final : public Coordinates {
 public:
  explicit BoxCoordinates(const System& system)
      : Coordinates(system), bsplines(system.bsplines()) {}

  Vector of(Terms terms) override;
  Vector unity() override;
  Pattern pattern() override;
  std::optional<ModularMatrix> image(std::span<const FunctionId> functions,
                                     const PrimeField& field) override;
  witness::WrongSum locate(Terms terms, const Vector& defect, const Groundwork& known) override;

  BSplineTable bsplines;  ///< The system's, and those that a search adds.
  JumpCoordinates jumps{system().mesh().axes, bsplines};
};

[[nodiscard]] Incidence incidence_on(const System& system, const Tiling& tiling);
[[nodiscard]] std::unique_ptr<Cells> box_cells(const Groundwork& known);
[[nodiscard]] Violations box_violations(const Groundwork& known);
[[nodiscard]] std::unique_ptr<Members> box_members(const System& system, const SplineSpace& space);

/// With coprime weights.
[[nodiscard]] witness::MissingSpline missing_spline_of(std::vector<WeightedBSpline> terms);

/// The cell of the mesh, or without one of the knots' grid, that begins at or below the vertex.
[[nodiscard]] CellOutline cell_above(const Mesh& mesh, const Vertex& vertex);

}  // namespace splinecert
