#pragma once

#include "constructions/hierarchical/generating_systems.hpp"
#include "constructions/hierarchical/hierarchy.hpp"

namespace splinecert {

/// HB-splines, or with truncation THB-splines, numbered as G+Smo numbers them.
[[nodiscard]] System hierarchical_bsplines(const Hierarchy& hierarchy, Truncation truncation);

}  // namespace splinecert
