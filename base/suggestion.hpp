#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace splinecert {

/// "did you mean 'splits'? " if `word` is a slip for one of the choices; else empty.
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string> choices);

/// That, and then the choices.
[[nodiscard]] std::string choice_among(std::string_view word, std::span<const std::string> choices);

/// After an example: ` (and 3 more)`, or nothing if there are none.
[[nodiscard]] std::string and_more(std::int64_t others);

/// `a, b and c`.
[[nodiscard]] std::string in_a_row(std::span<const std::string> items,
                                   std::string_view conjunction = "and");

}  // namespace splinecert
