#pragma once

#include <optional>
#include <variant>

#include "exact/jump_coordinates.hpp"
#include "exact/mesh.hpp"

namespace splinecert {

/// The function is not one polynomial of the mesh's degree on this cell.
struct NotPolynomial {
  CellId cell;
};

/// A derivative that the space asks to be continuous across `contact` is not.
struct NotSmooth {
  Box contact;
  MultiIndex derivative;
};

using Violation = std::variant<NotPolynomial, NotSmooth>;

/// Decides whether functions lie in the space of a mesh, which must have one.
class Membership {
 public:
  Membership(const Mesh& mesh, const BSplineTable& bsplines)
      : mesh_(mesh), bsplines_(bsplines), coordinates_(mesh.axes, bsplines) {}

  /// Nothing if the function lies in the space. Terms whose knots show that they do are set aside;
  /// the sum of the others is compared cell by cell.
  [[nodiscard]] std::optional<Violation> violation(Terms terms);

  /// The same without setting any term aside.
  [[nodiscard]] std::optional<Violation> violation_by_cells(Terms terms);

 private:
  [[nodiscard]] bool fits(BSplineId id, const WallSmoothness& smoothness) const;
  [[nodiscard]] bool fits(BSplineId id, const LevelSmoothness& smoothness) const;
  [[nodiscard]] bool is_polynomial_on(Terms terms, TileId tile);
  [[nodiscard]] std::optional<Violation> violation_around(Terms terms, TileId tile);

  /// The first derivative below `continuous` in which two tiles' polynomials differ at `contact`.
  /// The outside, kNone, carries zero.
  [[nodiscard]] std::optional<MultiIndex> difference(Terms terms, TileId tile, TileId other,
                                                     const Box& contact,
                                                     const MultiIndex& continuous);

  const Mesh& mesh_;
  const BSplineTable& bsplines_;
  JumpCoordinates coordinates_;
  TupleTable derivatives_;
  Accumulator sum_;
};

}  // namespace splinecert
