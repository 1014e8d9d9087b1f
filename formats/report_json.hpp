#pragma once

#include "formats/json.hpp"
#include "formats/subject.hpp"
#include "studies/examine.hpp"

namespace splinecert {

/// As docs/report.md describes them.
[[nodiscard]] Json report_json(const Subject& subject, const Examination& examination);
[[nodiscard]] Json dimension_json(const Subject& subject, const MeshSummary& mesh);

}  // namespace splinecert
