#include "formats/text/text_file.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"

namespace splinecert::testing {
namespace {

TEST(CertifyCommand, WritesForEachConstructionWhatVerifyTiesToItsInput) {
  const Scratch scratch;
  const std::string proof = scratch.path("proof.json");
  const std::string input = case_path("tdhb/example3-quintic.json");
  for (const std::string name : {"thb", "hb", "tdhb", "lr", "tpb", "sthb"}) {
    SCOPED_TRACE(name);
    const Outcome outcome = run({"certify", input, "--construction", name, "-o", proof, "--json"});
    ASSERT_EQ(outcome.status, 0);
    const Json certificate = parse_json(read_bytes(proof));
    EXPECT_EQ(at(certificate, "format"), R"("splinecert-certificate/2")");
    EXPECT_EQ(at(outcome.reports().at(0), "claims"), at(certificate, "claims"));
    EXPECT_EQ(at(certificate, "claims.space_dimension"), "24");
    EXPECT_EQ(run({"verify", proof, "--input", input}).status, 0);
    EXPECT_EQ(run({"verify", proof, "--input", input, "--construction", name}).status, 0);
    const std::string other = name == "hb" ? "thb" : "hb";
    EXPECT_EQ(run({"verify", proof, "--input", input, "--construction", other}).status, 1);
    EXPECT_EQ(run({"verify", proof, "--input", case_path("tdhb/unaligned.json")}).status, 1);
  }
}

TEST(CertifyCommand, ProvesAFaultWithTheStatusZero) {
  const Scratch scratch;
  const Outcome outcome =
      run({"certify", case_path("lr/fig16-after.json"), "-o", scratch.path("proof.json")});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(mentions(outcome.out, "82 LR B-splines of rank 81, dependent"));
}

TEST(CertifyCommand, WritesNothingForBadUsage) {
  const Scratch scratch;
  const std::string proof = scratch.path("proof.json");
  const std::string input = case_path("tdhb/unaligned.json");
  EXPECT_EQ(run({"certify", input}).status, 2);
  EXPECT_EQ(run({"certify", input, input, "-o", proof}).status, 2);
  EXPECT_EQ(run({"certify", input, "--construction", "tdhb", "-o", proof}).status, 2);
  EXPECT_FALSE(std::filesystem::exists(proof));
}

TEST(CertifyCommand, IsNamedWhereTheFirstFormatIsSlow) {
  const Scratch scratch;
  const auto errors_for = [&](const std::string& spans) {
    const std::string input =
        scratch.write("input.json", R"({"kind": "hierarchical", "degree": [7], "levels": [],
                          "knots": [{"from": 0, "to": 1, "spans": )" +
                                        spans + "}]}");
    return run({"check", input, "--only", "independent", "--certificate",
                scratch.path("proof.json"), "--quiet"})
        .err;
  };
  EXPECT_EQ(errors_for("4").find("certify"), std::string::npos);
  EXPECT_TRUE(mentions(errors_for("8192"), "'splinecert certify'"));
}

}  // namespace
}  // namespace splinecert::testing
