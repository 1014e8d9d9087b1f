#pragma once

#include <optional>
#include <string>
#include <vector>

#include "constructions/description.hpp"

namespace splinecert {

/// The names of the constructions that apply to a description, the default first.
[[nodiscard]] std::vector<std::string> constructions_for(const Description& description);

/// Throws InputError if the construction does not apply, or the description contradicts itself.
[[nodiscard]] System build_system(const Description& description,
                                  const std::optional<std::string>& construction = {});

/// The mesh alone, which has a smoothness. Throws InputError if there is none.
[[nodiscard]] Mesh build_mesh(const Description& description);

}  // namespace splinecert
