// The map that a file's control points define, and the same map in other functions.
#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// Some splines, each by its coefficient for every function of a system, weights included.
using Coefficients = std::vector<std::vector<Rational>>;

struct Geometry {
  System system;               ///< Polynomial.
  Coefficients numerator{};    ///< By coordinate. There is none if the file has only a basis.
  Coefficients denominator{};  ///< One for NURBS, and else none.
  /// One if the file stores the scaling of its LR B-splines: their sum, as it has it.
  Coefficients unity{};
};

/// Of one patch, which was read with its control points. Throws InputError if they are too few, or
/// are no numbers.
[[nodiscard]] Geometry geometry_of(const Description& patch);

/// The same splines, exactly. The system has LR B-splines, or HB- or THB-splines of one degree.
/// Nothing unless the LR B-splines span them; the hierarchical ones must.
[[nodiscard]] std::optional<Geometry> carried_over(const Geometry& geometry, const System& finer);

/// Whether the file has control points or NURBS weights for the patch.
[[nodiscard]] bool has_geometry(const Description& patch);

}  // namespace splinecert
