#pragma once

#include "formats/lrsplines/lr_records.hpp"

namespace splinecert {

/// A surface or a volume. A NURBS weight is one more coordinate, as IFEM has it.
[[nodiscard]] PatchText lrsplines_text(const LrRecords& records);

}  // namespace splinecert
