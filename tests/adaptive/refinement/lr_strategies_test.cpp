#include "adaptive/refinement/lr_history.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "formats/adaptive/mark_text.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/refining.hpp"

namespace splinecert::testing {
namespace {

std::vector<Index> diagonal_counts(int directions, int degree, Strategy strategy, int steps) {
  Description lr = description_in(unit_cube("lr", directions, degree, 1));
  std::vector<Index> counts;
  for (int step = 0; step < steps; ++step) {
    lr = after_step(lr, Diagonal{}, {.strategy = strategy});
    counts.push_back(build_system(lr).functions().size());
  }
  return counts;
}

std::vector<std::string> splits_after(const std::string& start, const std::string& mark,
                                      Strategy strategy) {
  RandomStream random(0);
  const Description before = description_in(start);
  const Description after = after_step(before, read_marks(mark, 2, random), {.strategy = strategy});
  std::vector<std::string> splits;
  for (const PlacedRectangle& split : std::span(std::get<LrDescription>(after).splits)
                                          .subspan(std::get<LrDescription>(before).splits.size())) {
    splits.push_back(readable(split.at));
  }
  return splits;
}

std::vector<std::ptrdiff_t> end_multiplicities(const LrDescription& lr) {
  std::vector<std::ptrdiff_t> ends;
  for (const KnotValues& knots : lr.knots) {
    ends.push_back(std::ranges::count(knots, knots.front()));
    ends.push_back(std::ranges::count(knots, knots.back()));
  }
  return ends;
}

// The later figures of each are those of LRsplines 1.7.0.
TEST(LrRefinement, GivesTheCountsOfTheDiagonalBenchmark) {
  EXPECT_EQ(diagonal_counts(2, 3, Strategy::kStructured, 7),
            (std::vector{25, 49, 121, 253, 505, 997, 1969}));
  EXPECT_EQ(diagonal_counts(2, 3, Strategy::kMinSpan, 6).back(), 366);
  EXPECT_EQ(diagonal_counts(3, 3, Strategy::kStructured, 4), (std::vector{125, 343, 1331, 2491}));
  EXPECT_EQ(diagonal_counts(3, 2, Strategy::kFullSpan, 4), (std::vector{64, 216, 694, 1440}));
}

TEST(LrRefinement, EachStrategyHasItsOwnLength) {
  const std::string grid = R"({"kind":"lr","degree":[2,2],"knots":[{"from":0,"to":12,"spans":12},
      {"from":0,"to":12,"spans":12}]})";
  using Texts = std::vector<std::string>;
  EXPECT_EQ(splits_after(grid, "[[5,6],[5,6]]", Strategy::kFullSpan),
            (Texts{"[5.5,[3,8]]", "[[3,8],5.5]"}));
  EXPECT_EQ(splits_after(grid, "[5.1,5.1]", Strategy::kMinSpan),
            (Texts{"[5.5,[4,7]]", "[[4,7],5.5]"}));
  EXPECT_EQ(splits_after(grid, "[5.1,5.1]", Strategy::kStructured).size(), 10U);
  EXPECT_EQ(
      splits_after(replaced(grid, R"("to":12)", R"("to":24)"), "[11,5.1]", Strategy::kMinSpan),
      (Texts{"[11,[4,7]]"}));
  // A gap of one cell is closed, and one of two is not.
  EXPECT_EQ(splits_after(grid, "points:[[5.1,3.1],[5.1,7.1]]", Strategy::kMinSpan).back(),
            "[5.5,[5,6]]");
  EXPECT_EQ(splits_after(grid, "points:[[5.1,3.1],[5.1,8.1]]", Strategy::kMinSpan).size(), 4U);
}

TEST(LrRefinement, RoundedKnotsLeaveNoSliver) {
  const std::string thirds = R"({"kind":"lr","degree":[1,1],"knots":[
      [0,0,0.3333333333333333,0.6666666666666667,1,1],{"from":0,"to":1,"spans":3}],
      "splits":[{"at":[0.1666666666666667,[0,"1/3"]]}]})";
  EXPECT_EQ(splits_after(thirds, "[0.1,0.9]", Strategy::kMinSpan).front(),
            R"([0.1666666666666667,["2/3",1]])");
}

TEST(LrRefinement, CutsTheMarkedCellAndKeepsTheSpan) {
  for_seeds(90, [](unsigned seed) {
    Random random(seed);
    const LrDescription lr = random_lr(random, directions_for(seed));
    const System before = build_system(lr);
    const BoxIndex& tiles = before.mesh().tiling.tiles();
    const ParameterBox cell =
        before.mesh().axes.value_of(tiles[random.between(0, tiles.size() - 1)]);
    const auto strategy = static_cast<Strategy>(seed / 3 % 3);
    const Description finer = after_step(
        lr, Places{{cell}},
        {.strategy = strategy, .multiplicity = random.between(1, std::ranges::min(lr.degree) + 1)});
    const Mesh mesh = build_mesh(finer);
    EXPECT_TRUE(strategy == Strategy::kStructured ||
                mesh.tiling.tiles().meeting(mesh.axes.find(cell)).size() > 1);
    EXPECT_TRUE(has_all(finer, "lr", {"contains", "in_space"}, &before));
  });
}

TEST(LrRefinement, KeepsWhatMinSpanWouldLose) {
  Description plain = description_in(unit_cube("lr", 2, 3, 1));
  Description independent = plain;
  Refinement basis{plain};
  Index changed = 0;
  for (int step = 0; step < 6; ++step) {
    plain = after_step(plain, Diagonal{}, {.strategy = Strategy::kMinSpan});
    independent = after_step(independent, Diagonal{},
                             {.strategy = Strategy::kMinSpan, .keep = Keep::kIndependent});
    basis = refine(basis.description, Diagonal{},
                   {.strategy = Strategy::kMinSpan, .keep = Keep::kBasis});
    changed += basis.extended;
    EXPECT_TRUE(has_all(independent, "lr", {"independent"}));
    EXPECT_TRUE(has_all(basis.description, "lr", {"independent", "complete"}));
  }
  EXPECT_FALSE(has_all(plain, "lr", {"independent"}));
  EXPECT_GT(changed, 0);
  EXPECT_GE(cell_count(build_mesh(basis.description)), cell_count(build_mesh(plain)) * 3 / 4);
}

TEST(LrHistory, GivesTheMeshAndTheFunctionsBack) {
  for_seeds(150, [](unsigned seed) {
    Random random(seed);
    const LrDescription lr = random_lr(random, directions_for(seed));
    const System system = build_system(lr);
    const LrDescription history = lr_history(system.mesh());
    // Splits refine no B-spline that is not there, nor any at its end. A mesh does not show that.
    EXPECT_EQ(are_lr_bsplines(system, build_system(history)),
              system.functions().size() == 0
                  ? lr_bsplines(history).functions.size() == 0
                  : end_multiplicities(lr) == end_multiplicities(history));
    const Mesh mesh = build_mesh(history);
    ASSERT_EQ(cell_count(mesh), cell_count(system.mesh()));
    system.mesh().tiling.for_each_face([&](const Face& face) {
      EXPECT_EQ(mesh.smoothness.as<BoxMeshSmoothness>().rectangles.least(
                    mesh.axes.find(system.mesh().axes.value_of(face.box))),
                system.mesh().smoothness.as<BoxMeshSmoothness>().rectangles.least(face.box));
    });
  });
}

TEST(LrHistory, RefusesAPinwheelAndNotesOtherFunctions) {
  std::vector<std::string> notes;
  EXPECT_THROW(static_cast<void>(refinable(description_in(R"({"kind":"mesh","degree":[1,1],
      "domain":[[0,3],[0,3]],"lines":[{"at":[1,[0,2]]},{"at":[[0,2],2]},{"at":[2,[1,3]]},
      {"at":[[1,3],1]}]})"),
                                           notes)),
               InputError);
  static_cast<void>(
      refinable(description_in(R"({"kind":"functions","functions":[{"knots":[[0,0,1]]}],
      "mesh":{"degree":[1],"domain":[[0,1]]}})"),
                notes));
  ASSERT_EQ(notes.size(), 1U);
  EXPECT_TRUE(mentions(notes.front(), "not the LR B-splines"));
}

}  // namespace
}  // namespace splinecert::testing
