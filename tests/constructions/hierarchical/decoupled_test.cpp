#include "checker/properties/decide.hpp"
#include "constructions/builder.hpp"
#include "tests/support/audit.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/theorems.hpp"

namespace splinecert::testing {
namespace {

TEST(DecoupledBSplines, MeetTheConclusionsOfTheirTheorems) {
  Theorems theorems;
  for_seeds(120, [&](unsigned seed) {
    Random random(seed);
    const HierarchyDescription hierarchy = random_aligned_hierarchy(random, directions_for(seed));
    // Computing everything in three directions takes long, so there it is done for a few.
    const Method method = seed % 3 < 2 || seed < 6 ? Method::kRank : Method::kAuto;
    const Report tdhb = report_on(hierarchy, {.construction = "tdhb", .method = method});
    for (const char* name : {"independent", "in_space", "partition_of_unity", "nonnegative",
                             "preserves_coefficients"}) {
      EXPECT_EQ(tdhb.holds(name), true) << name;
    }
    theorems.expect("Theorem 12", tdhb, {"proposition_11"}, {"complete"});
    theorems.expect("Theorem 13", tdhb, {"theorem_13"}, {"proposition_11", "complete"});
    for (const char* corollary : {"corollary_14", "corollary_15", "corollary_17"}) {
      theorems.expect(corollary, tdhb, {corollary}, {"theorem_13"});
    }
    theorems.expect(
        "completeness of THB",
        report_on(hierarchy, {.only = {"connected_supports", "complete"}, .method = Method::kRank}),
        {"connected_supports"}, {"complete"});
  });
  theorems.expect_samples_of_both_sorts(8);
}

TEST(DecoupledBSplines, AgreeWithThePolynomialsAndSpanWhatTheyShould) {
  int aligned = 0;
  for_seeds(90, [&](unsigned seed) {
    Random random(seed);
    const HierarchyDescription hierarchy = random_hierarchy(random, directions_for(seed));
    if (report_on(hierarchy, {.only = {"A1"}}).holds("A1") == false) {
      EXPECT_THROW(static_cast<void>(build_system(hierarchy, "dhb")), UndefinedConstruction);
      return;
    }
    ++aligned;
    const System tdhb = build_system(hierarchy, "tdhb");
    const System dhb = build_system(hierarchy, "dhb");
    audit(tdhb, naive::grid_of(hierarchy), check(tdhb));
    EXPECT_EQ(dhb.functions().size(), tdhb.functions().size());
    expect_same_findings(check(dhb, {.only = {"independent"}}),
                         check(dhb, {.only = {"independent"}, .method = Method::kRank}));
    EXPECT_EQ(containment(dhb, tdhb, tiny_primes(seed)).holds(), true);
    EXPECT_EQ(containment(tdhb, build_system(hierarchy, "hb"), tiny_primes(seed)).holds(), true);
  });
  EXPECT_GT(aligned, 30);
}

TEST(DecoupledBSplines, AreThoseOfTheDefinitionAlsoWhereSplinesJump) {
  int with_jumps = 0;
  for_seeds(160, [&](unsigned seed) {
    Random random(seed);
    HierarchyDescription hierarchy = random_hierarchy(random, 1 + static_cast<int>(seed % 2));
    if (LevelDescription& last = hierarchy.levels.back(); seed % 4 < 2) {
      last.multiplicity[0] = last.degree[0] + 1;
    }
    const Report conditions = report_on(hierarchy, {.only = {"A1", "A2"}});
    if (conditions.holds("A1") == false) {
      return;
    }
    with_jumps += conditions.holds("A2") == false ? 1 : 0;
    const System system = build_system(hierarchy, "dhb");
    const naive::Grid grid = naive::grid_of(hierarchy);
    std::multiset<naive::Dense> built;
    for (FunctionId function = 0; function < system.functions().size(); ++function) {
      built.insert(grid.function(naive::terms_of(system, function)));
    }
    const std::vector<naive::Dense> defined = naive::decoupled_bsplines(hierarchy);
    EXPECT_EQ(built.size(), defined.size());
    EXPECT_TRUE(built == std::multiset(defined.begin(), defined.end()));
  });
  EXPECT_GT(with_jumps, 20);
}

TEST(LrOnAHierarchy, LiesInTheSpaceAndSumsToOne) {
  for_seeds(30, [](unsigned seed) {
    Random random(seed);
    const Report found = report_on(random_aligned_hierarchy(random, 1 + static_cast<int>(seed % 2)),
                                   {.construction = "lr", .method = Method::kRank});
    EXPECT_EQ(found.holds("in_space"), true);
    EXPECT_EQ(found.holds("partition_of_unity"), true);
  });
}

TEST(LrOnAHierarchy, IsTheSameAsByItsSplits) {
  const std::string start =
      R"("degree":[2,2],"knots":[{"from":0,"to":5,"spans":5},{"from":0,"to":5,"spans":5}],)";
  const System by_levels = build_system(read_objects(R"({"kind":"hierarchical",)" + start +
                                                     R"("levels":[{"domain":[[[1,3],[1,4]]]}]})")
                                            .front()
                                            .description,
                                        "lr");
  const System by_splits =
      system_of(R"({"kind":"lr",)" + start + R"("splits":[{"at":[1.5,[1,4]]},{"at":[2.5,[1,4]]},
      {"at":[[1,3],1.5]},{"at":[[1,3],2.5]},{"at":[[1,3],3.5]}]})");
  ASSERT_EQ(by_levels.functions().size(), by_splits.functions().size());
  for (FunctionId function = 0; function < by_levels.functions().size(); ++function) {
    EXPECT_EQ(naive::terms_of(by_levels, function).front().knots,
              naive::terms_of(by_splits, function).front().knots);
  }
}

TEST(LrOnAHierarchy, SaysWhyAMeshIsNoLrMesh) {
  const auto reason = [](const std::string& level) {
    const std::string text =
        R"({"kind":"hierarchical","degree":[1,1],"knots":[[0,0,5,5],[0,0,5,5]],"levels":[)" +
        level + "]}";
    return report_on(read_objects(text).front().description, {.construction = "lr"})
        .undefined.value_or("exists");
  };
  EXPECT_TRUE(mentions(reason(R"({"split":5,"domain":[[[0,1],[0,1]]]})"), "is no box"));
  EXPECT_TRUE(mentions(reason(R"({"degree":[2,1],"domain":[[[0,5],[0,5]]]})"), "one degree"));
  EXPECT_EQ(reason(R"({"split":5,"domain":[[[1,2],[0,5]]]})"), "exists");
  // Four rests in a pinwheel block every line.
  EXPECT_TRUE(mentions(
      reason(
          R"({"split":5,"domain":[[[0,4],[1,2]],[[3,4],[0,4]],[[1,5],[3,4]],[[1,2],[1,5]],[[2,3],[2,3]]]})"),
      "no line runs across"));
}

std::string two_hierarchies(const std::string& inner_domain) {
  return R"({"kind":"hierarchies","levels":[
    {"hierarchy":{"degree":[2,2],"knots":[{"from":0,"to":4,"spans":4},{"from":0,"to":4,"spans":4}],
       "levels":[{"domain":[[[0,4],[2,4]]],"knots":[[0,0,0,1,2,2,3,4,4,4],{"from":0,"to":4,"spans":4}]}]}},
    {"domain":[[[1,4],[0,3]]],
     "hierarchy":{"degree":[2,2],"knots":[{"from":0,"to":4,"spans":8},{"from":0,"to":4,"spans":8}],
       "levels":[{"domain":[)" +
         inner_domain +
         R"(],"knots":[[0,0,0,0.5,1,1.5,2,2,2.5,3,3.5,4,4,4],{"from":0,"to":4,"spans":8}]}]}}]})";
}

TEST(NestedHierarchies, KeepTheFeatureOfTheirInnerLevels) {
  const Description description =
      read_objects(two_hierarchies("[[0,4],[2,4]]")).front().description;
  const System truncated = build_system(description, "thb");
  const System plain = build_system(description, "hb");
  const Report report = check(truncated);
  for (const Property property :
       {Property::kIndependent, Property::kInSpace, Property::kNonnegative}) {
    EXPECT_EQ(report.holds(property), true) << name_of(property);
  }
  // The rings are thinner than a support, so one spline is missed: a crease that begins at y = 2.5.
  EXPECT_EQ(witness_of<witness::MissingSpline>(report, Property::kComplete).terms.at(0).knots.at(0),
            (KnotValues{1, 2, 2, 3}));
  EXPECT_EQ(containment(plain, truncated, {}).holds(), true);
  EXPECT_EQ(
      containment(truncated,
                  build_system(std::get<NestedDescription>(description).levels[0].hierarchy), {})
          .holds(),
      true);
  EXPECT_TRUE(mentions(complaint_about(two_hierarchies("[[0,4],[3,4]]")),
                       "level 1 of this hierarchy does not enlarge"));
}

}  // namespace
}  // namespace splinecert::testing
