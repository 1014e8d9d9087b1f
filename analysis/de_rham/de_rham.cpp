#include "analysis/de_rham/de_rham.hpp"

#include <fmt/core.h>

#include "analysis/de_rham/cohomology.hpp"
#include "analysis/de_rham/forms.hpp"
#include "constructions/builder.hpp"
#include "constructions/hierarchical/hierarchy_conditions.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "constructions/stored.hpp"

namespace splinecert {
namespace {

InputError no_complex(const std::string& reason, const std::string& remedy) {
  return InputError({.cause = "there is no de Rham complex here: " + reason, .remedy = remedy});
}

Clamping clamping_of(const Description& description) {
  const auto* solver = std::get_if<SolverDescription>(&description);
  if (solver == nullptr) {
    return {};
  }
  const Description& patch = solver->patches.front().description;
  if (solver->is_multipatch || solver->trim ||
      (hierarchy_in(patch) != nullptr && hierarchy_in(patch)->periodic != 0)) {
    throw InputError({.cause = "the complex is decided on one whole patch, without 'trim', "
                               "'periodic' or interfaces",
                      .remedy = "give each patch by itself"});
  }
  const int directions = directions_of_patch(patch);
  Clamping clamping;
  for (const auto& [number, normal, end, where] : solver->vanish) {
    if (number > 0 || normal >= directions) {
      throw InputError({where, "there is no such side",
                        fmt::format("give all, or a direction from 0 to {}", directions - 1)});
    }
    const DirectionSet set = normal ? 1U << *normal : (1U << directions) - 1;
    clamping.low |= !normal || end == End::kLow ? set : 0;
    clamping.high |= !normal || end == End::kHigh ? set : 0;
  }
  return clamping;
}

void require_derivatives(const TensorBasis& basis, const Box& bounds) {
  for (Direction k = 0; k < count(basis); ++k) {
    const SplineBasis& own = basis[k];
    if (own.degree == 0) {
      throw no_complex(
          fmt::format("splines of degree 0, as in direction {}, have no derivative", k),
          "give the space of the 0-forms, whose degrees are at least 1");
    }
    if (std::min(own.multiplicity(bounds[k].low), own.multiplicity(bounds[k].high)) <= own.degree) {
      throw no_complex(fmt::format("the ends of direction {} are not open", k),
                       fmt::format("repeat the first and the last knot {} times", own.degree + 1));
    }
  }
}

InputError jumps_across(const ParameterBox& place) {
  return no_complex(fmt::format("the splines may jump across {}, and have no derivative there",
                                readable_place(place)),
                    "repeat no inner knot more often than the degree");
}

FormComplex forms_of(const HierarchyDescription& description, Clamping clamping, Method method,
                     DeRham& found) {
  Hierarchy hierarchy = hierarchy_of(description);
  for (const TensorBasis& basis : hierarchy.bases) {
    require_derivatives(basis, hierarchy.bounds);
  }
  const auto is_continuity = [](const std::string& name) { return name == "A2"; };
  if (const auto jump = hierarchy_conditions(hierarchy, is_continuity).front().counterexample) {
    throw jumps_across(jump->place);
  }
  if (found.is_clamped && cut_cell(hierarchy)) {
    found.notes.emplace_back(
        "The clamped forms are those of HB-splines. Some domain cuts cells of the level before, so "
        "THB-splines may keep more. Refine whole cells to make both the same.");
  }
  found.construction = "hb";
  found.method = method == Method::kRank
                     ? "exact ranks of the derivatives, by knot insertion"
                     : "exact ranks of an integer complex with the same cohomology";
  return forms_on_levels(std::move(hierarchy), clamping, method);
}

FormComplex forms_of(const Description& patch, Clamping clamping, Primes primes, DeRham& found) {
  const Mesh mesh = build_mesh(patch);
  const auto* lines = mesh.smoothness.as_if<BoxMeshSmoothness>();
  if (lines == nullptr || mesh.tiling.gaps().size() > 0) {
    throw InputError({.cause = "the complex is defined only for hierarchical and LR B-splines",
                      .remedy = "give the kind lr or hierarchical, or another program's file"});
  }
  const Box& bounds = mesh.tiling.bounds();
  const auto* lr = std::get_if<LrDescription>(&patch);
  require_derivatives(lr != nullptr ? starting_basis(*lr, mesh.axes) : basis_of_whole_lines(mesh),
                      bounds);
  for (const Box& box : lines->rectangles.boxes()) {
    if (const Direction k = normal_of(box);
        bounds[k].surrounds(box[k].low) && lines->rectangles.least(box) > lines->degree[k]) {
      throw jumps_across(mesh.axes.value_of(box));
    }
  }
  if (std::holds_alternative<ListDescription>(patch) &&
      !are_lr_bsplines(build_system(patch), System(lr_bsplines_on(mesh).value_or(SystemDraft())))) {
    found.notes.emplace_back(
        "The file's functions are not the LR B-splines of its mesh, and the complex is that of "
        "those. 'splinecert check' examines the file's own.");
  }
  found.construction = "lr";
  found.method = "exact ranks of the derivatives, by knot insertion";
  return forms_on_lines(mesh, clamping, primes);
}

/// By the jumps of its polynomials, which share nothing with the matrices.
bool is_closed(Form form, const FormComplex& complex) {
  std::vector<Vector> derivative(form.components.size());
  for (DirectionSet set = 0; set < form.components.size(); ++set) {
    for (Direction k = 0; k < complex.bounds.size(); ++k) {
      for (const auto& [id, weight] : has_direction(set, k) ? Vector() : form.components[set]) {
        for (const auto& [part, share] : partial_derivative(id, k, complex.axes, form.bsplines)) {
          derivative[set | (1U << k)].push_back({part, wedge_sign(k, set) * weight * share});
        }
      }
    }
  }
  JumpCoordinates jumps(complex.axes, form.bsplines);
  const Tiling whole(complex.bounds, {complex.bounds});
  return std::ranges::all_of(derivative, [&](const Vector& terms) {
    jumps.add(terms, whole);
    return jumps.take().empty();
  });
}

SpuriousForm witness_of_cocycle(const FormComplex& complex, int degree, VectorView cocycle) {
  const Form form = complex.spelt(degree, cocycle);
  if (!is_closed(form, complex)) {
    throw std::logic_error("a spurious form could not be confirmed");
  }
  SpuriousForm witness{.degree = degree, .level = form.level};
  std::vector<ParameterBox> supports;
  Rational content;
  for (DirectionSet set = 0; set < form.components.size(); ++set) {
    std::vector<Direction> directions = all_indices(complex.bounds.size());
    std::erase_if(directions, [&](Direction k) { return !has_direction(set, k); });
    for (const auto& [id, weight] : form.components[set]) {
      witness.terms.push_back({directions, {form.bsplines.value_of(id, complex.axes), weight}});
      supports.push_back(complex.axes.value_of(form.bsplines.support(id)));
      content = gcd(content, weight);
    }
  }
  content *= witness.terms.front().bspline.weight.sign();
  std::ranges::for_each(witness.terms,
                        [&](SpuriousForm::Term& term) { term.bspline.weight /= content; });
  witness.support = bounding_box(supports);
  return witness;
}

void add_witnesses(const FormComplex& complex, const Cohomology& cohomology, int degree,
                   const DeRhamOptions& options, DeRham& found) {
  const Activity activity("looking for a small spurious form");
  const bool are_many = options.witnesses == FormsWanted::kEverywhere;
  std::vector<Rational> cycle = cohomology.cycle(degree, are_many);
  // The integral of the degree before is no form, and no cocycle needs it.
  cycle.resize(complex.dimensions[degree]);
  std::vector<Box> supports(cycle.size());
  for (Index form = 0; form < count(supports); ++form) {
    supports[form] = complex.support(degree, form);
  }
  for (const Vector& cocycle :
       small_cocycles(complex.derivatives[degree], cycle, BoxIndex(std::move(supports)),
                      are_many ? INT32_MAX : 1, options.primes)) {
    found.witnesses.push_back(witness_of_cocycle(complex, degree, cocycle));
  }
}

}  // namespace

DeRham de_rham(const Description& description, const DeRhamOptions& options) {
  const Activity activity("the de Rham complex");
  const Clamping clamping = clamping_of(description);
  const Description& patch = *patches_of(description).front();
  DeRham found{.construction = {}, .is_clamped = (clamping.low | clamping.high) != 0};
  const auto* hierarchy = std::get_if<HierarchyDescription>(&patch);
  FormComplex complex = hierarchy != nullptr ? forms_of(*hierarchy, clamping, options.method, found)
                                             : forms_of(patch, clamping, options.primes, found);
  if (const StoredByFunction* stored = stored_in(patch);
      stored != nullptr && (stored->nurbs || stored->active)) {
    found.notes.push_back(fmt::format(
        "The file's {} not used: the forms are made of the mesh's B-splines. 'splinecert check' "
        "examines that.",
        stored->nurbs ? "NURBS weights were" : "list 'active' was"));
  }
  found.dimensions = complex.dimensions;
  found.is_complex = complex.is_complex;
  found.expected.resize(complex.dimensions.size());
  complex.derivatives.emplace_back();
  if (const std::optional<DirectionSet> set = clamping.harmonic()) {
    const int degree = std::popcount(*set);
    found.expected[degree] = 1;
    ++complex.derivatives[degree].columns;
    complex.derivatives[degree + 1].rows.close();
  }
  if (!found.is_complex) {
    return found;
  }
  const Cohomology cohomology(complex.derivatives, options.primes);
  for (int degree = 0; degree < count(found.expected); ++degree) {
    found.cohomology.push_back(found.expected[degree] + cohomology.dimension(degree));
    if (cohomology.dimension(degree) > 0 && options.witnesses != FormsWanted::kNoForm &&
        (found.witnesses.empty() || options.witnesses == FormsWanted::kEverywhere)) {
      add_witnesses(complex, cohomology, degree, options, found);
    }
  }
  return found;
}

}  // namespace splinecert
