#pragma once

#include <set>

#include "analysis/report.hpp"
#include "formats/input.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert {

/// The commands to run next on functions that are no basis, do not exist, or lack what is
/// `required` and refinement can give, as a paragraph; else nothing.
[[nodiscard]] std::string advice_text(const Subject& subject, const Description& description,
                                      const Report& report, const ReadOptions& options,
                                      const std::set<std::string>& required = {});

/// Likewise for a de Rham complex that is not exact.
[[nodiscard]] std::string advice_on_complex(const Subject& subject, const Description& description,
                                            const ReadOptions& options);

}  // namespace splinecert
