#pragma once

#include <string>
#include <string_view>

namespace splinecert {

/// Writes all of the content or nothing, and never over `input`. Throws InputError.
void write_file(const std::string& path, std::string_view content, const std::string& input);

}  // namespace splinecert
