#pragma once

#include "analysis/pruning.hpp"
#include "formats/spelling.hpp"

namespace splinecert {

/// What the files of LRsplines and of GoTools both say of a patch.
struct LrRecords {
  struct Function {
    BSplineId bspline;
    Rational scaling;
    // Coefficients of the B-spline without its scaling.
    std::vector<Rational> numerator{};
    std::optional<Rational> denominator{};
  };

  System system;
  Degree degree;
  std::vector<Function> functions{};  ///< Without the zero functions.
  MeshRectangles lines;
  std::vector<Box> cells{};
  std::vector<std::vector<std::string>> knots{};  ///< As they are to be spelt.
  bool has_rounded_knots = false;
};

/// The geometry is on the description's functions, and has a numerator. Those are single B-splines
/// of the mesh's degree. With a pruning, the dropped ones hand their control points to the others.
[[nodiscard]] LrRecords lr_records(const Description& patch, const Geometry& geometry,
                                   const Pruning* pruning);

}  // namespace splinecert
