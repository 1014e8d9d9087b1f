#pragma once

#include <string_view>
#include <vector>

#include "formats/input.hpp"

namespace splinecert {

/// The surfaces and volumes of an LRsplines `.lr` file, in today's layout or the old one.
///
/// Cells are derived from the mesh-rectangles; the file's lists of functions on them are not used.
[[nodiscard]] std::vector<InputObject> read_lrsplines(std::string_view text, ReadOptions options);

}  // namespace splinecert
