#include "constructions/condition_table.hpp"

#include <algorithm>
#include <array>

namespace splinecert {

namespace {

constexpr Consequence kStandingAssumptions{
    .claim = "The theorems on hierarchies all assume A1 and A2", .paper = "Mokriš, Jüttler 2014"};
constexpr Consequence kHierarchicalBasis{
    .claim = "With A1 and A2, this makes the HB- and THB-splines a basis",
    .paper = "Mokriš, Jüttler, Giannelli 2014"};
constexpr Consequence kDecoupledBasis{
    .claim = "This alone makes the decoupled DHB- and TDHB-splines a basis",
    .paper = "Mokriš, Jüttler 2014",
    .theorem = "Theorem 12"};
constexpr Consequence kPatchworkIndependence{.claim = "This makes the PB-splines independent",
                                             .paper = "Engleitner, Jüttler 2017",
                                             .theorem = "Theorem 1"};
constexpr Consequence kTruncatedPatchwork{
    .claim = "With CBA and SMC, this makes the TPB-splines independent and nonnegative, with sum 1",
    .paper = "Engleitner, Jüttler 2017",
    .theorem = "Theorem 6"};
constexpr Consequence kPatchworkSpan{
    .claim = "With S2C, CBA and SMC, the PB-splines span all that is one spline on each patch",
    .paper = "Engleitner, Jüttler 2017",
    .theorem = "Theorem 3"};
constexpr Consequence kDecoupledPatchwork{
    .claim = "With NNC, IPC and SIC, the DPB-splines are a nonnegative basis with sum 1",
    .paper = "Engleitner, Jüttler 2019",
    .theorem = "Theorem 7 and Corollary 10"};

constexpr Consequence kSolversList{
    .claim = "With this, the verdicts are about the functions that the solver holds", .paper = ""};

constexpr auto kSelecting = std::to_array<std::string_view>({"thb", "hb", "sthb", "shb"});
constexpr auto kOnLevels = std::to_array<std::string_view>({"hb", "thb", "dhb", "tdhb"});
constexpr auto kUndecoupled = std::span(kOnLevels).first(2);
constexpr auto kDecoupled = std::span(kOnLevels).last(2);
constexpr auto kOnPatches = std::to_array<std::string_view>({"pb", "tpb", "dpb"});
constexpr auto kUndecoupledPatches = std::span(kOnPatches).first(2);
constexpr auto kTruncatedPatches = std::span(kOnPatches).subspan(1, 1);
constexpr auto kDecoupledPatches = std::span(kOnPatches).last(1);

constexpr std::array kConditionRows{
    ConditionRow{.name = "A1",
                 .title = "Only whole cells are refined",
                 .in_paper = "assumption (A1)",
                 .statement = "the domain of each level is made of cells of the level before",
                 .consequence = &kStandingAssumptions,
                 .constructions = kOnLevels},
    ConditionRow{.name = "A2",
                 .title = "The splines of every level are continuous",
                 .in_paper = "assumption (A2)",
                 .statement = "the levels' spaces are nested, and no inner knot is repeated more "
                              "often than the degree",
                 .consequence = &kStandingAssumptions,
                 .constructions = kOnLevels},
    ConditionRow{.name = "connected_supports",
                 .title = "No B-spline reaches across a refined region",
                 .in_paper = "",
                 .statement = "the support of each B-spline, less the domain of the next level, is "
                              "one piece",
                 .consequence = &kHierarchicalBasis,
                 .constructions = kUndecoupled},
    ConditionRow{.name = "proposition_11",
                 .title = "No decoupled B-spline reaches across a refined region",
                 .in_paper = "the assumption of Proposition 11",
                 .statement = "A1 and A2 hold, and the support of each decoupled B-spline, less "
                              "the domain of the next level, is one piece",
                 .consequence = &kDecoupledBasis,
                 .constructions = kDecoupled},
    ConditionRow{.name = "theorem_13",
                 .title = "No fine B-spline reaches across a refined region",
                 .in_paper = "the assumption of Theorem 13",
                 .statement = "A1 and A2 hold, and the support of each B-spline, less the domain "
                              "of its own level, is one piece or empty",
                 .consequence = &kDecoupledBasis,
                 .constructions = kDecoupled},
    ConditionRow{.name = "corollary_14",
                 .title = "Degree p, single knots, and spans cut into p parts",
                 .in_paper = "the assumption of Corollary 14",
                 .statement = "A1 and A2 hold, all levels have the same degree p and single "
                              "knots, and each refined span is cut into p parts",
                 .consequence = &kDecoupledBasis,
                 .constructions = kDecoupled},
    ConditionRow{.name = "corollary_15",
                 .title = "Spans cut in two, and multiplicities of at least (p + 1)/3",
                 .in_paper = "the assumption of Corollary 15",
                 .statement = "A1 and A2 hold, each refined span is cut in two, and each inner "
                              "knot has a multiplicity m with 3m >= p + 1, where p is the degree",
                 .consequence = &kDecoupledBasis,
                 .constructions = kDecoupled},
    ConditionRow{.name = "corollary_17",
                 .title = "Uniform knots, halved spans, and strips at least p/2 cells wide",
                 .in_paper = "the assumption of Corollary 17",
                 .statement = "A1 and A2 hold; two or three directions have the same degree p and "
                              "uniform single knots; spans are halved; and unrefined cells at most "
                              "(p - 1)/2 cells apart are connected within their bounding box",
                 .consequence = &kDecoupledBasis,
                 .constructions = kDecoupled},
    ConditionRow{.name = "S2C",
                 .title = "The selected B-splines reach only into later, finer patches",
                 .in_paper = "simple shadow compatibility",
                 .statement = "each selected B-spline overlaps, besides its own patch, only later "
                              "patches whose spaces contain that of its own",
                 .consequence = &kPatchworkIndependence,
                 .constructions = kUndecoupledPatches},
    ConditionRow{.name = "FSC",
                 .title = "S2C holds also with the first patches left out",
                 .in_paper = "full shadow compatibility",
                 .statement = "for each patch, S2C holds if the patches before it are left out and "
                              "the B-splines are selected anew",
                 .consequence = &kTruncatedPatchwork,
                 .constructions = kTruncatedPatches},
    ConditionRow{.name = "CBA",
                 .title = "Each border lies on knot lines of the later patch",
                 .in_paper = "constraining boundary alignment",
                 .statement = "each point where two patches meet lies on a knot line of the later",
                 .consequence = &kPatchworkSpan,
                 .constructions = kUndecoupledPatches},
    ConditionRow{.name = "SMC",
                 .title = "Across a border, the later patch is not the smoother one",
                 .in_paper = "the smoothness monotonicity condition",
                 .statement = "the splines of a patch are no smoother across its border with an "
                              "earlier patch than those of that earlier one",
                 .consequence = &kPatchworkSpan,
                 .constructions = kUndecoupledPatches},
    ConditionRow{.name = "NNC",
                 .title = "Neighbouring patches have nested spaces",
                 .in_paper = "the nested neighbor condition",
                 .statement = "the space of each patch lies in that of each later patch that "
                              "touches it, if only in a corner",
                 .consequence = &kDecoupledPatchwork,
                 .constructions = kDecoupledPatches},
    ConditionRow{.name = "IPC",
                 .title = "Two earlier patches that a B-spline reaches meet within its support",
                 .in_paper = "the intermediate patch condition",
                 .statement = "if a connected part of a support within its patch reaches two "
                              "earlier patches, then it has a point of both",
                 .consequence = &kDecoupledPatchwork,
                 .constructions = kDecoupledPatches},
    ConditionRow{.name = "SIC",
                 .title = "A B-spline reaches each earlier patch in one piece",
                 .in_paper = "the support intersection condition",
                 .statement = "each connected part of a support within its patch meets the border "
                              "of each earlier patch in one piece or not at all",
                 .consequence = &kDecoupledPatchwork,
                 .constructions = kDecoupledPatches},
    ConditionRow{.name = "as_listed",
                 .title = "The list 'active' names the construction's functions",
                 .in_paper = "",
                 .statement = "the input's list 'active' has, for each level, the indices of "
                              "exactly those B-splines that the construction selects",
                 .consequence = &kSolversList,
                 .constructions = kSelecting},
};

}  // namespace

std::span<const ConditionRow> all_conditions() { return kConditionRows; }

const ConditionRow* condition_named(std::string_view name) {
  const auto* found = std::ranges::find(kConditionRows, name, &ConditionRow::name);
  return found == kConditionRows.end() ? nullptr : found;
}

bool is_assumed_by(std::string_view condition, std::string_view construction) {
  const ConditionRow* row = condition_named(condition);
  return row != nullptr && std::ranges::count(row->constructions, construction) > 0;
}

}  // namespace splinecert
