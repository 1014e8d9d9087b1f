#pragma once

#include "constructions/hierarchical/hierarchy.hpp"

namespace splinecert {

/// HB-splines, or with truncation THB-splines, numbered as G+Smo numbers them.
[[nodiscard]] SystemDraft hierarchical_bsplines(const Hierarchy& hierarchy, Truncation truncation);

/// DHB-splines, or with truncation TDHB-splines (Mokriš and Jüttler 2014, Definition 9).
/// The hierarchy must be made with `Division::kForDecoupling`.
/// Throws UndefinedConstruction if a domain is not made of cells of the level before.
[[nodiscard]] SystemDraft decoupled_bsplines(const Hierarchy& hierarchy, Truncation truncation);

}  // namespace splinecert
