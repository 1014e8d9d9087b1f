#pragma once

#include "constructions/hierarchical/hierarchy.hpp"

namespace splinecert {

/// The HB- or THB-splines of a hierarchy with periodic directions, each as its parts on one period.
[[nodiscard]] SystemDraft periodic_bsplines(const Hierarchy& hierarchy, Truncation truncation);

}  // namespace splinecert
