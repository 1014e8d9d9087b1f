#include <fmt/format.h>

#include "formats/text/text_file.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"

namespace splinecert::testing {
namespace {

constexpr const char* kSquare = R"({"kind": "hierarchical", "degree": [2, 2],
    "knots": [{"from": 0, "to": 3, "spans": 3}, {"from": 0, "to": 3, "spans": 3}]})";

std::string square_with(const std::string& fields) {
  return replaced(kSquare, R"("degree")", fields + R"(, "degree")");
}

std::string two_squares_with(const std::string& fields) {
  return fmt::format(R"({{"kind": "multipatch", "patches": [{0}, {0}], {1}}})", kSquare, fields);
}

constexpr const char* kSideBySide =
    R"("interfaces": [{"patches": [0, 1], "sides": [[0, "high"], [0, "low"]]}])";

TEST(SolverInput, BadInputGetsPlaceCauseAndRemedy) {
  const std::string joined = two_squares_with(kSideBySide);
  const std::vector<std::pair<std::string, std::string>> faults{
      {replaced(joined, "[0, 1]", "[0, 2]"), "interfaces[0].patches[1]: there is no patch 2"},
      {replaced(joined, R"([0, "low"])", R"([2, "low"])"), "there is no direction 2"},
      {replaced(joined, R"("low")", R"("left")"), "'left' is no end of a direction"},
      {replaced(joined, R"("low"]]})",
                R"("low"]]}, {"patches": [0, 1], "sides": [[0, "high"], [1, "low"]]})"),
       "is used twice"},
      {replaced(joined, R"("low"]])", R"("low"]], "directions": [0])"),
       "these are not the directions along the second side"},
      {replaced(joined, R"("low"]])", R"("low"]], "reversed": [true, true])"),
       "interfaces[0].reversed"},
      {two_squares_with(
           R"("interfaces": [{"patches": [0, 0], "sides": [[0, "low"], [0, "low"]]}])"),
       "joins a side to itself"},
      {two_squares_with(std::string(kSideBySide) + R"(, "vanish": [[1, 0, "low"]])"),
       "this side belongs to an interface"},
      {two_squares_with(R"("trim": [[[0, 1], [0, 1]]])"),
       "'trim' cannot be combined with 'multipatch'"},
      {two_squares_with(R"("mapping": [[[50, 1]]])"), "the mapping is for 51 functions"},
      {square_with(R"("trim": [])"), "the trim is empty"},
      {square_with(R"("trim": [[[3, 4], [0, 3]], [[1, 1], [0, 3]]])"), "the trim leaves no cell"},
      {square_with(R"("trim": [[[2, 1], [0, 3]]])"), "trim[0][0]: this interval runs backwards"},
      {square_with(R"("trim": [[[0, 1]]])"), "this box has 1 directions"},
      {square_with(R"("trim": [{"polygon": [[0, 0], [1]]}])"), "trim[0].polygon[1]"},
      {square_with(R"("periodic": [true, false], "trim": [[[0, 1], [0, 1]]])"),
       "'trim' cannot be combined with 'periodic'"},
      {square_with(R"("periodic": [true, false], "vanish": [[0, "low"]])"),
       "this side is periodic"},
      {square_with(R"("periodic": [true])"), "periodic"},
      {square_with(R"("vanish": "left")"), "vanish: this names no sides"},
      {square_with(R"("vanish": [[2, "low"]])"), "vanish[0]: there is no direction 2"},
      {R"({"kind": "hierarchical", "degree": [1], "knots": [[0, 1, 2, 3]], "vanish": "all"})",
       "'vanish' needs open knots"},
      {R"({"kind": "hierarchical", "degree": [2], "knots": [[0, 0, 1, 2]], "periodic": [true]})",
       "seam"}};
  for (const auto& [input, cause] : faults) {
    const std::string complaint = complaint_about(input);
    EXPECT_TRUE(mentions(complaint, cause)) << input;
    EXPECT_TRUE(complaint.starts_with("f:") && std::isdigit(complaint[2]) != 0) << complaint;
    EXPECT_TRUE(mentions(complaint, "remedy: "));
  }
}

TEST(SolverInput, FlagsDoWhatTheFieldsDo) {
  const Scratch scratch;
  const std::string plain = scratch.write("plain.json", kSquare);
  const std::string shapes = R"([{"polygon": [[0, 0], [3, 0], [0, 2]]}])";
  const auto figures = [](std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"check", "--json"});
    const Json report = run(arguments).reports().at(0);
    return fmt::format("{} {} {}", at(report, "functions"), at(report, "dropped"),
                       at(report, "space_dimension"));
  };
  EXPECT_EQ(figures({plain, "--vanish", "all"}), "9 16 9");
  EXPECT_EQ(figures({plain, "--vanish", "0:low,1:high"}), "16 9 16");
  EXPECT_EQ(figures({plain, "--trim", shapes}), "19 6 19");
  EXPECT_EQ(figures({plain, "--trim", scratch.write("shapes.json", shapes)}), "19 6 19");
  EXPECT_EQ(figures({scratch.write("trimmed.json", square_with(R"("trim": )" + shapes))}),
            "19 6 19");
  const std::string joined = scratch.write("joined.json", two_squares_with(kSideBySide));
  EXPECT_EQ(figures({joined, "--vanish", "all"}), "21 24 21");
  EXPECT_EQ(figures({joined, "--vanish", "1:0:high"}), "40 5 40");
  for (const char* bad : {"left", "0:left", "0:low,", "-1:low", "2:low"}) {
    const Outcome outcome = run({"check", plain, std::string("--vanish=") + bad});
    EXPECT_EQ(outcome.status, 2) << bad;
    EXPECT_TRUE(mentions(outcome.err, "--vanish"));
  }
  EXPECT_TRUE(mentions(run({"check", plain, "--trim", "[[0, 1]"}).err, "--trim"));
}

TEST(SolverInput, PatchesThatDoNotConformHaveDimensionsButNoFunctions) {
  const Outcome outcome = run({"check", case_path("multipatch/refined-one-side.json"), "--json"});
  const Json report = outcome.reports().at(0);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(at(report, "functions"), "null");
  EXPECT_EQ(at(report, "continuous_dimension"), "76");
  EXPECT_EQ(at(report, "properties.conforming.witness.interface"), "0");
  EXPECT_EQ(at(report, "properties.conforming.witness.cause"), R"("no_partner")");
}

TEST(SolverInput, EachCommandWorksOnTheResultOrRefusesItByName) {
  const Scratch scratch;
  for (const char* name : {"spaces/trim-diagonal-refined.json", "spaces/periodic-few-spans.json",
                           "spaces/vanish-lr-dependent-traces.json",
                           "multipatch/lr-beside-thb.json", "multipatch/refined-one-side.json",
                           "multipatch/volume-permuted.json", "multipatch/curves.json"}) {
    SCOPED_TRACE(name);
    const std::string input = case_path(name);
    const std::string output = scratch.path("output.json");
    EXPECT_EQ(run({"dimension", input}).status, 0);
    EXPECT_TRUE(mentions(run({"compare", input}).out, "functions"));
    EXPECT_EQ(run({"plot", input, "-o", scratch.path("picture.svg")}).status, 0);
    EXPECT_LE(run({"check", input, "--html", scratch.path("page.html")}).status, 1);
    EXPECT_TRUE(mentions(read_bytes(scratch.path("page.html")), R"("paths":[[)"));
    EXPECT_EQ(run({"certify", input, "-o", output}).status, 0);
    EXPECT_EQ(run({"verify", output, "--input", input}).status, 0);
    EXPECT_EQ(run({"verify", output, "--input", case_path("multipatch/l-shape.json")}).status, 1);
    EXPECT_EQ(run({"repair", input, "-o", output}).status, 0);
    EXPECT_EQ(run({"check", output, "--require", "independent,complete"}).status, 0);
  }
  const Outcome first = run(
      {"check", case_path("multipatch/l-shape.json"), "--certificate", scratch.path("first.json")});
  EXPECT_TRUE(mentions(first.err, "certify"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("first.json")));
}

TEST(SolverInput, SpansAreComparedOnlyOnTheSamePatches) {
  const Scratch scratch;
  const std::string text = two_squares_with(kSideBySide);
  const std::string coarse = scratch.write("coarse.json", text);
  const std::string fine =
      scratch.write("fine.json", replaced(text, R"("spans": 3)", R"("spans": 6)"));
  EXPECT_EQ(run({"check", fine, "--contains", coarse, "--only", "contains"}).status, 0);
  EXPECT_EQ(run({"check", coarse, "--contains", fine, "--only", "contains"}).status, 1);
  const std::string swapped = scratch.write("swapped.json", replaced(text, "[0, 1]", "[1, 0]"));
  EXPECT_TRUE(
      mentions(run({"check", fine, "--contains", swapped}).err, "not have the same patches"));
  EXPECT_TRUE(mentions(
      run({"check", fine, "--contains", case_path("multipatch/refined-one-side.json")}).err,
      "do not conform"));
  EXPECT_TRUE(mentions(run({"check", fine, "--only", "A1"}).err, "cannot be combined"));
  EXPECT_TRUE(mentions(run({"check", fine, "--trace"}).err, "cannot be combined"));
}

TEST(SolverInput, PicturesShowTheBordersAndTheInterfacesThatFail) {
  const Scratch scratch;
  for (const auto& [name, legend] :
       std::map<std::string, std::string>{{"multipatch/refined-one-side.json", "not conforming"},
                                          {"multipatch/l-shape.json", "border of a patch"},
                                          {"spaces/trim-plate-with-hole.json", "trimming shape"},
                                          {"spaces/vanish-tensor-all.json", "clamped side"},
                                          {"spaces/periodic-few-spans.json", "periodic seam"}}) {
    ASSERT_EQ(run({"plot", case_path(name), "-o", scratch.path("picture.svg")}).status, 0);
    EXPECT_TRUE(mentions(read_bytes(scratch.path("picture.svg")), legend));
  }
}

}  // namespace
}  // namespace splinecert::testing
