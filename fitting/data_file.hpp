#pragma once

#include <string_view>

#include "fitting/point_list.hpp"

namespace splinecert {

/// From a decoded table whose rows have the parameters and then the values. Throws InputError.
[[nodiscard]] Data read_data(std::string_view text, int directions);

}  // namespace splinecert
