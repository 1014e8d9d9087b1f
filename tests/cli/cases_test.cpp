#include <filesystem>

#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"

namespace splinecert::testing {
namespace {

std::vector<std::string> case_names() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(case_path(""))) {
    if (entry.path().extension() == ".json") {
      names.push_back(std::filesystem::relative(entry.path(), case_path("")));
    }
  }
  std::ranges::sort(names);
  return names;
}

class Case : public ::testing::TestWithParam<std::string> {};

TEST_P(Case, GivesItsExpectedValues) {
  const Json file = parse_json(case_text(GetParam()));
  ASSERT_NE(file.find("expect"), nullptr);
  for (const Json& expected : file.find("expect")->items) {
    SCOPED_TRACE(expected.key);
    const Outcome outcome =
        expected.key == "dimension"
            ? run({"dimension", case_path(GetParam()), "--json"})
            : run({"check", case_path(GetParam()), "--json", "--construction", expected.key});
    ASSERT_EQ(outcome.err, "");
    const Json report = outcome.reports().at(0);
    for (const Json& claim : expected.items) {
      const std::string verdict = at(report, "properties." + claim.key + ".holds");
      EXPECT_EQ(verdict.empty() ? at(report, claim.key) : verdict, to_text(claim)) << claim.key;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Cases, Case, ::testing::ValuesIn(case_names()),
                         [](const ::testing::TestParamInfo<std::string>& file) {
                           std::string name = file.param.substr(0, file.param.rfind('.'));
                           std::ranges::replace_if(
                               name, [](char c) { return c == '/' || c == '-'; }, '_');
                           return name;
                         });

}  // namespace
}  // namespace splinecert::testing
