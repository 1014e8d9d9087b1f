#include "analysis/repair.hpp"

#include <fmt/format.h>

#include "constructions/builder.hpp"
#include "dimension/fitting_bsplines.hpp"
#include "formats/input.hpp"
#include "formats/json/functions_writer.hpp"
#include "formats/text/text_file.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

System repaired_and_read(const Description& input, const System& system, const Repair& done) {
  return build_system(read_objects(functions_file(system, done, input)).front().description);
}

TEST(Repair, GivesABasisOnRandomInputs) {
  std::array<int, 3> seen{};
  for_seeds(240, [&](unsigned seed) {
    Random random(seed);
    const int directions = directions_for(seed);
    const std::array<std::function<Description()>, 4> makers{
        [&] { return random_lr(random, directions); },
        [&] { return random_hierarchy(random, directions); },
        [&] { return random_functions(random, random_cells(random, directions)); },
        [&] { return random_zwart_powell(random, 3, 2); }};
    const Description input = makers.at(seed % 4)();
    const System system = build_system(input);
    const Repair done =
        repair(Analysis(system, {.primes = tiny_primes(seed)}), RepairScope::kBasis);
    const Report report = check(repaired_and_read(input, system, done), {.method = Method::kRank});
    EXPECT_EQ(report.holds(Property::kIndependent), true);
    EXPECT_EQ(report.holds(Property::kComplete), true);
    EXPECT_EQ(report.functions, dimension_summary(system.mesh()).space_dimension);
    seen[0] += done.outside.empty() ? 0 : 1;
    seen[1] += done.redundant.empty() ? 0 : 1;
    seen[2] += done.added.empty() ? 0 : 1;
  });
  EXPECT_GE(std::ranges::min(seen), 10);
}

TEST(Repair, WritesHierarchicalFunctionsWhosePolynomialsAreIndependent) {
  for_seeds(45, [](unsigned seed) {
    Random random(seed);
    const HierarchyDescription input = random_hierarchy(random, directions_for(seed));
    const System system = build_system(input, "hb");
    const System written =
        repaired_and_read(input, system, repair(Analysis(system), RepairScope::kBasis));
    const naive::Grid grid = naive::grid_of(input);
    naive::Span span;
    for (FunctionId function = 0; function < written.functions().size(); ++function) {
      const auto polynomials = grid.function(naive::terms_of(written, function));
      EXPECT_FALSE(span.contains(polynomials));
      span.add(polynomials);
    }
  });
}

TEST(Repair, AddsAsManySingleBSplinesAsRaiseTheRank) {
  std::array<int, 2> seen{};
  for_seeds(120, [&](unsigned seed) {
    Random random(seed);
    SystemDraft system =
        (seed % 2 == 0 ? build_system(random_lr(random, directions_for(seed)))
                       : build_system(random_hierarchy(random, directions_for(seed))))
            .draft();
    system.origins.clear();
    const Lists<Entry<Rational>> all = std::exchange(system.functions, {});
    for (FunctionId function = 0; function < all.size(); ++function) {
      if (!random.one_in(4)) {
        system.functions.append(all[function]);
      }
    }
    const Repair done = repair(Analysis(System(system)), RepairScope::kBasis);
    const Index before = count(done.kept);
    for (const BSplineId id : kind_of(system.mesh).fitting_bsplines(system.mesh, system.bsplines)) {
      system.functions.append(Vector{{id, 1}});
    }
    const Index singles =
        check(System(system), {.only = {"independent"}}).rank.value_or(0) - before;
    ASSERT_LE(singles, count(done.added));
    for (const witness::MissingSpline& spline : std::span(done.added).first(singles)) {
      EXPECT_EQ(spline.terms.size(), 1);
    }
    seen.at(seed % 2) += singles;
  });
  EXPECT_GE(std::ranges::min(seen), 100);
}

TEST(Pruning, LosesTheSumOnceForATieThatManyRelationsShare) {
  // The functions 0 to 3 tie in pairs in each relation, but not in their differences.
  std::vector<Vector> relations;
  for (Index own = 4; own < 10; own += 2) {
    relations.push_back({{0, 9}, {1, 9}, {2, -9}, {3, -9}, {own, 1}, {own + 1, -1}});
  }
  std::vector<Rational> weights;
  for (const int weight : {1, 1, 1, 1, 2, 3, 5, 7, 11, 13}) {
    weights.emplace_back(weight);
  }
  const Pruning pruning = prune(relations, weights);
  EXPECT_EQ(std::ranges::count(pruning.drops, false, &Pruning::Drop::keeps_sum), 1);
  EXPECT_EQ(std::ranges::count_if(pruning.weights, [](const Rational& w) { return w > 0; }), 7);
}

TEST(Repair, GivesABasisOnEveryCaseWithASpace) {
  const Scratch scratch;
  int changed = 0;
  for (const std::string& file : json_files(case_path(""))) {
    const Description input = read_objects(read_bytes(file)).front().description;
    const auto* list = std::get_if<ListDescription>(&input);
    if (constructions_for(input).empty() || (list != nullptr && !list->mesh) ||
        run({"check", file, "--only", "independent,complete", "--json"})
                .out.find(R"("holds":false,"method")") == std::string::npos ||
        report_on(input, {.only = {"independent"}}).undefined) {
      continue;
    }
    SCOPED_TRACE(file);
    EXPECT_EQ(run({"repair", file, "-o", scratch.path("basis.json")}).status, 0);
    EXPECT_EQ(run({"check", scratch.path("basis.json"), "--only", "independent,complete"}).status,
              0);
    ++changed;
  }
  EXPECT_GE(changed, 20);
}

TEST(Repair, DropsTheLoneSideOfRelation40AndKeepsTheSum) {
  const Scratch scratch;
  const Outcome outcome =
      run({"repair", case_path("lr/fig16-after.json"), "-o", scratch.path("basis.json")});
  EXPECT_NE(outcome.out.find("span them (1):\n  34: B[2,3,6,8; 1,2,4,6]\n"), std::string::npos);
  EXPECT_EQ(run({"check", scratch.path("basis.json"), "--only",
                 "independent,complete,partition_of_unity,nonnegative"})
                .status,
            0);
}

TEST(Repair, OmitsOneElementForEachOrphanAndSaysThatTheSumIsLost) {
  const Repair done =
      repair(Analysis(system_of(case_text("generating-systems/zp-two-orphans.json"))),
             RepairScope::kDropOnly);
  EXPECT_EQ(std::ranges::count(done.pruning.drops, false, &Pruning::Drop::keeps_sum), 2);
  EXPECT_EQ(done.functions_after(), 24);
}

TEST(Repair, KeepsTheGeometryOfAnLrFile) {
  // B[0,0,2] = B[0,0,1] + B[0,1,2] / 2 in x, and constants in y.
  const Scratch scratch;
  const std::string input = scratch.write("in.lr", R"(2 1 4 5 2 1 0
0: [0 0 2] x [0 1] 8 (0.5)
1: [0 0 1] x [0 1] 2 (0.5)
2: [0 1 2] x [0 1] 4 (0.75)
3: [1 2 2] x [0 1] 7 (1)
0 x [0, 1] (2)
1 x [0, 1] (1)
2 x [0, 1] (2)
[0, 2] x 0 (1)
[0, 2] x 1 (1)
0 [2] : (0, 0) x (1, 1) {0, 1, 2}
1 [2] : (1, 0) x (2, 1) {0, 2, 3}
)");
  ASSERT_EQ(run({"repair", input, "--drop-only", "-o", scratch.path("out.lr")}).status, 0);
  const std::string written = read_bytes(scratch.path("out.lr"));
  for (const char* line : {"5 (1)\n1:", "5 (1)\n2:", "7 (1)\n", "(2, 1) {1, 2}"}) {
    EXPECT_TRUE(mentions(written, line));
  }
}

TEST(Repair, WritesNothingOnABadRequest) {
  const Scratch scratch;
  const std::string text = read_bytes(case_path("lr/fig16-after.json"));
  const std::string input = scratch.write("in.json", text);
  for (const char* name : {"in.json", "out.lr", "no/folder.json"}) {
    EXPECT_EQ(run({"repair", input, "-o", scratch.path(name)}).status, 2) << name;
  }
  EXPECT_EQ(
      run({"repair", case_path("lr/functions-eq40.json"), "-o", scratch.path("out.json")}).status,
      2);
  EXPECT_EQ(read_bytes(input), text);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 1);
}

TEST(ListedPieces, AreJudgedOnTheTriangles) {
  const Scratch scratch;
  const auto status = [&](const std::string& term) {
    return run({"check", "--only", "in_space",
                scratch.write(
                    "f.json",
                    R"({"kind":"functions","functions":[)" + term +
                        R"(],"mesh":{"kind":"zwart-powell","domain":[[0,4],[0,4]],"spacing":1}})")})
        .status;
  };
  EXPECT_EQ(status(R"({"element":[1.5,1.5,1]})"), 0);
  EXPECT_EQ(status(R"({"crosscut":[1,0,-2]})"), 0);
  EXPECT_EQ(status(R"({"crosscut":[1,0,-1.5]})"), 1);
  EXPECT_EQ(status(R"({"element":[2,2,1]})"), 1);
  EXPECT_EQ(status(R"({"cone":[0.1,2]})"), 2);
  EXPECT_EQ(status(R"({"monomial":[2,1]})"), 2);
}

}  // namespace
}  // namespace splinecert::testing
