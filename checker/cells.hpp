#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "checker/verdict.hpp"

namespace splinecert {

/// For each cell the functions that have a term there, in ascending order.
/// Only terms of mixed sign can cancel, so that a listed function vanishes on the cell.
using Incidence = Lists<FunctionId>;

struct Monomial {
  MultiIndex exponents;
  Rational coefficient;
};

/// Computes with the functions on one cell at a time. Each thread has its own.
class CellCoordinates : public Interface {
 public:
  /// Of the function's part on the cell.
  [[nodiscard]] virtual Vector of(Terms terms, CellId cell) = 0;
  /// True only if a glance shows that the functions are independent on the cell.
  [[nodiscard]] virtual bool plainly_independent(CellId /*cell*/,
                                                 std::span<const FunctionId> /*functions*/) {
    return false;
  }
  /// True only if a shortcut shows that the functions preserve coefficients on the cell. They must
  /// all lie in the space, and the system must list no generators.
  [[nodiscard]] virtual bool plainly_preserved(CellId /*cell*/) { return false; }
  /// In a hierarchy, the generators of the cell's level that live on it, numbered as in terms.
  [[nodiscard]] virtual std::vector<Index> generators_on(CellId cell) = 0;
  /// Of a member of the space, about the lower corner of the cell's triangle or its box `part`.
  [[nodiscard]] virtual std::vector<Monomial> polynomial(Terms terms, CellId cell, Index part) = 0;
};

/// Which functions live on which cells. It never changes. Without a mesh, a cell stands for all
/// cells of the knots' grid that are alike.
class Cells : public Interface {
 public:
  [[nodiscard]] virtual const Incidence& incidence() const = 0;
  [[nodiscard]] virtual CellOutline outline(CellId cell) const = 0;
  /// How many polynomials a cell has. Without a mesh, a guess that only orders the work.
  [[nodiscard]] virtual std::int64_t polynomials_on(CellId cell) const = 0;
  [[nodiscard]] virtual std::unique_ptr<CellCoordinates> coordinates() const = 0;

  [[nodiscard]] bool is_overloaded(CellId cell) const {
    return count(incidence()[cell]) > polynomials_on(cell);
  }
};

}  // namespace splinecert
