#pragma once

// How much one more mesh-rectangle can add to a space. The old space consists of those members of
// the new one that do not use the jumps which the mesh-rectangle newly allows. So the growth is the
// dimension of those jumps, and in two directions they are univariate splines along the
// mesh-rectangle's line.

#include <optional>

#include "exact/boxes/axes.hpp"
#include "exact/meshes/mesh_rectangles.hpp"
#include "exact/numbers/prime_field.hpp"

namespace splinecert {

struct Growth {
  Index predicted;  ///< By Theorem 5.5 of Dokken, Lyche and Pettersen (2013), without homology.
  Index most;       ///< A bound that holds whatever the homology.
};

/// For a mesh-rectangle that is not yet among `rectangles`. Nothing from three directions on.
[[nodiscard]] std::optional<Growth> growth_by(const MeshRectangle& rectangle,
                                              const MeshRectangles& rectangles,
                                              const Degree& degree);

/// From three directions on, at least the growth. It is what the splines in the mesh-rectangle's
/// plane gain, if they are left free beyond the window. The window must hold the mesh-rectangle,
/// and a larger one gives a bound that is no worse.
[[nodiscard]] Index most_growth_in_plane(const Box& window, const MeshRectangle& rectangle,
                                         const MeshRectangles& rectangles, const Degree& degree,
                                         const Axes& axes, Primes primes);

/// What the mesh-rectangle adds to the splines within `window`: at most what it adds to the whole
/// space. For a mesh-rectangle that is not yet among `rectangles`.
[[nodiscard]] Index growth_within(const Box& window, const MeshRectangle& rectangle,
                                  const MeshRectangles& rectangles, const Degree& degree,
                                  const Axes& axes, Primes primes);

}  // namespace splinecert
