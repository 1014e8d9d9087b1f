#include "constructions/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "base/overloaded.hpp"
#include "base/suggestion.hpp"
#include "constructions/builder.hpp"
#include "constructions/given/listed.hpp"
#include "constructions/hierarchical/hierarchical_bsplines.hpp"
#include "constructions/hierarchical/nested_hierarchies.hpp"
#include "constructions/hierarchical/periodic.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_on_hierarchy.hpp"
#include "constructions/patchwork/patchwork_bsplines.hpp"
#include "constructions/simplified/simplified.hpp"
#include "constructions/zwart_powell/zwart_powell.hpp"

namespace splinecert {

namespace {

using enum Truncation;

template <SystemDraft (*build)(const Hierarchy&, Truncation), Truncation truncation,
          Division division = Division::kNearDomain>
SystemDraft on_levels(const Builder& input) {
  return build(input.hierarchy(division), truncation);
}

template <class Kind, SystemDraft (*build)(const Kind&, Truncation), Truncation truncation>
SystemDraft on_given(const Builder& input) {
  return build(std::get<Kind>(input.description()), truncation);
}

template <SystemDraft (*build)(const Patchwork&)>
constexpr Builds on_patches() {
  constexpr auto kBuild = [](const Builder& input) { return build(input.patchwork()); };
  return {.hierarchy = kBuild, .patchwork = kBuild};
}

template <SystemDraft (*on_rings)(const Patchwork&, const Hierarchy&),
          SystemDraft (*build)(const Patchwork&)>
constexpr Builds on_rings_or_patches() {
  return {.hierarchy =
              [](const Builder& input) { return on_rings(input.patchwork(), input.hierarchy()); },
          .patchwork = on_patches<build>().patchwork};
}

SystemDraft as_listed(const Builder& input) {
  return listed_functions(std::get<ListDescription>(input.description()));
}

/// A G+Smo file says which of THB and HB it holds.
bool is_untruncated(const Description& description) {
  const auto* own = std::get_if<HierarchyDescription>(&description);
  return own != nullptr && !own->truncated;
}

// The first that applies to an input is its default.
constexpr std::array kConstructions{
    Construction{
        .name = "thb",
        .noun = "THB-splines",
        .paper = "Zore, Jüttler 2014",
        .details = "Truncated hierarchical B-splines. They are the HB-splines, each written in the "
                   "B-splines of the next level, less the terms that lie in that level's domain, "
                   "and so on to the finest level. They span the same space as the HB-splines, "
                   "overlap less, and add up to 1. They are always independent, but can be "
                   "incomplete where a refined region is narrow.",
        .builds = {.hierarchy = on_levels<hierarchical_bsplines, kOn>,
                   .periodic = on_levels<periodic_bsplines, kOn>,
                   .nested = on_given<NestedDescription, nested_bsplines, kOn>},
        .has_truncated_supports = true},
    Construction{
        .name = "hb",
        .noun = "HB-splines",
        .paper = "Zore, Jüttler 2014",
        .details =
            "Hierarchical B-splines. Of each level, they are the B-splines whose supports lie in "
            "that level's domain but not in the next one's. They are always independent, but need "
            "not add up to 1. They can be incomplete where a refined region is narrow.",
        .builds = {.hierarchy = on_levels<hierarchical_bsplines, kOff>,
                   .periodic = on_levels<periodic_bsplines, kOff>,
                   .nested = on_given<NestedDescription, nested_bsplines, kOff>}},
    Construction{
        .name = "tdhb",
        .noun = "TDHB-splines",
        .paper = "Mokriš, Jüttler 2014",
        .details =
            "Truncated decoupled hierarchical B-splines. They are the DHB-splines, truncated as "
            "THB-splines are. They are complete on many meshes on which THB-splines are not.",
        .builds = {.hierarchy = on_levels<decoupled_bsplines, kOn, Division::kForDecoupling>},
        .has_truncated_supports = true},
    Construction{
        .name = "dhb",
        .noun = "DHB-splines",
        .paper = "Mokriš, Jüttler 2014",
        .details = "Decoupled hierarchical B-splines. Where a refined region cuts the support of a "
                   "B-spline into pieces, that B-spline is divided into sums of finer ones, so "
                   "that the pieces get coefficients of their own. These parts are then selected "
                   "as HB-splines are. They exist only where whole cells are refined.",
        .builds = {.hierarchy = on_levels<decoupled_bsplines, kOff, Division::kForDecoupling>}},
    Construction{
        .name = "lr",
        .noun = "LR B-splines",
        .paper = "Dokken, Lyche, Pettersen 2013",
        .details =
            "Locally refined B-splines. Starting from a tensor product, mesh lines are inserted "
            "one by one, and each B-spline whose whole support a line crosses is split in two by "
            "knot insertion. Weights keep their sum at 1. They can be dependent, and they can be "
            "incomplete. On a hierarchy, they are those of the same mesh.",
        .builds = {
            .lr =
                [](const Builder& input) {
                  return lr_bsplines(std::get<LrDescription>(input.description()));
                },
            .hierarchy = [](const Builder& input) { return lr_on_hierarchy(input.hierarchy()); },
            .lr_file = as_listed}},
    Construction{.name = "pb",
                 .noun = "PB-splines",
                 .paper = "Engleitner, Jüttler 2017",
                 .details =
                     "Patchwork B-splines. Each patch of the domain has its own tensor-product "
                     "space, and these need not be nested. Of each patch, in their order, the "
                     "B-splines are selected that overlap it and vanish where it meets earlier "
                     "patches. A hierarchy is taken as a patchwork with a patch for each level.",
                 .builds = on_patches<patchwork_bsplines>()},
    Construction{
        .name = "tpb",
        .noun = "TPB-splines",
        .paper = "Engleitner, Jüttler 2017",
        .details = "Truncated patchwork B-splines. They are the PB-splines, truncated on the later "
                   "patches that they reach into, so that they can add up to 1. They do not exist "
                   "where a B-spline cannot be written in the B-splines of such a patch.",
        .builds = on_rings_or_patches<truncated_on_rings, truncated_patchwork_bsplines>(),
        .has_truncated_supports = true},
    Construction{
        .name = "dpb",
        .noun = "DPB-splines",
        .paper = "Engleitner, Jüttler 2019",
        .details = "Decoupled patchwork B-splines. Each connected part of a B-spline's support "
                   "within its patch gives a function of its own, which goes on into later patches "
                   "as a truncated spline. They exist where neighbouring patches have nested "
                   "spaces of one degree, with single knots.",
        .builds = on_rings_or_patches<decoupled_on_rings, decoupled_patchwork_bsplines>(),
        .needs_nested_neighbours = true},
    Construction{
        .name = "thzp",
        .noun = "truncated Zwart-Powell elements",
        .paper = "Zore, Jüttler 2014",
        .details = "The hierarchical Zwart-Powell elements, truncated as THB-splines are. They add "
                   "up to 1. They are always dependent, and the report lists their relations.",
        .builds = {.zwart_powell = on_given<ZwartPowellDescription, zwart_powell_elements, kOn>}},
    Construction{
        .name = "hzp",
        .noun = "Zwart-Powell elements",
        .paper = "Zore, Jüttler 2014",
        .details =
            "A Zwart-Powell element is the C1 quadratic box spline on a grid of squares that are "
            "cut by both diagonals. These are selected level by level, as HB-splines are. They are "
            "always dependent, and the report lists their relations.",
        .builds = {.zwart_powell = on_given<ZwartPowellDescription, zwart_powell_elements, kOff>}},
    Construction{
        .name = "sthb",
        .noun = "simplified THB-splines",
        .paper = "Buffa, Garau 2017",
        .details = "The simplified HB-splines, truncated. They are independent and add up to 1.",
        .builds = {.hierarchy = on_levels<simplified_bsplines, kOn>},
        .is_compared_on_request = true},
    Construction{
        .name = "shb",
        .noun = "simplified HB-splines",
        .paper = "Buffa, Garau 2017",
        .details =
            "Hierarchical B-splines as GeoPDEs calls simplified: a finer B-spline is taken only if "
            "it is a child of a coarser one that is replaced. They are independent. Where a "
            "refined region is narrow, they are fewer than the HB-splines, and so incomplete.",
        .builds = {.hierarchy = on_levels<simplified_bsplines, kOff>},
        .is_compared_on_request = true},
    Construction{.name = "given",
                 .noun = "functions",
                 .paper = "as the file lists them",
                 .details = "The functions that the file lists, each a weighted sum of B-splines, "
                            "such as the blending functions of a T-spline or the output of "
                            "'splinecert repair'. Nothing is built, and no theorem is assumed.",
                 .builds = {.list = as_listed}},
};

}  // namespace

Builds::Build Builds::on(const Description& description) const {
  return std::visit(
      Overloaded{
          [&](const LrDescription&) { return lr; },
          [&](const HierarchyDescription& own) { return own.periodic != 0 ? periodic : hierarchy; },
          [&](const NestedDescription&) { return nested; },
          [&](const PatchworkDescription&) { return patchwork; },
          [&](const ZwartPowellDescription&) { return zwart_powell; },
          [&](const ListDescription& own) { return own.rounded_weights ? lr_file : list; },
          [](const MeshDescription&) -> Build { return nullptr; },
          [](const SolverDescription&) -> Build { return nullptr; }},
      description);
}

std::span<const Construction> all_constructions() { return kConstructions; }

const Construction* construction_named(std::string_view name) {
  const auto* found = std::ranges::find(kConstructions, name, &Construction::name);
  return found == kConstructions.end() ? nullptr : found;
}

std::vector<std::string> constructions_for(const SolverDescription& description) {
  std::vector<std::string> names;
  for (const Construction& construction : kConstructions) {
    if (std::ranges::any_of(description.patches, [&](const PatchDescription& patch) {
          return construction.builds.on(patch.description) != nullptr;
        })) {
      names.emplace_back(construction.name);
    }
  }
  if (names.empty()) {
    throw InputError({.cause = "a mere mesh cannot be clamped or glued",
                      .remedy = "give it as the kind lr, or as the 'mesh' of a 'functions' file"});
  }
  if (std::ranges::any_of(description.patches, is_untruncated, &PatchDescription::description)) {
    std::swap(names[0], names[1]);
  }
  return names;
}

std::vector<std::string> constructions_for(const Description& description) {
  if (const auto* solver = std::get_if<SolverDescription>(&description)) {
    return solver->is_multipatch ? constructions_for(*solver)
                                 : constructions_for(solver->patches.front().description);
  }
  std::vector<std::string> names;
  for (const Construction& construction : kConstructions) {
    if (construction.builds.on(description) != nullptr) {
      names.emplace_back(construction.name);
    }
  }
  if (is_untruncated(description)) {
    std::swap(names[0], names[1]);
  }
  return names;
}

const Construction& construction_for(const Description& description,
                                     const std::optional<std::string>& chosen) {
  const std::vector<std::string> names = constructions_for(description);
  if (names.empty()) {
    throw InputError(
        {.cause = "a mesh has no functions to check",
         .remedy =
             "run 'splinecert dimension' on it, or make it the 'mesh' of a 'functions' file"});
  }
  if (chosen && std::ranges::find(names, *chosen) == names.end()) {
    throw InputError(
        {.cause = fmt::format("the construction '{}' is not available for this input", *chosen),
         .remedy = choice_among(*chosen, names)});
  }
  return *construction_named(chosen.value_or(names.front()));
}

}  // namespace splinecert
