#pragma once

#include "formats/input.hpp"
#include "formats/json/json.hpp"

namespace splinecert {

/// splinecert's own input, as docs/input.md describes it. The key `expect` is not looked at.
[[nodiscard]] InputObject read_json_input(Json document, ReadOptions options);

}  // namespace splinecert
