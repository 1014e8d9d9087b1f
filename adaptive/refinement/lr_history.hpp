#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// A tensor mesh, and splits in a valid order, that give this mesh. Throws InputError if it is no
/// LR mesh.
[[nodiscard]] LrDescription lr_history(const Mesh& mesh);

}  // namespace splinecert
