#include "analysis/properties.hpp"

#include <algorithm>

#include "checker/properties/decide.hpp"
#include "constructions/builder.hpp"

namespace splinecert {

namespace {

const char* without_mesh(const Groundwork& known) {
  const Mesh& mesh = known.system().mesh();
  return has_space(mesh) || mesh.smoothness.as<NoSmoothness>().defect
             ? nullptr
             : "the input has no mesh, and so no space";
}

bool is_clamped(const Groundwork& known) {
  return known.system().gluing() != nullptr && known.system().gluing()->is_clamped;
}

constexpr std::array kProperties{
    PropertyRow{
        .property = Property::kIndependent,
        .name = "independent",
        .meaning = "No combination of the functions is zero, but the trivial one",
        .failure = "Some combination of the functions is zero",
        .details = "Dependent functions make mass and stiffness matrices singular, and give a "
                   "spline several sets of coefficients. The rank is the number of functions less "
                   "the number of relations. A failure comes with the relations, each confirmed in "
                   "exact arithmetic. 'splinecert repair' drops one function of each, and with "
                   "--by refinement it "
                   "refines the mesh until there is none.",
        .decide = linear_independence,
        .needs_rank = [](const System&) { return true; }},
    PropertyRow{
        .property = Property::kInSpace,
        .name = "in_space",
        .meaning = "Each function is a spline of the mesh's degree and smoothness",
        .failure = "Some function is no spline of the mesh's degree and smoothness",
        .details =
            "The spline space of a mesh holds the functions that are one polynomial on each cell, "
            "and as smooth across each mesh line as its multiplicity says. A function outside it "
            "can spoil quadrature or conformity. A failure names the function, and the cell or the "
            "face where it goes wrong. 'splinecert repair' leaves such functions out.",
        .decide = containment_in_space,
        .inapplicable = without_mesh,
        .needs_space = true},
    PropertyRow{
        .property = Property::kComplete,
        .name = "complete",
        .meaning = "The functions span all splines on the mesh",
        .failure = "The functions do not span the splines on the mesh",
        .details =
            "They lie in the spline space, and their rank is its dimension. Independent and "
            "complete functions are a basis. A solver works with incomplete ones too, but in a "
            "smaller space than the mesh suggests, so refining may gain nothing there. A failure "
            "comes with a spline that they miss. 'splinecert repair' adds such splines, or with "
            "--by refinement refines until none is missing. "
            "'splinecert compare' shows whether another construction is complete.",
        .decide = completeness,
        .inapplicable = without_mesh,
        .needs_space = true,
        .needs_rank = [](const System& system) { return has_space(system.mesh()); },
        .prepare = prepare_completeness},
    PropertyRow{
        .property = Property::kLocallyIndependent,
        .name = "locally_independent",
        .meaning = "On each cell, the functions that live there are independent",
        .failure = "Some cell has dependent functions, as it can even in a basis",
        .details =
            "This is more than independence on the whole domain. Local projections, some "
            "quasi-interpolants and trimming rely on it; a Galerkin solver on the whole domain "
            "does not. It fails wherever more functions live on a cell than there are polynomials. "
            "A failure comes with the cell, and a combination that is zero on it.",
        .decide = local_independence},
    PropertyRow{
        .property = Property::kPartitionOfUnity,
        .name = "partition_of_unity",
        .meaning = "The functions add up to 1",
        .failure = "The functions do not add up to 1",
        .details = "Nonnegative functions with sum 1 keep a surface in the convex hull of its "
                   "control points. Each function counts with its weight. Where a file stores "
                   "rounded weights, it holds if exact weights within that rounding give 1. A "
                   "failure comes with a point and the sum there, or with a weight that is wrong.",
        .decide = partition_of_unity,
        .inapplicable =
            [](const Groundwork& known) {
              return is_clamped(known) ? "the functions are zero on a clamped side" : nullptr;
            },
        .is_qualified_by_method = true,
        .needs_rank = [](const System& system) { return system.rounded_weights().has_value(); },
        .prepare = [](const Groundwork& known) { static_cast<void>(known.quick_weights()); }},
    PropertyRow{
        .property = Property::kNonnegative,
        .name = "nonnegative",
        .meaning = "No function is negative anywhere",
        .failure = "Some function is negative somewhere",
        .details =
            "B-splines are never negative, but their combinations and NURBS with weights of both "
            "signs can be. A failure comes with the function, a point and its value there.",
        .decide = nonnegativity},
    PropertyRow{.property = Property::kPreservesCoefficients,
                .name = "preserves_coefficients",
                .meaning = "Each function takes the coefficient of its B-spline",
                .failure = "Some function does not take the coefficient of its B-spline",
                .details =
                    "Write a spline on one cell in the B-splines of that cell's level. Each "
                    "function of that level then has the same coefficient as the B-spline that it "
                    "was cut from. Truncation brings this about (Zore, Jüttler 2014, Theorem 10), "
                    "and it lets a hierarchy take its control points and quasi-interpolants from "
                    "the single levels. A failure comes with a function and a cell.",
                .decide = preservation_of_coefficients,
                .inapplicable = [](const Groundwork& known) -> const char* {
                  if (known.system().gluing() != nullptr) {
                    return "it is decided only without clamped, periodic or glued sides";
                  }
                  return known.system().origins().empty()
                             ? "these functions come from no hierarchy of levels"
                             : nullptr;
                }},
    PropertyRow{
        .property = Property::kContains,
        .name = "contains",
        .meaning = "The span holds the functions of the other input",
        .failure = "The span misses a function of the other input",
        .details = "Name the other input with --contains. If that is the mesh before a refinement, "
                   "this says that the spaces are nested, so that the geometry and a solution "
                   "carry over exactly. A failure names a function of the other input.",
        .decide =
            [](const Groundwork& known) {
              return containment(known.system(), *known.options().other, known.primes());
            },
        .inapplicable =
            [](const Groundwork& known) {
              return known.options().other == nullptr ? "no other input was given with --contains"
                                                      : nullptr;
            }},
    // It costs a sparse elimination, where the others are mostly local.
    PropertyRow{
        .property = Property::kInterpolates,
        .name = "interpolates",
        .meaning = "Any values at the Greville points can be interpolated",
        .failure = "Some values at the Greville points cannot be interpolated",
        .details =
            "The Greville point of a B-spline is the mean of its inner knots, and a truncated "
            "function has the point of its B-spline. The matrix of the functions' values at these "
            "points must be regular, as collocation needs. A failure comes with two functions that "
            "share a point, or with a combination that is zero at all points.",
        .decide = interpolation,
        .is_only_on_request = true},
    PropertyRow{
        .property = Property::kConforming,
        .name = "conforming",
        .meaning = "The patches have the same functions on each interface",
        .failure = "On some interface, a function has no single partner",
        .details =
            "The trace of a function is its values on a side. If the two sides of each interface "
            "have the same nonzero traces, each once, then the functions with one trace are glued "
            "to one continuous function. NURBS and scaling weights count. If not, a solver that "
            "joins them by their numbers gets a discontinuous space, and there are no glued "
            "functions to report on. A failure names the interface and a function. 'splinecert "
            "repair --by refinement' refines both "
            "sides alike, and without --by it gives a basis of the continuous splines.",
        .decide = conformity,
        .inapplicable = [](const Groundwork& known) -> const char* {
          const Atlas* atlas = atlas_of(known.system().mesh());
          if (atlas == nullptr || !atlas->is_multipatch) {
            return "the input is one patch; --glue reads a G+Smo file as several";
          }
          const Gluing& gluing = *known.system().gluing();
          return gluing.is_mapped && !gluing.digits ? "the input's own mapping joins the functions"
                                                    : nullptr;
        }},
    PropertyRow{
        .property = Property::kTracesIndependent,
        .name = "traces_independent",
        .meaning = "The dropped functions are independent on the clamped sides",
        .failure = "A combination of dropped functions is zero on the clamped sides",
        .details =
            "A solver imposes a Dirichlet condition by dropping each function that is not zero on "
            "the clamped sides. If a combination of those is zero there, it is lost as well: what "
            "is left of a basis is complete exactly if this holds. Boundary values also cannot be "
            "projected uniquely without it. A failure comes with that combination.",
        .decide = independence_of_traces,
        .inapplicable =
            [](const Groundwork& known) {
              return is_clamped(known) ? nullptr : "no side is clamped; name some with --vanish";
            }},
};

static_assert(std::ranges::is_sorted(kProperties, {}, &PropertyRow::property) &&
              static_cast<std::size_t>(kProperties.back().property) + 1 == kProperties.size());

}  // namespace

std::span<const PropertyRow> all_properties() { return kProperties; }

std::optional<Property> property_named(std::string_view name) {
  const auto* found = std::ranges::find(kProperties, name, &PropertyRow::name);
  return found == kProperties.end() ? std::nullopt : std::optional(found->property);
}

std::vector<std::string> verdict_names() {
  return concatenated(std::vector{names_in(kProperties), condition_names()});
}

}  // namespace splinecert
