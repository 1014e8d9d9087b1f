#pragma once

#include <string_view>
#include <vector>

#include "formats/input.hpp"

namespace splinecert {

[[nodiscard]] bool is_lrsplines(std::string_view text);

/// The surfaces and volumes of an LRsplines `.lr` file, in today's layout or the old one.
///
/// Cells are derived from the mesh-rectangles; the file's own records of them are only compared.
[[nodiscard]] std::vector<InputObject> read_lrsplines(std::string_view text, ReadOptions options);

}  // namespace splinecert
