#include "formats/text_file.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"

namespace splinecert::testing {
namespace {

TEST(VerifyCommand, AcceptsWhatCheckWritesAndKnowsItsInput) {
  const Scratch scratch;
  const std::string proof = scratch.path("proof.json");
  const std::string input = case_path("tdhb/example3-quintic.json");
  ASSERT_EQ(run({"check", input, "--construction", "tdhb", "--certificate", proof}).status, 0);
  EXPECT_EQ(at(run({"verify", proof, "--json"}).reports().at(0), "verified"), "true");
  EXPECT_EQ(run({"verify", proof, "--input", input}).status, 0);
  EXPECT_EQ(run({"verify", proof, "--input", input, "--construction", "thb"}).status, 1);
  EXPECT_EQ(run({"verify", proof, "--input", case_path("lr/fig16-after.json")}).status, 1);
  EXPECT_EQ(run({"verify", proof, "--input", input, "--object", "1"}).status, 2);
  EXPECT_EQ(run({"verify", input}).status, 2);
}

TEST(VerifyCommand, NamesTheStepThatFails) {
  const Scratch scratch;
  const std::string proof = scratch.path("proof.json");
  ASSERT_EQ(run({"check", case_path("lr/fig16-after.json"), "--certificate", proof}).status, 1);
  std::string text = read_bytes(proof);
  text.replace(text.find(R"("rank":81)"), 9, R"("rank":82)");
  const Outcome outcome = run({"verify", scratch.write("forged.json", text)});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_NE(outcome.out.find("rank lower bound"), std::string::npos);
}

TEST(VerifyCommand, HasOneCertificateForOneObject) {
  const Scratch scratch;
  const std::string input = case_path("lr/fig16-before.json");
  EXPECT_EQ(run({"check", input, input, "--certificate", scratch.path("proof.json")}).status, 2);
  EXPECT_FALSE(std::filesystem::exists(scratch.path("proof.json")));
}

}  // namespace
}  // namespace splinecert::testing
