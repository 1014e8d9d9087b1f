#pragma once

#include <functional>
#include <vector>

#include "checker/groundwork.hpp"

namespace splinecert {

/// A member of the space, which the functions may or may not span.
struct SplineCandidate {
  Vector terms{};
  std::vector<std::pair<Entry<Rational>, Box>> cut_terms{};  ///< Each counts only on its box.
};

/// They are made one by one, in a table that begins as the system's.
struct Candidates {
  Index size;
  std::function<SplineCandidate(Index, BSplineTable&)> make;
};

enum class Supply : std::uint8_t {
  kEnough,   ///< With the functions, the candidates span the space.
  kUnknown,  ///< So fewer may be found than are wanted.
};

/// As `missing_splines`. Each source is asked only if those before it did not suffice, and only the
/// functions near its candidates are looked at.
[[nodiscard]] std::vector<witness::MissingSpline> missing_among(
    const Groundwork& known, Index wanted, const std::vector<std::function<Candidates()>>& sources,
    Supply supply);

/// For the HB- or THB-splines of a trimmed hierarchy.
[[nodiscard]] std::vector<witness::MissingSpline> missing_on_trimmed_levels(const Groundwork& known,
                                                                            Index wanted);

/// On a trimmed box mesh, a part of a B-spline whose support falls apart; it may find none.
[[nodiscard]] std::vector<witness::MissingSpline> missing_part_of_bspline(const Groundwork& known);

}  // namespace splinecert
