#pragma once

#include "formats/json.hpp"
#include "formats/report_text.hpp"
#include "studies/repair.hpp"

namespace splinecert {

/// As docs/repair.md describes them.
[[nodiscard]] Json repair_json(const Subject& subject, const Repair& repair);
[[nodiscard]] std::string repair_text(const Subject& subject, const Repair& repair,
                                      RepairScope scope, Detail detail);

}  // namespace splinecert
