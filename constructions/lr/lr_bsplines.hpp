#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// The LR B-splines of Dokken, Lyche and Pettersen (2013), Section 3.2, weighted as in Lemma 7.1.
///
/// The tensor B-splines are split against the final mesh, since the order does not matter
/// (Theorem 3.4). They are numbered by their knots, the last direction slowest.
[[nodiscard]] SystemDraft lr_bsplines(const LrDescription& description);

/// The same from the basis `start`, split by `mesh-rectangles`, which must form an LR mesh.
[[nodiscard]] SystemDraft lr_bsplines(Mesh mesh, const TensorBasis& start,
                                      const MeshRectangles& rectangles);

/// The same from the lines that run right across a box mesh. They lie in its space, whether or not
/// it is an LR mesh. Nothing unless it is a box with open ends.
[[nodiscard]] std::optional<SystemDraft> lr_bsplines_on(const Mesh& mesh);

/// For functions that are B-splines of weight 1: the weights that they get when the constant 1 is
/// split by the mesh. Nothing if that gives a B-spline which is not among them.
[[nodiscard]] std::optional<std::vector<Rational>> lr_weights(const System& system);

/// Whether the functions are these LR B-splines, in any order and with any weights.
[[nodiscard]] bool are_lr_bsplines(const System& system, const System& built);

}  // namespace splinecert
