#include <numbers>

#include "analysis/examine.hpp"
#include "analysis/sparsity/quadrature.hpp"
#include "checker/properties/decide.hpp"
#include "constructions/builder.hpp"
#include "formats/text/table.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

TEST(Containment, AgreesWithThePolynomials) {
  std::array<int, 2> answers{};
  for_seeds(60, [&](unsigned seed) {
    Random random(seed);
    const LrDescription fine = random_lr(random, directions_for(seed));
    LrDescription coarse = fine;
    coarse.splits.resize(random.between(0, count(fine.splits)));
    const naive::Grid grid = naive::grid_of(naive::mesh_of(fine));
    const System own = build_system(seed % 2 == 0 ? fine : coarse);
    const System other = build_system(seed % 2 == 0 ? coarse : fine);
    naive::Span span;
    for (FunctionId function = 0; function < own.functions().size(); ++function) {
      span.add(grid.function(naive::terms_of(own, function)));
    }
    const auto is_spanned = [&](FunctionId f) {
      return span.contains(grid.function(naive::terms_of(other, f)));
    };
    const Verdict verdict = containment(own, other, tiny_primes(seed));
    EXPECT_EQ(verdict.holds(),
              std::ranges::all_of(all_indices(other.functions().size()), is_spanned));
    if (const std::optional<Witness>& witness = verdict.witness()) {
      EXPECT_FALSE(is_spanned(std::get<witness::NotContained>(*witness).function.number));
    }
    ++answers.at(verdict.holds() == true ? 1 : 0);
  });
  EXPECT_GE(std::ranges::min(answers), 10);
}

TEST(Containment, IsRequiredOnceItIsAskedFor) {
  const std::string before = case_path("lr/fig16-before.json");
  const std::string after = case_path("lr/fig16-after.json");
  EXPECT_EQ(run({"check", before, "--contains", before}).status, 0);
  EXPECT_EQ(run({"check", before, "--contains", after}).status, 1);
  EXPECT_EQ(run({"check", after, "--contains", before, "--only", "contains"}).status, 0);
  EXPECT_EQ(run({"check", before, "--contains", case_path("generating-systems/zp-one-orphan.json")})
                .status,
            2);
}

TEST(Preservation, HoldsForThbSplinesAndFailsForHbSplinesThatDiffer) {
  std::array<int, 2> answers{};
  for_seeds(120, [&](unsigned seed) {
    Random random(seed);
    const HierarchyDescription hierarchy = random_hierarchy(random, directions_for(seed));
    const Asked options{
        .only = {"preserves_coefficients"}, .method = Method::kRank, .primes = tiny_primes(seed)};
    const System thb = build_system(hierarchy, "thb");
    EXPECT_EQ(check(thb, options).holds(Property::kPreservesCoefficients), true);
    const System hb = build_system(hierarchy, "hb");
    const naive::Grid grid = naive::grid_of(hierarchy);
    const bool are_same =
        std::ranges::all_of(all_indices(hb.functions().size()), [&](FunctionId f) {
          return grid.function(naive::terms_of(hb, f)) == grid.function(naive::terms_of(thb, f));
        });
    EXPECT_EQ(check(hb, options).holds(Property::kPreservesCoefficients), are_same);
    ++answers.at(are_same ? 1 : 0);
  });
  EXPECT_GE(std::ranges::min(answers), 10);
}

TEST(Compare, EstimatesTheKnownConditionNumbersOfHatFunctions) {
  const Description hats =
      read_objects(R"({"kind":"lr","degree":[1],"knots":[{"from":0,"to":7,"spans":2}]})")
          .front()
          .description;
  const Sparsity sparsity = compare(hats).at(0).sparsity.value_or(Sparsity());
  EXPECT_EQ(sparsity.mass_nonzeros, 7);
  EXPECT_EQ(sparsity.most_on_a_cell, 2);
  EXPECT_NEAR(sparsity.mass_condition.value_or(0), 2 + std::sqrt(3), 1e-6);
  EXPECT_NEAR(sparsity.stiffness_condition.value_or(0), 3, 1e-3);
}

TEST(Compare, EstimatesThoseOfManyHatFunctionsAsTheirFormulaHasThem) {
  // The stiffness matrix is the Laplacian of a path of n vertices.
  const double angle = std::numbers::pi / (2 * 301);
  const Description hats =
      read_objects(R"({"kind":"lr","degree":[1],"knots":[{"from":0,"to":1e-9,"spans":300}]})")
          .front()
          .description;
  const Sparsity sparsity = compare(hats).at(0).sparsity.value_or(Sparsity());
  EXPECT_NEAR(sparsity.stiffness_condition.value_or(0) * std::pow(std::tan(angle), 2), 1, 1e-3);
  EXPECT_NEAR(sparsity.mass_condition.value_or(0), 4, 1e-2);
}

TEST(Compare, LeavesOutTheConditionNumbersOfALargeMeshUnlessAsked) {
  const Scratch scratch;
  const std::string file = scratch.write(
      "large.json", R"({"kind":"lr","degree":[1,1,1,1,1,1,1],"knots":[[0,0,1,2,2],[0,0,1,2,2],
          [0,0,1,2,2],[0,0,1,2,2],[0,0,1,2,2],[0,0,1,2,2],[0,0,1,1]]})");
  const Json report = run({"compare", file, "--json"}).reports().at(0);
  EXPECT_EQ(at(report, "sparsity.approximate_mass_condition"), "null");
  EXPECT_EQ(at(report, "sparsity.most_on_a_cell"), "128");
  EXPECT_TRUE(mentions(at(report, "notes"), "--condition-numbers"));
  const Json asked = run({"compare", file, "--json", "--condition-numbers"}).reports().at(0);
  // It is the product of those of the directions.
  EXPECT_NEAR(std::stod(at(asked, "sparsity.approximate_mass_condition")) /
                  (3 * std::pow(2 + std::sqrt(3), 6)),
              1, 1e-2);
}

TEST(Compare, FindsOnASharedMeshWhatEachCheckFindsAlone) {
  for_seeds(16, [](unsigned seed) {
    Random random(seed);
    const Description input = random_hierarchy(random, 1 + static_cast<int>(seed % 2));
    for (const Report& column : compare(input, {.takes_all = true})) {
      const Report alone = report_on(input, {.construction = column.construction});
      expect_same_findings(column, alone);
      EXPECT_EQ(column.patchwork_space_dimension, alone.patchwork_space_dimension);
    }
  });
}

TEST(Compare, IntegratesAPartitionOfUnityToTheArea) {
  for (const auto& [name, area] :
       {std::pair("generating-systems/zp-unaligned.json", 20), {"tdhb/unaligned.json", 20}}) {
    const Analysis analysis(system_of(case_text(name)));
    Quadrature quadrature(analysis);
    const auto square_of_sum = [](const std::vector<std::vector<double>>& samples) {
      std::vector<double> sum(samples.front().size());
      for (const std::vector<double>& one : samples) {
        std::ranges::transform(sum, one, sum.begin(), std::plus<>());
      }
      return std::inner_product(sum.begin(), sum.end(), sum.begin(), 0.0);
    };
    double mass = 0;
    double energy = 0;
    for (CellId cell = 0; cell < analysis.cells().incidence().size(); ++cell) {
      const CellSamples samples = quadrature.on(cell, analysis.cells().incidence()[cell]);
      mass += square_of_sum(samples.values);
      energy += square_of_sum(samples.gradients);
    }
    EXPECT_NEAR(mass, area, 1e-9);
    EXPECT_NEAR(energy, 0, 1e-9);
  }
}

TEST(Compare, HasAColumnThatSaysWhyAConstructionDoesNotExist) {
  const std::string file = case_path("tdhb/unaligned.json");
  const Outcome text = run({"compare", file});
  EXPECT_EQ(text.status, 0);
  EXPECT_TRUE(mentions(text.out, "(1) tdhb: decoupling needs (A1)"));
  EXPECT_TRUE(
      mentions(run({"compare", file, "--format", "csv"}).out, "functions,69,69,,,,69,69,89\n"));
  EXPECT_TRUE(mentions(run({"compare", file, "--format", "markdown"}).out,
                       "| space\\_dimension | 82 | 82 |"));
  EXPECT_TRUE(
      mentions(run({"compare", file, "--format", "latex"}).out, "\\begin{tabular}{lrrrrrrrr}"));
  const std::vector<Json> reports = run({"compare", file, "--json"}).reports();
  ASSERT_EQ(reports.size(), 8);
  EXPECT_EQ(at(reports[2], "functions"), "null");
  EXPECT_EQ(at(reports[2], "conditions.A1.holds"), "false");
  EXPECT_EQ(run({"check", file, "--construction", "tdhb"}).status, 1);
}

TEST(Compare, ConditionsCanBeRequired) {
  const std::string file = case_path("dpb/sic-violated.json");
  EXPECT_EQ(run({"check", file, "--only", "NNC,IPC"}).status, 0);
  EXPECT_EQ(run({"check", file, "--require", "SIC"}).status, 1);
  EXPECT_EQ(run({"check", file, "--require", "A1"}).status, 2);
}

TEST(Table, KeepsTextFromActingAsMarkup) {
  const Table table{.caption = "a_b", .rows = {{"=1+1", R"(x|"y"\z%)"}}};
  EXPECT_EQ(to_text(table, TableFormat::kCsv), "'=1+1,\"x|\"\"y\"\"\\z%\"\n");
  EXPECT_TRUE(mentions(to_text(table, TableFormat::kMarkdown), R"(x\|"y"\\z%)"));
  EXPECT_TRUE(mentions(to_text(table, TableFormat::kLatex), R"(\texttt{\symbol{92}}z\%)"));
}

}  // namespace
}  // namespace splinecert::testing
