#pragma once

#include "analysis/report.hpp"
#include "formats/input.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert {

/// The commands to run next on functions that are no basis or do not exist, as a paragraph; else
/// nothing. `is_snapped` says how the input was read.
[[nodiscard]] std::string advice_text(const Subject& subject, const Description& description,
                                      const Report& report, const ReadOptions& options);

}  // namespace splinecert
