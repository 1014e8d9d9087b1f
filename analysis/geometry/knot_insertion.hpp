// Splines of one system, in the functions of a finer one on the same domain.
#pragma once

#include "analysis/geometry/geometry.hpp"

namespace splinecert {

/// Each B-spline is split by the finer mesh. Nothing unless its LR B-splines span the splines.
[[nodiscard]] std::optional<Coefficients> in_lr_bsplines(const System& coarse,
                                                         const Coefficients& splines,
                                                         const System& fine);

/// On a cell of its own level, the coefficient of a THB-spline is that of its mother: a value of
/// the blossom. For an HB-spline, the coarser ones are subtracted first. They must span the
/// splines.
[[nodiscard]] Coefficients in_hierarchical_bsplines(const System& coarse,
                                                    const Coefficients& splines,
                                                    const System& fine);

}  // namespace splinecert
