// The forms of a mesh, as sparse matrices of the exterior derivative.
#pragma once

#include <functional>
#include <optional>

#include "checker/mesh_kind.hpp"
#include "constructions/hierarchical/hierarchy.hpp"

namespace splinecert {

/// A set of directions, with a bit for each. A component f dx_I of a form has its set I.
using DirectionSet = unsigned;

[[nodiscard]] inline bool has_direction(DirectionSet set, Direction k) {
  return (set >> k) % 2 == 1;
}

/// Of dx_k, as it is sorted into dx_I.
[[nodiscard]] inline int wedge_sign(Direction k, DirectionSet set) {
  return std::popcount(set % (1U << k)) % 2 == 0 ? 1 : -1;
}

/// The sides on which the forms have zero trace.
struct Clamping {
  DirectionSet low = 0;
  DirectionSet high = 0;

  /// The component in which the box itself has cohomology; nothing if it has none.
  [[nodiscard]] std::optional<DirectionSet> harmonic() const {
    return low == high ? std::optional(low) : std::nullopt;
  }
};

struct Form {
  BSplineTable bsplines;
  std::vector<Vector> components;  ///< By set of directions.
  int level = 0;
};

struct FormComplex {
  Axes axes;
  Box bounds;
  std::vector<Index> dimensions{};

  /// By degree, a row for each form of a basis. The harmonic component has one more column, after
  /// all others: its integral over its own directions, at the low end of the rest. That maps the
  /// cohomology of the box one to one, so all that is left is spurious.
  std::vector<Matrix> derivatives{};

  bool is_complex = true;  ///< Each derivative is a form of the next degree.
  std::function<Box(int degree, Index form)> support{};
  /// The closed spline form for which a relation of those rows stands.
  std::function<Form(int degree, VectorView cocycle)> spelt{};
};

/// Of HB-splines. Unless all is to be computed, the matrices are those of small integers that have
/// the same cohomology; docs/complex.md has the proof.
[[nodiscard]] FormComplex forms_on_levels(Hierarchy hierarchy, Clamping clamping, Method method);

/// Of the LR B-splines of a box mesh.
[[nodiscard]] FormComplex forms_on_lines(const Mesh& mesh, Clamping clamping, Primes primes);

/// By direction `k`: at most two B-splines of one degree less, which are added to the table.
[[nodiscard]] Vector partial_derivative(BSplineId id, Direction k, const Axes& axes,
                                        BSplineTable& bsplines);

}  // namespace splinecert
