#pragma once

#include "constructions/description.hpp"
#include "exact/meshes/mesh.hpp"

namespace splinecert {

[[nodiscard]] Axes lr_axes(const LrDescription& description);
[[nodiscard]] TensorBasis starting_basis(const LrDescription& description, const Axes& axes);

/// That of the lines that run right across a box mesh.
[[nodiscard]] TensorBasis basis_of_whole_lines(const Mesh& mesh);

[[nodiscard]] MeshRectangles tensor_rectangles(const TensorBasis& basis);

/// The tensor mesh after each split in turn (Dokken, Lyche, Pettersen 2013, Definition 2.12).
///
/// A split raises the multiplicity to at least its own. Throws InputError for the first one that
/// ends inside a cell, or leaves a face with two multiplicities.
[[nodiscard]] Mesh lr_mesh(const LrDescription& description, Axes axes);

[[nodiscard]] inline Mesh lr_mesh(const LrDescription& description) {
  return lr_mesh(description, lr_axes(description));
}

}  // namespace splinecert
