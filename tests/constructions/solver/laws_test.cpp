#include <fmt/format.h>

#include <bit>

#include "constructions/builder.hpp"
#include "constructions/validation.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/random_solver.hpp"

namespace splinecert::testing {
namespace {

/// That of `whole` without the properties that a space with seams leaves open.
void expect_same_but_for_seams(const Report& found, Report whole) {
  whole.properties.erase(Property::kPreservesCoefficients);
  expect_same_findings(found, whole);
}

/// The part with the coordinates of direction 0 in this range, at whose ends the splines are C0.
HierarchyDescription piece_of(HierarchyDescription hierarchy, const ParameterInterval& range) {
  KnotValues& knots = hierarchy.knots[0];
  std::erase_if(knots,
                [&](const Rational& knot) { return knot <= range.low || range.high <= knot; });
  knots.insert(knots.begin(), hierarchy.degree[0] + 1, range.low);
  knots.insert(knots.end(), hierarchy.degree[0] + 1, range.high);
  for (LevelDescription& level : hierarchy.levels) {
    for (PlacedBox& placed : level.domain) {
      placed.box[0] = {std::max(placed.box[0].low, range.low),
                       std::min(placed.box[0].high, range.high)};
    }
    std::erase_if(level.domain,
                  [](const PlacedBox& own) { return own.box[0].low >= own.box[0].high; });
  }
  return hierarchy;
}

TEST(SolverLaw, CuttingAtAC0LineAndGluingAgainChangesNoFigure) {
  std::array<int, 2> conforms{};
  for_seeds(90, [&](unsigned seed) {
    Random random(seed);
    const int directions = directions_for(seed);
    HierarchyDescription whole = random_aligned_hierarchy(random, directions);
    KnotValues& knots = whole.knots[0];
    const Rational cut = random.between(1, 2);
    knots.insert(std::ranges::find(knots, cut), whole.degree[0] - std::ranges::count(knots, cut),
                 cut);
    const SolverDescription halves{
        .patches = {{piece_of(whole, {0, cut})}, {piece_of(whole, {cut, knots.back()})}},
        .is_multipatch = true,
        .interfaces = {
            {plain_seam(SeamKind::kInterface, {0, 0, End::kHigh}, {1, 0, End::kLow}, directions)}}};
    const Asked asked{.construction = seed % 2 == 0 ? "hb" : "thb"};
    const Report glued = report_on(halves, asked);
    const Report plain = report_on(whole, asked);
    EXPECT_EQ(glued.mesh.space_dimension, plain.mesh.space_dimension);
    EXPECT_EQ(glued.mesh.cells, plain.mesh.cells);
    ++conforms.at(glued.is_unglued() ? 0 : 1);
    // At a point all hierarchies conform, though only one side is refined there.
    if (!glued.is_unglued() && directions > 1) {
      EXPECT_EQ(glued.functions, plain.functions);
      EXPECT_EQ(glued.rank, plain.rank);
      EXPECT_EQ(glued.holds(Property::kComplete), plain.holds(Property::kComplete));
    }
  });
  EXPECT_GE(std::ranges::min(conforms), 10);
}

TEST(SolverLaw, CubesWithoutACommonKnotShareOnlyPolynomials) {
  SolverDescription cubes{.patches = {}, .is_multipatch = true};
  for (PatchNumber patch = 0; patch < 8; ++patch) {
    const int spans = 2 + (std::popcount(static_cast<unsigned>(patch)) % 2);
    cubes.patches.push_back({HierarchyDescription{
        Degree(3, 1), std::vector(3, uniform_knots({0, 1}, spans, 1, 1, {}))}});
    for (Direction k = 0; k < 3; ++k) {
      if ((patch >> k) % 2 == 1) {
        cubes.interfaces.push_back({plain_seam(SeamKind::kInterface, {patch, k, End::kLow},
                                               {patch - (1 << k), k, End::kHigh}, 3)});
      }
    }
  }
  // Each cube keeps its functions away from the three inner planes, where 19 corners fix the rest.
  for_seeds(12, [&](unsigned seed) {
    EXPECT_EQ(report_on(cubes, {.primes = tiny_primes(seed)}).mesh.space_dimension,
              (4 * 8) + (4 * 27) + 19);
  });
}

TEST(SolverLaw, ATrimThatCoversEverythingChangesNoFigure) {
  for_seeds(60, [](unsigned seed) {
    Random random(seed);
    const int directions = directions_for(seed);
    const Description patch = random_open_patch(random, directions);
    TrimDescription trim{.boxes = {{ParameterBox(directions, {-50, 50})}}};
    if (seed % 6 == 1) {
      trim = {.polygons = {{{{-99, -50}, {99, -50}, {0, 99}}}}};
    }
    const Report trimmed = report_on(SolverDescription{.patches = {{patch}}, .trim = trim});
    expect_same_findings(trimmed, report_on(patch));
    EXPECT_EQ(trimmed.dropped, 0);
  });
}

TEST(SolverLaw, OnTrimmedPatchesTheShortcutsChangeNoVerdict) {
  for_seeds(90, [](unsigned seed) {
    Random random(seed);
    SolverDescription input = random_trimmed(random, directions_for(seed));
    const HierarchyDescription levels = random_aligned_hierarchy(random, directions_for(seed));
    input.patches = {{levels}};
    input.trim->boxes.push_back({ParameterBox(directions_for(seed), {0, 1})});
    const std::string name = random.pick(std::vector{"thb", "hb", "tdhb", "lr"});
    const Report report = report_on(input, {.construction = name, .primes = tiny_primes(seed)});
    expect_same_findings(report, report_on(input, {.construction = name, .method = Method::kRank}));
  });
}

TEST(SolverLaw, APolygonThatIsNotConvexMeetsTheCellsOfItsBoxes) {
  const std::string patch =
      R"({"kind": "lr", "degree": [2, 2], "knots": [{"from": 0, "to": 6, "spans": 6}, {"from": 0, "to": 6, "spans": 6}], "trim": [SHAPES]})";
  const auto report_with = [&](const char* shapes) {
    return report_on(replaced(patch, "SHAPES", shapes));
  };
  const Report boxes = report_with("[[0, 6], [0, 2]], [[0, 2], [0, 6]], [[3, 6], [0, 6]]");
  EXPECT_EQ(boxes.mesh.cells, 32);
  expect_same_findings(
      report_with(R"({"polygon": [[0,0],[6,0],[6,6],[3,6],[3,2],[2,2],[2,6],[0,6]]})"), boxes);
  expect_same_findings(
      report_with(
          R"({"polygon": [[0,0],[0,6],[6,6],[6,0]], "holes": [[[2,2],[3,2],[3,7],[2,7]]]})"),
      boxes);
  // An edge that is run through twice bounds nothing, and a ring that crosses itself has two loops.
  EXPECT_EQ(report_with(R"({"polygon": [[0,0],[1,0],[1,1],[6,6],[1,1],[0,1]]})").mesh.cells, 1);
  EXPECT_EQ(report_with(R"({"polygon": [[0,0],[6,6],[6,0],[0,6]]})").mesh.cells, 24);
  EXPECT_EQ(report_with(R"([[0, "1.000000000000000000000000000001"], [0, 1]])").mesh.cells, 2);
}

TEST(SolverLaw, TurningAPeriodicHierarchyChangesNoFigure) {
  for_seeds(30, [](unsigned seed) {
    Random random(seed);
    HierarchyDescription hierarchy = random_speckled_hierarchy(random, directions_for(seed));
    KnotValues& knots = hierarchy.knots[0];
    knots.erase(std::ranges::unique(knots).begin(), knots.end());
    hierarchy.periodic = 1;
    const Report before = report_on(SolverDescription{{{hierarchy}}});
    for (LevelDescription& level : hierarchy.levels) {
      for (PlacedBox& placed : level.domain) {
        const Rational step = placed.box[0].low < 1 ? knots.back() - 1 : -1;
        placed.box[0] = {placed.box[0].low + step, placed.box[0].high + step};
      }
    }
    expect_same_findings(report_on(SolverDescription{{{hierarchy}}}), before);
  });
}

TEST(SolverLaw, ASeamOfFullMultiplicityGivesTheOpenPatch) {
  for_seeds(45, [](unsigned seed) {
    Random random(seed);
    HierarchyDescription hierarchy = random_aligned_hierarchy(random, directions_for(seed));
    const Report open = report_on(hierarchy);
    hierarchy.periodic = 1;
    expect_same_but_for_seams(report_on(SolverDescription{{{hierarchy}}}), open);
  });
}

}  // namespace
}  // namespace splinecert::testing
