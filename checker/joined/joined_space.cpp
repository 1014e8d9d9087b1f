#include "checker/joined/joined_space.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "checker/properties/missing_spline.hpp"
#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {

JoinedSpace::JoinedSpace(const Atlas& atlas, Method method, Primes primes)
    : atlas_(atlas), options_{.method = method, .primes = primes}, patches_(atlas.charts.size()) {
  std::ranges::transform(atlas.charts, patches_.begin(), [&](const Chart& chart) {
    return std::make_unique<Groundwork>(chart.system, options_);
  });
}

const SeamDefects& JoinedSpace::defects() const {
  return defects_.get([&] { return seam_defects(atlas_, splines_of(atlas_), options_.primes); });
}

// The relations of a patch have no defect, so they are among those of the rows.
Index JoinedSpace::continuous_dimension() const {
  for_each_part(count(patches_),
                [&](PatchNumber number) { static_cast<void>(patch(number).independence()); });
  Index spanned = 0;
  for (const std::unique_ptr<Groundwork>& own : patches_) {
    spanned += own->independence().rank;
  }
  return dimension({spanned, defects().rows.transposed(), defects().related}, options_.primes);
}

JoinedSpace::PatchBasis JoinedSpace::basis_on(PatchNumber number) const {
  const std::optional<System>& unwrapped = atlas_.charts[number].unwrapped;
  PatchBasis basis{.system = unwrapped ? &*unwrapped : &atlas_.charts[number].system};
  const System& system = *basis.system;
  const std::vector<FunctionId> outside =
      unwrapped ? std::vector<FunctionId>() : patch(number).outsiders();
  std::optional<Groundwork> other;
  if (unwrapped || !outside.empty()) {
    other.emplace(outside.empty() ? system : system.without(outside), options_);
  }
  const Groundwork& inside = other ? *other : patch(number);

  const std::vector<Vector>& relations = inside.independence().relations;
  basis.kept = all_indices(system.functions().size());
  for (const auto& [redundant, others] : solved_for_own_rows(relations, count(basis.kept))) {
    basis.kept[redundant] = kNone;
  }
  std::erase(basis.kept, kNone);
  basis.bsplines = system.bsplines();
  if (const Index missing = inside.dimension() - count(basis.kept); missing > 0) {
    basis.extended = system.functions();
    const bool is_local = missing == 1 || inside.theorems().anchors;
    for (const witness::MissingSpline& spline :
         missing_splines(inside, missing, is_local ? Preference::kAny : Preference::kSingles)) {
      basis.kept.push_back(basis.extended.size());
      for (const WeightedBSpline& term : spline.terms) {
        basis.extended.push({basis.bsplines.intern(term.knots, system.mesh().axes), term.weight});
      }
      basis.extended.close();
    }
  }
  return basis;
}

const JoinedSpace::Basis& JoinedSpace::basis() const {
  return basis_.get([&] {
    Basis basis{.patches = std::vector<PatchBasis>(patches_.size())};
    for_each_part(count(patches_),
                  [&](PatchNumber number) { basis.patches[number] = basis_on(number); });
    std::vector<PatchSplines> splines(patches_.size());
    std::ranges::transform(basis.patches, splines.begin(), &PatchBasis::splines);
    const bool are_the_functions = std::ranges::equal(
        splines, splines_of(atlas_), {}, &PatchSplines::functions, &PatchSplines::functions);
    const SeamDefects other =
        are_the_functions ? SeamDefects() : seam_defects(atlas_, splines, options_.primes);
    const Matrix& rows = (are_the_functions ? defects() : other).rows;
    basis.constraints.columns = rows.columns;
    basis.related = (are_the_functions ? defects() : other).related;
    Index first_row = 0;
    for (const PatchBasis& own : basis.patches) {
      std::ranges::for_each(
          own.kept, [&](Index row) { basis.constraints.rows.append(rows.rows[first_row + row]); });
      first_row += own.splines().functions->size();
      basis.first_unknown.push_back(basis.constraints.rows.size());
    }
    return basis;
  });
}

const Matrix& JoinedSpace::constraints() const { return basis().constraints; }

std::optional<CoreConstraints> JoinedSpace::core() const {
  return CoreConstraints{unknowns(), constraints().transposed(), basis().related};
}

JoinedSpace::Unknown JoinedSpace::unknown(Index number) const {
  const std::vector<Index>& first = basis().first_unknown;
  const auto patch =
      static_cast<PatchNumber>(std::ranges::upper_bound(first, number) - first.begin()) - 1;
  const PatchBasis& own = basis().patches[patch];
  const Index row = own.kept[number - first[patch]];
  return {patch, &own.bsplines, (*own.splines().functions)[row],
          row >= own.system->functions().size()};
}

Box JoinedSpace::place(Index unknown) const {
  const Unknown own = this->unknown(unknown);
  return atlas_.charts[own.patch].in_layout(own.bsplines->support(own.terms));
}

std::vector<Index> JoinedSpace::unknowns_of_functions() const {
  std::vector<Index> unknowns;
  for (PatchNumber number = 0; number < count(patches_); ++number) {
    const PatchBasis& own = basis().patches[number];
    const Index functions = own.system->functions().size();
    if (atlas_.charts[number].unwrapped ||
        std::ranges::lower_bound(own.kept, functions) - own.kept.begin() < functions) {
      return {};
    }
    for (FunctionId function = 0; function < functions; ++function) {
      unknowns.push_back(basis().first_unknown[number] + function);
    }
  }
  return unknowns;
}

}  // namespace splinecert
