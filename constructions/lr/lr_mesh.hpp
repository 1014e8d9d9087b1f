#pragma once

#include "constructions/description.hpp"
#include "exact/mesh.hpp"

namespace splinecert {

[[nodiscard]] TensorBasis starting_basis(const LrDescription& description, const Axes& axes);

/// The tensor mesh after each split in turn (Dokken, Lyche, Pettersen 2013, Definition 2.12).
///
/// A split raises the multiplicity to at least its own. Throws InputError for the first one that
/// ends inside a cell, or leaves a face with two multiplicities.
[[nodiscard]] Mesh lr_mesh(const LrDescription& description);

}  // namespace splinecert
