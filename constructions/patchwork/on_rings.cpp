// On graded rings both recursions give the THB-splines, which are far quicker to build.
// docs/proofs.md has the argument.
#include "constructions/hierarchical/hierarchical_bsplines.hpp"
#include "constructions/patchwork/patchwork_bsplines.hpp"
#include "constructions/patchwork/patchwork_conditions.hpp"

namespace splinecert {
namespace {

/// Whether no B-spline that meets its own ring leaves the domain of the level before.
bool is_graded(const Patchwork& patchwork, const Hierarchy& hierarchy) {
  for (Index box = 0; box < patchwork.boxes().size(); ++box) {
    const PatchId level = patchwork.owner(box);
    Box reach = bsplines_meeting(patchwork.basis(level), patchwork.boxes()[box]);
    for (Direction k = 0; k < reach.size(); ++k) {
      const SplineBasis& basis = patchwork.basis(level)[k];
      reach[k] = {basis.support(reach[k].low).low, basis.support(reach[k].high - 1).high};
    }
    if (level > 0 && !hierarchy.domains[level - 1].covers(reach)) {
      return false;
    }
  }
  return true;
}

/// Whether no B-spline lives on separate parts of its own ring.
bool are_whole(const PatchBSplines& pieces) {
  for (PatchBSplineId id = 1; id < pieces.size(); ++id) {
    if (pieces.patch(id) == pieces.patch(id - 1) && pieces.index(id) == pieces.index(id - 1)) {
      return false;
    }
  }
  return true;
}

}  // namespace

SystemDraft truncated_on_rings(const Patchwork& patchwork, const Hierarchy& hierarchy) {
  return is_graded(patchwork, hierarchy) ? hierarchical_bsplines(hierarchy, Truncation::kOn)
                                         : truncated_patchwork_bsplines(patchwork);
}

SystemDraft decoupled_on_rings(const Patchwork& patchwork, const Hierarchy& hierarchy) {
  require_decoupled_patchwork(patchwork);
  const auto is_not_decoupled = [&] {
    const PatchBSplines pieces(patchwork);
    return are_whole(pieces) && meets_cba_ipc_and_sic(patchwork, pieces);
  };
  return is_graded(patchwork, hierarchy) && is_not_decoupled()
             ? hierarchical_bsplines(hierarchy, Truncation::kOn)
             : decoupled_patchwork_bsplines(patchwork);
}

}  // namespace splinecert
