#pragma once

#include <string_view>
#include <vector>

#include "formats/input.hpp"

namespace splinecert {

/// Whether the first element of this XML is that of an IFEM input.
[[nodiscard]] bool is_xinp(std::string_view text);

/// One object: the patches that it names, joined by its connections. Files are looked for beside
/// it, and then in the working directory.
[[nodiscard]] std::vector<InputObject> read_xinp(std::string_view text, ReadOptions options);

}  // namespace splinecert
