#pragma once

#include <span>
#include <string>

#include "analysis/repair.hpp"
#include "constructions/description.hpp"
#include "formats/json/json.hpp"

namespace splinecert {

[[nodiscard]] Json function_entry(const SplineSum& function);

/// The repaired functions as a file of the kind `functions`, one a line, with the space of `source`
/// as its mesh if it has one.
[[nodiscard]] std::string functions_file(const System& system, const Repair& repair,
                                         const Description& source);

}  // namespace splinecert
