#pragma once

#include <string>

#include "constructions/description.hpp"
#include "formats/json/json.hpp"

namespace splinecert {

/// What a `functions` file needs as its `mesh` to have the space of this description and its mesh.
[[nodiscard]] Json space_json(const Description& description, const Mesh& mesh);

/// Of any kind but `functions` and `mesh`, also in its patches.
[[nodiscard]] std::string input_file(const Description& description, const std::string& title);

}  // namespace splinecert
