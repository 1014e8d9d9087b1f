// One step of refinement, for each kind of input.
#pragma once

#include "adaptive/refinement/marks.hpp"
#include "adaptive/refinement/rule.hpp"

namespace splinecert {

/// Full span, min span or structured, as LRsplines has them. All splits of a step are
/// planned on the unchanged mesh. On surfaces, gaps of one cell are then closed. Or N2S, in which
/// no B-spline stays nested in another (Patrizi, Manni, Pelosi, Speleers 2020).
[[nodiscard]] Refinement refine_lr(const LrDescription& lr, const Marks& marks, const Rule& rule);

/// Gives each marked cell to the next level, with as few of its neighbours as make room for a new
/// function, and enlarges coarser domains to keep them nested. Only whole cells of the level before
/// are added to a domain, so (A1) of Mokriš and Jüttler (2014) is kept.
///
/// An admissibility class is ensured for the rule's construction, on the old domains too.
[[nodiscard]] Refinement enlarge_domains(const HierarchyDescription& description,
                                         const Marks& marks, const Rule& rule);

/// Adds the supports of the next level's elements that live on a mark.
[[nodiscard]] Refinement enlarge_domains(const ZwartPowellDescription& description,
                                         const Marks& marks, const Rule& rule);

/// Mark, subdivide and refine (Engleitner and Jüttler 2017, Section 10), which ensures FSC and CBA;
/// or macro elements (2019, Section 6), which ensure NNC, IPC and SIC.
[[nodiscard]] Refinement refine_patches(const PatchworkDescription& description, const Marks& marks,
                                        const Rule& rule);

}  // namespace splinecert
