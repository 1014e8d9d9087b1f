// A random functional that vanishes on the span tells which members of the space lie outside it.
// The search then narrows to ever smaller windows, so that the spline shown has a small support.
#include "checker/properties/missing_spline.hpp"

#include "checker/boxes/beyond_hb.hpp"
#include "checker/groundwork.hpp"
#include "checker/naming.hpp"
#include "checker/properties/candidates.hpp"
#include "exact/algebra/growing_span.hpp"
#include "exact/algebra/lifting.hpp"
#include "exact/algebra/modular_kernel.hpp"
#include "exact/algebra/window_search.hpp"

namespace splinecert {
namespace {

struct Shortfall {
  Index rank;     ///< Of the functions, exactly.
  Index missing;  ///< At most the dimension less that.
};

/// Adds members to the functions until their rank is as wanted.
class Completion {
 public:
  Completion(const System& system, const SplineSpace& space, Shortfall shortfall, Primes primes)
      : system_(system),
        space_(space),
        members_(shape_of(system.mesh()).members(system, space)),
        shortfall_(shortfall),
        field_(primes.first_prime) {}

  /// A step that meets an unlucky prime gives up, and the next prime goes on from there.
  std::vector<witness::MissingSpline> run(Preference preference) && {
    const std::vector<BSplineId> preferred =
        preference == Preference::kSingles ? members_->singles() : std::vector<BSplineId>();
    for (; !is_done(); field_ = field_.next()) {
      std::optional<GrowingSpan> span = current_span();
      if (span && add_bsplines(preferred, *span) && !is_done()) {
        span = current_span();
      }
      if (span && !is_done() && system_.restriction()) {
        const std::vector<Index> near = unknowns_near_gaps();
        add_members(near, space_.constraints_on(near), *span);
      }
      if (span && !is_done()) {
        add_members(all_indices(space_.unknowns()), space_.constraints(), *span);
      }
    }
    return std::move(added_);
  }

 private:
  [[nodiscard]] bool is_done() const { return count(added_) == shortfall_.missing; }

  [[nodiscard]] Vector of_single(BSplineId id) { return members_->of_terms(Vector{{id, 1}}); }

  /// The functions, and those added. Exact rows are not kept, since they take far more memory.
  void append_functions(ModularMatrix& rows) {
    for (FunctionId function = 0; function < system_.functions().size(); ++function) {
      rows.append(field_.image(members_->of_terms(unweighted(system_, function))));
    }
    for (const Vector& coordinates : added_coordinates_) {
      rows.append(field_.image(coordinates));
    }
  }

  /// Nothing if the prime is unlucky.
  [[nodiscard]] std::optional<GrowingSpan> current_span() {
    ModularMatrix rows;
    append_functions(rows);
    GrowingSpan span(rows, field_);
    return span.rank() == shortfall_.rank + count(added_) ? std::optional(std::move(span))
                                                          : std::nullopt;
  }

  /// Adds each that raises the rank in its turn, though not to `span`. False if none does.
  ///
  /// Reducing them one by one would fill the rows. But those that do not raise the rank are the
  /// ones that come last in some relation, and relations are found in any order of elimination.
  bool add_bsplines(std::span<const BSplineId> candidates, GrowingSpan& span) {
    span.draw_functional();
    std::vector<BSplineId> missed;
    ModularMatrix rows;
    for (const BSplineId id : candidates) {
      if (const ModularVector image = field_.image(of_single(id)); span.functional_on(image) != 0) {
        missed.push_back(id);
        rows.append(image);
      }
    }
    if (missed.empty()) {
      return false;
    }
    append_functions(rows);
    ModularKernel kernel(rows.transposed(), field_);
    GrowingSpan relations({}, field_);
    for (const Index free : kernel.free_columns()) {
      ModularVector relation = kernel.member({{free, 1}});
      std::erase_if(relation,
                    [&](const Entry<Residue>& term) { return term.index >= count(missed); });
      relations.add(relation);
    }
    for (Index i = 0; i < count(missed) && !is_done(); ++i) {
      if (!relations.is_pivot(i)) {
        add_bspline(missed[i]);
      }
    }
    return true;
  }

  void add_bspline(BSplineId id) {
    added_coordinates_.push_back(of_single(id));
    added_.push_back(members_->describe_single(id));
  }

  /// Trimming adds to the space at its border, so those are tried first.
  [[nodiscard]] std::vector<Index> unknowns_near_gaps() const {
    const BSplineTable& bsplines = system_.bsplines();
    std::vector<Box> supports;
    for (const Entry<Rational>& term : system_.functions().items()) {
      if (system_.mesh().tiling.gaps().any_meets(bsplines.support(term.index))) {
        supports.push_back(bsplines.support(term.index));
      }
    }
    const BoxIndex cut(std::move(supports));
    std::vector<Index> near = all_indices(space_.unknowns());
    std::erase_if(near, [&](Index unknown) {
      return !cut.any_touching(space_.place(unknown), [](Index) { return true; });
    });
    return near;
  }

  /// Among the combinations of these unknowns, which have these constraints.
  void add_members(const std::vector<Index>& unknowns, const Matrix& constraints,
                   GrowingSpan& span) {
    const auto image_of = [&](Index i) { return field_.image(members_->of_unknown(unknowns[i])); };
    // They are worth keeping only for more than one search.
    ModularMatrix images;
    for (Index i = 0; shortfall_.missing > 1 && i < count(unknowns); ++i) {
      images.append(image_of(i));
    }
    std::optional<ModularMatrix> reduced = field_.reduce(constraints);
    if (!reduced) {
      return;
    }
    std::vector<Box> places(unknowns.size());
    std::ranges::transform(unknowns, places.begin(), [&](Index own) { return space_.place(own); });
    WindowSearch search(std::move(places), std::move(*reduced), field_);
    Lifter lifter(constraints, field_);
    while (!is_done()) {
      span.draw_functional();
      std::vector<Residue> functional(unknowns.size());
      for (Index i = 0; i < count(unknowns); ++i) {
        functional[i] = shortfall_.missing > 1 ? span.functional_on(images.rows[i])
                                               : span.functional_on(image_of(i));
      }
      const ModularVector found = search.run(std::move(functional));
      std::optional<Vector> member = found.empty() ? std::nullopt : lifter.lift(found);
      if (!member) {
        return;
      }
      std::ranges::for_each(*member,
                            [&](Entry<Rational>& term) { term.index = unknowns[term.index]; });
      if (!add_member(*member, span)) {
        return;
      }
    }
  }

  /// It or a simpler one, if that raises the rank.
  bool add_member(const Vector& member, GrowingSpan& span) {
    Accumulator sum;
    for (const auto& [unknown, coefficient] : member) {
      sum.add(members_->of_unknown(unknown), coefficient);
    }
    Vector chosen = sum.take();
    witness::MissingSpline spline = members_->describe(member, [&](const Vector& simpler) {
      const bool is_missed = span.functional_on(field_.image(simpler)) != 0;
      if (is_missed) {
        chosen = simpler;
      }
      return is_missed;
    });
    if (!span.add(field_.image(chosen))) {
      return false;
    }
    added_coordinates_.push_back(std::move(chosen));
    added_.push_back(std::move(spline));
    return true;
  }

  const System& system_;
  const SplineSpace& space_;
  std::unique_ptr<Members> members_;
  Shortfall shortfall_;
  PrimeField field_;
  std::vector<witness::MissingSpline> added_;
  std::vector<Vector> added_coordinates_;
};

}  // namespace

std::vector<witness::MissingSpline> missing_splines(const Groundwork& known, Index wanted,
                                                    Preference preference) {
  if (known.kind().missing_splines != nullptr) {
    return known.kind().missing_splines(known, wanted);
  }
  const Mesh& mesh = known.system().mesh();
  if (mesh.tiling.gaps().size() > 0 && known.theorems().anchors) {
    return missing_on_trimmed_levels(known, wanted);
  }
  if (known.system().restriction() && wanted == 1 &&
      mesh.smoothness.as_if<BoxMeshSmoothness>() != nullptr) {
    if (std::vector<witness::MissingSpline> found = missing_part_of_bspline(known);
        !found.empty()) {
      return found;
    }
  }
  if (known.theorems().hierarchical_basis) {
    return splines_beyond_hb(mesh, *known.space().surplus(), wanted, preference, known.primes());
  }
  return Completion(known.system(), known.space(), {known.independence().rank, wanted},
                    known.primes())
      .run(preference);
}

}  // namespace splinecert
