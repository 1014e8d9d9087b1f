// Each text has its class on the first line.
#pragma once

#include "formats/lrsplines/lr_records.hpp"

namespace splinecert {

/// A surface or a volume. The tolerance is kept if it is given, and tells the knots apart.
[[nodiscard]] PatchText gotools_text(const LrRecords& records, std::string_view tolerance);

/// Of a tensor product in up to three directions. The geometry has a numerator.
[[nodiscard]] PatchText gotools_text(const HierarchyDescription& tensor, const Geometry& geometry);

}  // namespace splinecert
