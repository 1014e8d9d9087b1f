// From the last patch down, each patch B-spline is continued into its higher neighbours, and is
// selected if that function vanishes towards the lower ones (Engleitner, Jüttler 2019, Section
// 2.3).
#include <fmt/core.h>

#include <map>

#include "constructions/patchwork/cut_terms.hpp"
#include "constructions/patchwork/patch_bsplines.hpp"
#include "constructions/patchwork/patchwork_bsplines.hpp"
#include "constructions/patchwork/patchwork_conditions.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

/// Each patch B-spline has a truncated function, a combination of patch B-splines with positive
/// weights, until an earlier patch's constraining boundary meets that function.
class DecoupledRecursion {
 public:
  DecoupledRecursion(const Patchwork& patchwork, const PatchBSplines& pieces,
                     BSplineTable& bsplines)
      : patchwork_(patchwork),
        pieces_(pieces),
        bsplines_(bsplines),
        rewriter_(patchwork.axes(), bsplines),
        functions_(pieces_.size()),
        users_(pieces_.size()) {}

  void add_patch(PatchId patch) {
    const auto [first, end] = pieces_.of_patch(patch);
    std::vector<std::map<PatchBSplineId, Rational>> children(end - first);
    std::vector<PatchBSplineId> on_boundary;
    for (const Index box : patchwork_.boxes_of(patch)) {
      for (const Contact& contact : patchwork_.contacts_of(box)) {
        if (contact.with > patch) {
          add_children(contact, first, children);
          for_each_index(bsplines_meeting(patchwork_.basis(contact.with), contact.box),
                         [&](const MultiIndex& index) {
                           on_boundary.push_back(pieces_.on_box(contact.other, index));
                         });
        }
      }
    }
    for (PatchBSplineId own = first; own < end; ++own) {
      sum_.add(own, 1);
      for (const auto& [child, coefficient] : children[own - first]) {
        sum_.add(functions_[child], coefficient);
      }
      functions_[own] = sum_.take();
    }
    for (const PatchBSplineId piece : on_boundary) {
      for (const PatchBSplineId user : std::exchange(users_[piece], {})) {
        functions_[user] = {};
      }
    }
    for (PatchBSplineId own = first; own < end; ++own) {
      for (const Entry<Rational>& term : functions_[own]) {
        users_[term.index].push_back(own);
      }
    }
  }

  void finish(SystemDraft& system) {
    for (PatchBSplineId own = 0; own < pieces_.size(); ++own) {
      std::vector<CutTerm> terms;
      for (const auto& [piece, weight] : functions_[own]) {
        for (const Index box : pieces_.boxes(piece)) {
          terms.push_back({extension(piece), weight, patchwork_.boxes()[box]});
        }
      }
      if (!terms.empty()) {
        system.origins.push_back({pieces_.patch(own), extension(own)});
        system.functions.append(rewriter_.whole_terms(std::move(terms)));
      }
    }
  }

 private:
  BSplineId extension(PatchBSplineId piece) {
    return bsplines_.intern(patchwork_.basis(pieces_.patch(piece)), pieces_.index(piece));
  }

  /// The patch B-splines across the contact that share a point of it with one on this side.
  void add_children(const Contact& contact, PatchBSplineId first,
                    std::vector<std::map<PatchBSplineId, Rational>>& children) {
    const TensorBasis& coarse = patchwork_.basis(patchwork_.owner(contact.own));
    const TensorBasis& fine = patchwork_.basis(contact.with);
    for_each_index(bsplines_meeting(coarse, contact.box), [&](const MultiIndex& index) {
      const PatchBSplineId parent = pieces_.on_box(contact.own, index);
      const auto factors =
          rewriter_.in_basis(extension(parent), fine, patchwork_.space_of(contact.with),
                             patchwork_.boxes()[contact.other]);
      for_each_product(factors, 1, [&](const MultiIndex& child, const Rational& coefficient) {
        if (meets(patchwork_.support(contact.with, child), contact.box)) {
          children[parent - first].emplace(pieces_.on_box(contact.other, child), coefficient);
        }
      });
    });
  }

  const Patchwork& patchwork_;
  const PatchBSplines& pieces_;
  BSplineTable& bsplines_;
  Rewriter rewriter_;
  std::vector<Vector> functions_;  ///< By patch B-spline; empty once it is no longer selected.
  std::vector<std::vector<PatchBSplineId>> users_;  ///< The functions that each one is part of.
  Accumulator sum_;
};

/// The paper takes it for granted that borders lie on knot lines, which is CBA.
KnownTheorems decoupled_theorems(const Patchwork& patchwork, const PatchBSplines& pieces) {
  if (!meets_cba_ipc_and_sic(patchwork, pieces)) {
    return {};
  }
  const std::string theorem = "theorem: Engleitner, Jüttler 2019, Theorem 7";
  return {.independence = theorem,
          .in_space = theorem,
          .unity = theorem,
          .preservation = theorem,
          .completeness = [] { return "theorem: Engleitner, Jüttler 2019, Corollary 10"; }};
}

}  // namespace

void require_decoupled_patchwork(const Patchwork& patchwork) {
  std::vector<bool> seen(patchwork.patches());
  for (PatchId patch = 0; patch < patchwork.patches(); ++patch) {
    if (degree_of(patchwork.basis(patch)) != degree_of(patchwork.basis(0))) {
      throw UndefinedConstruction(
          fmt::format("DPB-splines have one degree, but patches 0 and {} differ", patch));
    }
    for (Direction k = 0; k < patchwork.bounds().size() && !seen[patchwork.space_of(patch)]; ++k) {
      const SplineBasis& basis = patchwork.basis(patch)[k];
      const auto inner =
          std::span(basis.knots).subspan(basis.degree, basis.size() - basis.degree + 1);
      if (std::ranges::adjacent_find(inner) != inner.end()) {
        throw UndefinedConstruction(
            fmt::format("DPB-splines need single knots, but patch {} repeats one", patch));
      }
    }
    seen[patchwork.space_of(patch)] = true;
  }
  if (const std::optional<Counterexample> failure = unnested_neighbours(patchwork)) {
    throw UndefinedConstruction("DPB-splines need NNC, but " + failure->text);
  }
}

SystemDraft decoupled_patchwork_bsplines(const Patchwork& patchwork) {
  require_decoupled_patchwork(patchwork);
  SystemDraft system{.mesh = patchwork.mesh(), .bsplines = BSplineTable(patchwork.bounds().size())};
  const PatchBSplines pieces(patchwork);
  DecoupledRecursion recursion(patchwork, pieces, system.bsplines);
  for (PatchId patch = patchwork.patches() - 1; patch >= 0; --patch) {
    recursion.add_patch(patch);
  }
  recursion.finish(system);
  system.theorems = decoupled_theorems(patchwork, pieces);
  return system;
}

}  // namespace splinecert
