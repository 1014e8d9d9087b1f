// A selected B-spline is written in the functions of the later patches, and loses its part in
// those (Engleitner, Jüttler 2017, (16) to (18)).
#include <fmt/core.h>

#include <map>
#include <set>

#include "constructions/patchwork/cut_terms.hpp"
#include "constructions/patchwork/patchwork_bsplines.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/coordinates/jump_coordinates.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

/// Works from the last patch down. Functions are sums of whole B-splines, as (18) defines them on
/// the whole domain.
class TailRecursion {
 public:
  TailRecursion(const Patchwork& patchwork, BSplineTable& bsplines)
      : patchwork_(patchwork),
        bsplines_(bsplines),
        rewriter_(patchwork.axes(), bsplines),
        coordinates_(patchwork.axes(), bsplines),
        by_mother_(patchwork.patches()),
        near_(patchwork.patches()) {}

  void add_patch(PatchId patch) {
    std::vector<Index> unselected;
    for (const Index function : near_[patch]) {
      if (functions_[function].is_kept && on_patch(functions_[function].terms, patch) != Vector()) {
        unselected.push_back(function);
      }
    }
    std::vector<Function> added;
    for (const MultiIndex& index : patchwork_.bsplines_on(patch)) {
      const BSplineId mother = bsplines_.intern(patchwork_.basis(patch), index);
      const Vector coefficients = on_tail(mother, patch);
      sum_.add(mother, 1);
      for (const auto& [function, coefficient] : coefficients) {
        if (!std::ranges::binary_search(unselected, function)) {
          sum_.add(functions_[function].terms, -coefficient);
        }
      }
      added.push_back({{patch, mother}, sum_.take()});
    }
    for (const Index function : unselected) {
      functions_[function].is_kept = false;
    }
    for (Function& function : added) {
      by_mother_[patch][function.origin.mother] = count(functions_);
      for (const PatchId lower : patches_under(function.terms)) {
        if (lower < patch) {
          near_[lower].push_back(count(functions_));
        }
      }
      functions_.push_back(std::move(function));
    }
  }

  void finish(SystemDraft& system) {
    std::ranges::stable_sort(functions_, {}, [](const Function& f) { return f.origin.level; });
    for (const Function& function : functions_) {
      if (function.is_kept) {
        system.origins.push_back(function.origin);
        system.functions.append(without_cancellation(function.terms));
      }
    }
  }

 private:
  struct Function {
    Origin origin;
    Vector terms;
    bool is_kept = true;
  };

  [[nodiscard]] std::set<PatchId> patches_under(Terms terms) const {
    std::set<PatchId> patches;
    for (const Entry<Rational>& term : terms) {
      std::ranges::copy(patchwork_.overlapped_by(bsplines_.support(term.index)),
                        std::inserter(patches, patches.end()));
    }
    return patches;
  }

  [[nodiscard]] std::vector<Box> boxes_under(const Box& support, PatchId patch) const {
    std::vector<Box> under;
    patchwork_.boxes().for_each_meeting(support, [&](Index box) {
      if (patchwork_.owner(box) == patch) {
        under.push_back(patchwork_.boxes()[box]);
      }
    });
    return under;
  }

  /// Representation (17). On each patch the functions of higher ones vanish, and its own are their
  /// mothers, so the coefficients follow patch by patch.
  Vector on_tail(BSplineId mother, PatchId own) {
    Vector coefficients;
    Vector residual{{mother, 1}};
    std::set<PatchId> pending = patches_under(residual);
    for (auto patch = pending.upper_bound(own); patch != pending.end(); ++patch) {
      const std::optional<Vector> local = on_patch(residual, *patch);
      const auto is_lost = [&](const Entry<Rational>& term) {
        return !functions_[by_mother_[*patch].at(term.index)].is_kept;
      };
      if (!local || std::ranges::any_of(*local, is_lost)) {
        throw UndefinedConstruction(fmt::format(
            "the B-spline of patch {} on {} is no combination of the later patches' "
            "functions on patch {}",
            own, readable_place(patchwork_.axes().value_of(bsplines_.support(mother))), *patch));
      }
      sum_.add(residual, 1);
      for (const auto& [bspline, coefficient] : *local) {
        const Index function = by_mother_[*patch].at(bspline);
        coefficients.push_back({function, coefficient});
        sum_.add(functions_[function].terms, -coefficient);
        pending.merge(patches_under(functions_[function].terms));
      }
      residual = sum_.take();
    }
    return coefficients;
  }

  /// A function on a patch, in the B-splines of that patch; nothing if it is none of its splines.
  std::optional<Vector> on_patch(Terms terms, PatchId patch) {
    const TensorBasis& basis = patchwork_.basis(patch);
    Vector foreign;
    for (const Entry<Rational>& term : terms) {
      const std::vector<Box> under = boxes_under(bsplines_.support(term.index), patch);
      if (!under.empty() && !bsplines_.is_spline_of(term.index, basis, patchwork_.bounds())) {
        foreign.push_back(term);
        continue;
      }
      std::set<BSplineId> seen;  // A child that overlaps several boxes counts once.
      for (const Box& box : under) {
        for_each_product(rewriter_.in_basis(term.index, basis, patchwork_.space_of(patch), box),
                         term.value, [&](const MultiIndex& index, const Rational& value) {
                           if (const BSplineId child = bsplines_.intern(basis, index);
                               seen.insert(child).second) {
                             local_.add(child, value);
                           }
                         });
      }
    }
    const std::optional<Vector> rest = solved_on_patch(foreign, patch);
    local_.add(rest.value_or(Vector()), 1);
    Vector result = local_.take();
    return rest ? std::optional(std::move(result)) : std::nullopt;
  }

  /// Terms of other spaces may still add up to a spline of this one, on the patch.
  std::optional<Vector> solved_on_patch(Terms terms, PatchId patch) {
    const auto cut = [&](Terms sum) {
      for (const Box& box : boxes_under(bsplines_.support(sum), patch)) {
        coordinates_.add(sum, box);
      }
      return coordinates_.take();
    };
    const Vector target = terms.empty() ? Vector() : cut(terms);
    if (target.empty()) {
      return Vector();
    }
    // Only B-splines that live under a term can have a coefficient.
    const TensorBasis& basis = patchwork_.basis(patch);
    std::set<BSplineId> candidates;
    for (const Entry<Rational>& term : terms) {
      const Box support = bsplines_.support(term.index);
      for (const Box& box : boxes_under(support, patch)) {
        for_each_index(
            bsplines_meeting(basis, intersection(box, support)),
            [&](const MultiIndex& index) { candidates.insert(bsplines_.intern(basis, index)); });
      }
    }
    Vector solution;
    Matrix matrix;
    for (const BSplineId candidate : candidates) {
      solution.push_back({candidate, 1});
      matrix.append(cut({&solution.back(), 1}));
    }
    const std::optional<std::vector<Rational>> coefficients = combination(matrix, target);
    if (!coefficients) {
      return std::nullopt;
    }
    for (Index i = 0; i < count(solution); ++i) {
      solution[i].value = (*coefficients)[i];
    }
    return solution;
  }

  /// Patch by patch in its own B-splines, where the function is such; signs then tell the truth.
  Vector without_cancellation(const Vector& terms) {
    std::vector<CutTerm> pieces;
    for (const PatchId patch : terms.size() == 1 ? std::set<PatchId>() : patches_under(terms)) {
      const std::optional<Vector> local = on_patch(terms, patch);
      if (!local) {
        return terms;
      }
      for (const Entry<Rational>& term : *local) {
        for (const Box& box : boxes_under(bsplines_.support(term.index), patch)) {
          pieces.push_back({term.index, term.value, box});
        }
      }
    }
    return terms.size() == 1 ? terms : rewriter_.whole_terms(std::move(pieces));
  }

  const Patchwork& patchwork_;
  BSplineTable& bsplines_;
  Rewriter rewriter_;
  JumpCoordinates coordinates_;
  std::vector<Function> functions_;
  std::vector<std::map<BSplineId, Index>> by_mother_;  ///< For each patch, its functions.
  std::vector<std::vector<Index>> near_;  ///< For each patch, higher functions with a term on it.
  Accumulator sum_;
  Accumulator local_;
};

}  // namespace

SystemDraft truncated_patchwork_bsplines(const Patchwork& patchwork) {
  SystemDraft system{.mesh = patchwork.mesh(), .bsplines = BSplineTable(patchwork.bounds().size())};
  TailRecursion recursion(patchwork, system.bsplines);
  for (PatchId patch = patchwork.patches() - 1; patch >= 0; --patch) {
    recursion.add_patch(patch);
  }
  recursion.finish(system);
  return system;
}

}  // namespace splinecert
