#include "certificate/certificate.hpp"

#include <filesystem>

#include "constructions/builder.hpp"
#include "constructions/patchwork/patchwork_bsplines.hpp"
#include "formats/text/text_file.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "verifier/verifier.hpp"

namespace splinecert::testing {
namespace {

void expect_certified(const System& system, const std::string& text) {
  const verifier::Outcome outcome = verifier::verify(text);
  EXPECT_EQ(outcome.status, verifier::Status::kVerified) << outcome.message;

  const Json certificate = parse_json(text);
  EXPECT_EQ(difference_from(certificate, Analysis(system)), std::nullopt);

  Report report = check(system, {.only = {"independent", "complete"}});
  if (report.is_unglued()) {
    // The report then has no functions, and the certificate has those that are joined in part.
    report.functions = system.functions().size();
    report.rank = independence_of(system, {}).rank;
    report.properties.at(Property::kIndependent) =
        report.rank == report.functions ? Verdict::yes("") : Verdict::undecided("");
  }
  Json claims = Json::object();
  claims.set("functions", Json::number(report.functions))
      .set("rank", Json::number(report.rank.value_or(kNone)))
      .set("independent", Json::boolean(report.holds(Property::kIndependent) == true));
  if (has_space(system.mesh())) {
    claims.set("space_dimension", Json::number(report.mesh.space_dimension.value_or(kNone)))
        .set("complete", Json::boolean(report.holds(Property::kComplete) == true));
  }
  EXPECT_EQ(at(certificate, "claims"), to_text(claims));
}

void expect_certified(const Description& description, unsigned seed) {
  const std::vector<std::string> constructions = constructions_for(description);
  try {
    const System system = build_system(description, constructions[seed / 3 % constructions.size()]);
    const Analysis analysis(system, {.primes = tiny_primes(seed)});
    const Json first = certificate_of(analysis);
    expect_certified(system, to_text(first));
    if (const Json second = certificate_of(analysis, CertificateFormat::kSecond);
        seed < 3 || at(second, "mesh") != at(first, "mesh")) {
      expect_certified(system, to_text(second));
    }
  } catch (const UndefinedConstruction&) {
    return;
  }
}

TEST(Certificate, OfEachCaseVerifiesWhenLoadedAgain) {
  const Scratch scratch;
  int certified = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(case_path(""))) {
    if (file.path().extension() != ".json") {
      continue;
    }
    const std::string text = read_bytes(file.path());
    const Description description = read_objects(text).front().description;
    const Json document = parse_json(text);
    for (const std::string& construction : constructions_for(description)) {
      SCOPED_TRACE(file.path().string() + " as " + construction);
      if (construction != construction_for(description, {}).name &&
          document.find("expect")->find(construction) == nullptr) {
        continue;
      }
      try {
        const System system = build_system(description, construction);
        const CertificateFormat format = std::holds_alternative<SolverDescription>(description)
                                             ? CertificateFormat::kSecond
                                             : CertificateFormat::kFirst;
        const std::string saved =
            scratch.write("saved.json", to_text(certificate_of(Analysis(system), format)));
        expect_certified(system, read_bytes(saved));
        ++certified;
      } catch (const UndefinedConstruction&) {
        continue;
      }
    }
  }
  EXPECT_GE(certified, 100);
}

TEST(Certificate, OfRandomFunctionsOnWallsAgreesWithTheCheck) {
  for_seeds(120, [](unsigned seed) {
    Random random(seed);
    expect_certified(random_lr(random, directions_for(seed)), seed);
    const MeshDescription mesh = random_cells(random, directions_for(seed));
    ListDescription list = random_functions(random, mesh);
    list.mesh = mesh;
    expect_certified(list, seed);
    list.mesh.reset();
    if (list.bsplines.size() > 0) {
      expect_certified(list, seed);
    } else {
      EXPECT_THROW(expect_certified(list, seed), LimitError);
    }
  });
}

TEST(Certificate, OfRandomLevelsAgreesWithTheCheck) {
  for_seeds(45, [](unsigned seed) {
    Random random(seed);
    expect_certified(random_hierarchy(random, directions_for(seed)), seed);
    expect_certified(random_patchwork(random, directions_for(seed)), seed);
  });
}

TEST(Certificate, OfAHierarchyNamesItsConstructionAndListsNoCell) {
  int with_pivots = 0;
  for_seeds(120, [&](unsigned seed) {
    Random random(seed);
    const std::string name = seed % 4 < 2 ? "hb" : "thb";
    const System system =
        build_system(seed % 2 == 0 ? random_hierarchy(random, directions_for(seed))
                                   : random_speckled_hierarchy(random, directions_for(seed)),
                     name);
    const Json certificate =
        certificate_of(Analysis(system, {.primes = tiny_primes(seed)}), CertificateFormat::kSecond);
    EXPECT_EQ(certificate.find("functions")->text, name);
    EXPECT_EQ(at(certificate, "mesh.tiles"), "");
    expect_certified(system, to_text(certificate));
    with_pivots += at(certificate, "evidence.extra_pivots") == "[]" ? 0 : 1;
  });
  EXPECT_GE(with_pivots, 10);
}

TEST(Certificate, IsAboutTheSameFunctionsInOtherTerms) {
  const Description input =
      read_objects(case_text("tdhb/example3-quintic.json")).front().description;
  const Builder builder(input);
  const Json by_recursion =
      certificate_of(Analysis(System(truncated_patchwork_bsplines(builder.patchwork()))));
  const Analysis truncated(builder.system(*construction_named("tpb")));
  EXPECT_NE(at(by_recursion, "functions"), at(certificate_of(truncated), "functions"));
  EXPECT_EQ(difference_from(by_recursion, truncated), std::nullopt);
  EXPECT_NE(difference_from(by_recursion, Analysis(build_system(input, "hb"))), std::nullopt);
}

TEST(Certificate, OfRandomTrianglesAgreesWithTheCheck) {
  for_seeds(15, [](unsigned seed) {
    Random random(seed);
    expect_certified(random_zwart_powell(random, 3, 2), seed);
  });
}

TEST(Certificate, IsDeterministicAndTiedToItsInput) {
  const std::string input = R"({"kind": "functions",
      "functions": [{"knots": [[0, 0, 1]]}, {"knots": [[0, 1, 2]], "weight": "1/3"}],
      "mesh": {"kind": "mesh", "degree": [1], "domain": [[0, 2]], "lines": [{"at": [1]}]}})";
  const Json certificate = certificate_of(Analysis(system_of(input)));
  EXPECT_EQ(to_text(certificate), to_text(certificate_of(Analysis(system_of(input)))));

  const auto difference = [&](const std::string& old, const std::string& replacement) {
    return difference_from(certificate, Analysis(system_of(replaced(input, old, replacement))))
        .value_or("");
  };
  EXPECT_TRUE(mentions(difference("1/3", "1/4"), R"(functions[1][0][0] is "1/3")"));
  EXPECT_TRUE(mentions(difference(R"("degree": [1])", R"("degree": [2])"), "smoothness.degree"));
  EXPECT_TRUE(difference_from(Json::array(), Analysis(system_of(input))).has_value());
}

}  // namespace
}  // namespace splinecert::testing
