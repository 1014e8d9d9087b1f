#pragma once

#include <string_view>
#include <vector>

#include "formats/input.hpp"

namespace splinecert {

/// The LR surfaces and volumes of a GoTools `.g2` file, in today's layout or that of 2012.
/// A file without any offers its tensor-product curves, surfaces and volumes.
[[nodiscard]] std::vector<InputObject> read_gotools(std::string_view text, ReadOptions options);

}  // namespace splinecert
