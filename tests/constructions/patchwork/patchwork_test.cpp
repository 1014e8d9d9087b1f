#include "constructions/builder.hpp"
#include "constructions/patchwork/patchwork_bsplines.hpp"
#include "constructions/validation.hpp"
#include "tests/support/audit.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/theorems.hpp"

namespace splinecert::testing {
namespace {

TEST(Patchwork, MeetsTheConclusionsOfItsTheorems) {
  Theorems theorems;
  for_seeds(600, [&](unsigned seed) {
    Random random(seed);
    const PatchworkDescription patchwork = random_patchwork(random, directions_for(seed));
    const Report pb = report_on(patchwork, {.construction = "pb"});
    theorems.expect("PB Theorem 1", pb, {"S2C"}, {"independent"});
    if (theorems.expect("PB Theorem 3", pb, {"S2C", "CBA", "SMC"}, {"in_space"})) {
      EXPECT_EQ(pb.rank, pb.patchwork_space_dimension);
    }
    const Report tpb = report_on(patchwork, {.construction = "tpb"});
    if (theorems.expect("PB Theorem 6", tpb, {"FSC", "CBA", "SMC"},
                        {"independent", "in_space", "nonnegative", "partition_of_unity",
                         "preserves_coefficients"})) {
      EXPECT_EQ(tpb.rank, tpb.patchwork_space_dimension);
    }
    const Report dpb = report_on(patchwork, {.construction = "dpb", .method = Method::kRank});
    if (!dpb.undefined) {
      expect_same_findings(report_on(patchwork, {.construction = "dpb"}), dpb);
      theorems.expect("DPB Theorem 7 and Corollary 10", dpb, {"NNC", "IPC", "SIC"},
                      {"independent", "in_space", "complete", "nonnegative", "partition_of_unity",
                       "preserves_coefficients"});
    }
  });
  theorems.expect_samples_of_both_sorts(10);
}

TEST(Patchwork, AgreesWithThePolynomials) {
  for_seeds(60, [](unsigned seed) {
    Random random(seed);
    const PatchworkDescription patchwork =
        random_patchwork(random, seed < 9 ? directions_for(seed) : 1 + static_cast<int>(seed % 2));
    const naive::Grid grid = naive::grid_of(patchwork);
    for (const char* name : {"pb", "tpb", "dpb"}) {
      if (!report_on(patchwork, {.construction = name, .only = {"NNC"}}).undefined) {
        const System system = build_system(patchwork, name);
        audit(system, grid, check(system, {.primes = tiny_primes(seed)}));
      }
    }
  });
}

/// Each domain is a box that keeps a few of its own cells from the sides of the one before.
HierarchyDescription nested_boxes(Random& random, int directions) {
  const int p = random.between(1, 2);
  HierarchyDescription hierarchy{
      .degree = Degree(directions, p),
      .knots = std::vector(directions, uniform_knots({0, 3}, 3, p, 1, {}))};
  ParameterBox box(directions, {0, 3});
  for (int level = 1; level <= 4 - directions; ++level) {
    const Rational cell = power(Rational(2), -level);
    for (ParameterInterval& side : box) {
      const ParameterInterval less{side.low + cell * random.between(0, 3),
                                   side.high - cell * random.between(0, 3)};
      side = less.low < less.high ? less : side;
    }
    hierarchy.levels.push_back(
        {{{box}}, hierarchy.degree, MultiIndex(directions, 2), MultiIndex(directions, 1)});
  }
  return hierarchy;
}

void expect_same_functions(const System& quick, const System& defined) {
  const Index size = defined.functions().size();
  ASSERT_EQ(quick.functions().size(), size);
  const System both = shape_of(quick.mesh()).united(quick, defined);
  const std::unique_ptr<Coordinates> coordinates = coordinates_of(both);
  for (FunctionId function = 0; function < size; ++function) {
    EXPECT_EQ(coordinates->of(both.functions()[function]),
              coordinates->of(both.functions()[size + function]));
  }
}

TEST(Patchwork, OfGradedRingsHasTheThbSplinesAsItsTruncatedOnes) {
  std::array<int, 4> is_thb{};
  for_seeds(240, [&](unsigned seed) {
    Random random(seed);
    const int directions = 1 + static_cast<int>(seed / 4 % 2);
    const std::array makers{random_hierarchy, random_aligned_hierarchy, nested_boxes, nested_boxes};
    const Description input = std::invoke(makers.at(seed % 4), std::ref(random), directions);
    const Builder builder(input);
    const auto compare_with = [&](const char* name, auto recursion, int tally) {
      if (!report_on(input, {.construction = name, .only = {"NNC"}}).undefined) {
        const System quick = builder.system(*construction_named(name));
        expect_same_functions(quick, System(recursion(builder.patchwork())));
        is_thb.at(tally + (quick.theorems().hierarchical_basis ? 1 : 0)) +=
            builder.hierarchy().levels() > 2 ? 1 : 0;
      }
    };
    if (seed % 8 != 5) {  // On aligned surfaces this recursion takes seconds.
      compare_with("tpb", truncated_patchwork_bsplines, 0);
    }
    compare_with("dpb", decoupled_patchwork_bsplines, 2);
  });
  EXPECT_GE(std::ranges::min(is_thb), 10);
}

TEST(Patchwork, NamesPatchesAndBSplineOfAFailedCondition) {
  const Report found = report_on(
      read_objects(case_text("dpb/ipc-violated.json")).front().description, {.only = {"IPC"}});
  ASSERT_EQ(found.conditions.size(), 1);
  const Counterexample witness = found.conditions[0].counterexample.value_or(Counterexample());
  EXPECT_EQ(witness.patches, (std::vector{2, 0, 1}));
  EXPECT_EQ(witness.bspline.at(0), (KnotValues{0, 1, 2, 3}));
}

TEST(Patchwork, RefusesPatchesThatDoNotFitTogether) {
  const std::string text = R"({"kind":"patchwork","degree":[1],"patches":[
{"region":[[[0,1]]],"knots":[[0,0,1,2,2]]},
{"region":[[[1,2]]],"knots":[[0,0,2,2]]}]})";
  const std::vector<std::array<std::string, 3>> cases{
      {"[[1,2]]", "[[0.5,2]]",
       "f:3:12: patches[1].region[0]: patch 1 overlaps patch 0 in [[0.5,1]]"},
      {"[[1,2]]", "[[1.5,2]]", "no patch covers [[1,1.5]]"},
      {"[[1,2]]", "[[1,3]]", "leaves the domain"},
      {"[0,0,2,2]", "[0,0,3,3]",
       "patches[1].knots: the knots of direction 0 do not begin with 0 and end with 2"},
      {"[0,0,2,2]", "[0,0,1,1,2,2]", "more than 1-fold"},
      {R"("degree":[1],)", "", "patches[0]: the key 'degree' is missing"}};
  for (const auto& [old, replacement, message] : cases) {
    EXPECT_TRUE(mentions(complaint_about(replaced(text, old, replacement)), message));
  }
}

}  // namespace
}  // namespace splinecert::testing
