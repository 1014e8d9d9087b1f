#pragma once

#include "checker/mesh_kind.hpp"

namespace splinecert {

enum class Preference : std::uint8_t {
  kAny,
  kSingles,  ///< Every B-spline that fits the mesh is tried first, which takes time.
};

/// So many members of the space that each raises the rank, with as small supports as a search
/// finds. The functions must lie in the space, and miss at least that many.
///
/// Each member meets the constraints over the rationals, and raises the rank modulo a prime at
/// which those before it have their true rank; so it raises the true rank too.
[[nodiscard]] std::vector<witness::MissingSpline> missing_splines(const Groundwork& known,
                                                                  Index wanted,
                                                                  Preference preference);

}  // namespace splinecert
