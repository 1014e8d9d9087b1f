// What `check` adds to `examine`.
#pragma once

#include <span>

#include "analysis/examine.hpp"
#include "formats/input.hpp"

namespace splinecert {

/// By default, those of `only` are required, or else `independent`.
[[nodiscard]] Questions questions_of(std::span<const std::string> only,
                                     std::span<const std::string> required);

/// If time runs out before the functions are built, all is undecided.
[[nodiscard]] Examination examine_in_time(const Description& description,
                                          const ExamineOptions& options);

/// The functions that `contains` looks for, with the notes on their input. Throws InputError.
[[nodiscard]] System system_to_contain(const Description& description, const Notes& notes,
                                       const std::optional<std::string>& construction);

/// Nothing if none of them fails, but one is undecided.
[[nodiscard]] std::optional<bool> meets(const Report& report,
                                        const std::set<std::string>& required);

}  // namespace splinecert
