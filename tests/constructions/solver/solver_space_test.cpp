#include "analysis/repair.hpp"
#include "certificate/certificate.hpp"
#include "constructions/builder.hpp"
#include "formats/json/functions_writer.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_solver.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/random_solver.hpp"
#include "verifier/verifier.hpp"

namespace splinecert::testing {
namespace {

/// How often each thing went wrong or right, so that the inputs are known to be telling.
using Tally = std::map<std::string, int>;

void expect_witnesses(const naive::SolverSpace& truth, const naive::Span& span,
                      const Report& report) {
  EXPECT_EQ(count(report.relations), count(truth.functions) - span.rank());
  if (report.holds(Property::kComplete) == false) {
    const naive::Dense missing =
        truth.function(witness_of<witness::MissingSpline>(report, Property::kComplete).terms);
    EXPECT_TRUE(naive::satisfies(missing, truth.constraints));
    EXPECT_FALSE(span.contains(missing));
  }
}

void expect_true_report(const SolverDescription& input, const naive::SolverSpace& truth,
                        Index dimension, const Report& report) {
  EXPECT_EQ(report.mesh.space_dimension, dimension);
  if (input.is_multipatch) {
    EXPECT_EQ(report.patches.value_or(PatchFigures()).functions, truth.patch_functions);
    EXPECT_EQ(report.holds(Property::kConforming), truth.is_conforming);
    if (input.vanish.empty()) {
      EXPECT_EQ(report.patches.value_or(PatchFigures()).continuous_dimension,
                truth.continuous_dimension);
    }
  }
  ASSERT_EQ(report.is_unglued(), !truth.is_conforming);
  if (!truth.is_conforming) {
    EXPECT_EQ(report.holds(Property::kIndependent), std::nullopt);
    return;
  }
  const naive::Span span(truth.functions);
  EXPECT_EQ(report.functions, count(truth.functions));
  EXPECT_EQ(report.dropped.value_or(0), truth.dropped);
  EXPECT_EQ(report.rank, span.rank());
  EXPECT_EQ(report.holds(Property::kIndependent), span.rank() == count(truth.functions));
  EXPECT_EQ(report.holds(Property::kInSpace), true);
  EXPECT_EQ(report.holds(Property::kComplete), span.rank() == dimension);
  naive::Dense sum = truth.function({});
  for (const naive::Dense& function : truth.functions) {
    EXPECT_TRUE(naive::satisfies(function, truth.constraints));
    naive::add_to(sum, function, 1);
  }
  if (input.vanish.empty()) {
    EXPECT_EQ(report.holds(Property::kPartitionOfUnity), sum == truth.one());
  } else {
    EXPECT_EQ(report.holds(Property::kTracesIndependent), truth.are_traces_independent);
  }
  expect_witnesses(truth, span, report);
}

void expect_certificate_and_repair(const Description& input, const Analysis& analysis,
                                   Index dimension) {
  const Json certificate = certificate_of(analysis, CertificateFormat::kSecond);
  const verifier::Outcome outcome = verifier::verify(to_text(certificate));
  EXPECT_EQ(outcome.status, verifier::Status::kVerified) << outcome.message;
  EXPECT_EQ(at(certificate, "claims.space_dimension"), std::to_string(dimension));
  EXPECT_EQ(at(certificate, "claims.rank"), std::to_string(analysis.independence().rank));
  EXPECT_EQ(difference_from(certificate, analysis), std::nullopt);
  const Report mended =
      report_on(functions_file(analysis.system(), repair(analysis, RepairScope::kBasis), input));
  EXPECT_EQ(mended.functions, dimension);
  EXPECT_EQ(mended.holds(Property::kIndependent), true);
  EXPECT_EQ(mended.holds(Property::kComplete), true);
}

Tally against_the_reference(unsigned seeds, SolverDescription (*make)(Random&, int)) {
  Tally seen;
  for_seeds(seeds, [&](unsigned seed) {
    Random random(seed);
    SolverDescription input =
        make(random, seed % 8 == 7 ? 3 : 1 + std::min<int>(static_cast<int>(seed % 4), 1));
    if (random.one_in(3)) {
      clamp_at_random(random, input);
    }
    const bool is_truncated = random.one_in(2);
    const naive::SolverSpace truth = naive::solver_space(input, is_truncated);
    if (truth.first_column.back() == 0) {
      EXPECT_THROW(static_cast<void>(build_system(input)), InputError);
      return;
    }
    const bool has_levels = std::ranges::any_of(input.patches, [](const PatchDescription& patch) {
      return hierarchy_in(patch.description) != nullptr;
    });
    const std::string levels = is_truncated ? "thb" : "hb";
    const std::string name = has_levels ? levels : "lr";
    const Index dimension = truth.dimension();
    EXPECT_EQ(dimension_of(build_mesh(input)), dimension);
    const Report report = report_on(input, {.construction = name, .primes = tiny_primes(seed)});
    expect_true_report(input, truth, dimension, report);
    expect_true_report(input, truth, dimension,
                       report_on(input, {.construction = name, .method = Method::kRank}));
    expect_certificate_and_repair(
        input, Analysis(build_system(input, name), {.primes = tiny_primes(seed + 1)}), dimension);
    for (const auto& [property, verdict] : report.properties) {
      seen[std::string(name_of(property)) + (verdict.holds() == false ? ": no" : "")] +=
          verdict.holds() ? 1 : 0;
    }
  });
  return seen;
}

TEST(SolverSpace, TrimmedAgreesWithThePolynomials) {
  Tally seen = against_the_reference(200, random_trimmed);
  EXPECT_GE(std::min({seen["independent: no"], seen["complete: no"], seen["complete"],
                      seen["traces_independent: no"]}),
            3);
}

TEST(SolverSpace, PeriodicAgreesWithThePolynomials) {
  Tally seen = against_the_reference(64, random_periodic);
  EXPECT_GE(std::min({seen["complete: no"], seen["complete"], seen["traces_independent"]}), 3);
}

TEST(SolverSpace, GluedAgreesWithThePolynomials) {
  Tally seen = against_the_reference(96, random_multipatch);
  EXPECT_GE(std::min({seen["conforming"], seen["conforming: no"], seen["complete: no"],
                      seen["complete"], seen["traces_independent"]}),
            3);
}

}  // namespace
}  // namespace splinecert::testing
