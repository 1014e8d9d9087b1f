#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <future>
#include <limits>
#include <map>
#include <regex>
#include <splinecert/splinecert.hpp>

#include "tests/api/support.hpp"
#include "tests/support/program.hpp"

namespace splinecert::api {
namespace {

/// Dokken, Lyche, Pettersen 2013, Example 6.4.
LrMesh dependent_mesh() {
  return {{2, 2},
          {{0, 0, 0, 1, 2, 3, 6, 8, 9, 10, 10, 10}, {0, 0, 0, 1, 2, 4, 6, 7, 8, 8, 8}},
          {{{{3, 9}, {3, 3}}},
           {{{5, 5}, {2, 7}}},
           {{{7, 7}, {2, 6}}},
           {{{1, 7}, {5, 5}}},
           {{{4, 4}, {2, 5}}},
           {{{4, 4}, {1, 2}}}}};
}

Hierarchy refined_corner() {
  const Knots knots{0, 0, 0, 1, 2, 3, 4, 4, 4};
  return {{2, 2}, {knots, knots}, {{.domain = {{{0, 2}, {0, 2}}}}}};
}

template <class Parts>
Error refusal_of(const Parts& parts, const CheckOptions& options = {}) {
  return error_from([&] { static_cast<void>(Input(parts).check(options)); });
}

TEST(Api, FindsThePapersRelation) {
  const Report report = Input(dependent_mesh()).check();
  EXPECT_EQ(report.construction(), "lr");
  EXPECT_EQ(report.functions(), 82U);
  EXPECT_EQ(report.cells(), 61U);
  EXPECT_EQ(report.rank(), 81U);
  EXPECT_EQ(report.dimension(), 81U);
  EXPECT_EQ(report.verdict("independent").answer, Answer::kNo);
  EXPECT_TRUE(report.verdict("independent").explanation.starts_with("elimination"));
  EXPECT_FALSE(report.proves("independent"));
  EXPECT_TRUE(report.proves("complete"));

  const std::vector<Relation> relations = report.relations();
  ASSERT_EQ(relations.size(), 1U);
  ASSERT_EQ(relations[0].size(), 8U);
  const auto large = std::ranges::find(relations[0], 34U, &Term::function);
  ASSERT_NE(large, relations[0].end());
  EXPECT_EQ(large->knots, (std::vector<Knots>{{2, 3, 6, 8}, {1, 2, 4, 6}}));
  EXPECT_EQ(std::abs(std::stoi(large->coefficient)), 720);
}

TEST(Api, ReportsAsTheProgramDoes) {
  const std::string file = bundled("lr/fig16-after.json");
  const Input input = Input::from_file(file).at(0);
  // Only the program suggests further commands.
  std::string printed = testing::run({"check", file}).out;
  const std::size_t advice = printed.find("  See where:");
  printed.erase(advice, printed.find("  independent ") - advice);
  EXPECT_EQ(input.check().text(), printed);
  EXPECT_EQ(input.check({.threads = 2}).json() + "\n", testing::run({"check", file, "--json"}).out);
  const std::string computed = input.check({.only = {"in_space"}, .method = Method::kRank}).json();
  EXPECT_EQ(computed + "\n",
            testing::run({"check", file, "--json", "--only", "in_space", "--method", "rank"}).out);
  EXPECT_NE(computed, input.check({.only = {"in_space"}}).json());
}

TEST(Api, BuildsWhatTheSameJsonSays) {
  const auto same = [](const Input& built, const char* text) {
    EXPECT_EQ(built.check().json(), Input::from_text(text).at(0).check().json());
  };
  same(Input(LrMesh{{2}, {{-1, -1, -1, 1, 1, 1}}, {{{{-0.375, -0.375}}, 2}}}),
       R"({"kind":"lr","degree":[2],"knots":[[-1,-1,-1,1,1,1]],
           "splits":[{"at":["-3/8"],"multiplicity":2}]})");
  same(Input(Hierarchy{{1},
                       {{0, 0, 3, 6, 6}},
                       {{.domain = {{{0, 3}}}, .split = {3}, .degree = {2}, .multiplicity = {2}},
                        {.domain = {{{0, 1}}},
                         .knots = {{0, 0, 0, 0.25, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6}}}}}),
       R"({"kind":"hierarchical","degree":[1],"knots":[[0,0,3,6,6]],"levels":[
           {"domain":[[[0,3]]],"split":3,"degree":[2],"multiplicity":2},
           {"domain":[[[0,1]]],"knots":[[0,0,0,0.25,1,1,2,2,3,3,4,4,5,5,6,6,6]]}]})");
  same(
      Input(BSplineList{{{{{0, 0, 1}}}, {{{0, 1, 1}}, -0.5}}}),
      R"({"kind":"functions","functions":[{"knots":[[0,0,1]]},{"knots":[[0,1,1]],"weight":-0.5}]})");
}

TEST(Api, ChoosesTheConstruction) {
  const Input input(refined_corner());
  const Report truncated = input.check();
  const Report plain = input.check({.construction = "hb"});
  EXPECT_EQ(truncated.construction(), "thb");
  EXPECT_EQ(plain.functions(), 36U - 4 + 16);
  EXPECT_TRUE(truncated.proves("partition_of_unity"));
  EXPECT_EQ(plain.verdict("partition_of_unity").answer, Answer::kNo);
}

TEST(Api, TellsNeighbouringDoublesApart) {
  using Doubles = std::numeric_limits<double>;
  for (const double knot : {0.1, 1.0 / 3, -0.7, 0.0, Doubles::denorm_min(), 1e-310, 1e300}) {
    const auto hats = [&](double other) {
      return Input(BSplineList{{{{{-1, knot, Doubles::max()}}}, {{{-1, other, Doubles::max()}}}}})
          .check({.only = {"independent"}});
    };
    EXPECT_TRUE(hats(std::nextafter(knot, -1)).proves("independent")) << knot;
    EXPECT_EQ(hats(knot).relations().at(0).at(0).knots.at(0), (Knots{-1, knot, Doubles::max()}));
  }
}

TEST(Api, TakesADoubleForItsBinaryValue) {
  const Report report = Input(BSplineList{{{{{0, 0.1}}}, {{{-0.0, 0.1}}}}}).check();
  EXPECT_EQ(report.rank(), 1U);
  EXPECT_NE(report.json().find("\"3602879701896397/36028797018963968\""), std::string::npos);
}

TEST(Api, LeavesUndecidedWhatItDidNotExamine) {
  const Report report = Input(dependent_mesh()).check({.only = {"nonnegative", "contains", "A1"}});
  EXPECT_TRUE(report.proves("nonnegative"));
  EXPECT_EQ(report.dimension(), std::nullopt);
  for (const char* name : {"complete", "contains", "A1"}) {
    EXPECT_EQ(report.verdict(name).answer, Answer::kUndecided) << name;
    EXPECT_FALSE(report.verdict(name).explanation.empty());
    EXPECT_FALSE(report.proves(name));
  }
}

TEST(Api, GivesEachVerdictOfItsJson) {
  std::map<Answer, int> conditions;
  int undefined = 0;
  for (const auto& entry : std::filesystem::directory_iterator(bundled("pb"))) {
    const Report report = Input::from_file(entry.path()).at(0).check({.construction = "tpb"});
    const Json json = parse_json(report.json());
    for (const std::string group : {"properties", "conditions"}) {
      for (const Json& item : json.find(group)->items) {
        const Answer answer = report.verdict(item.key).answer;
        const std::array<std::string, 3> spelt{"null", "true", "false"};
        EXPECT_EQ(spelt.at(static_cast<int>(answer)), testing::at(item, "holds"));
        conditions[answer] += group == "conditions" ? 1 : 0;
      }
    }
    if (const std::optional<std::string> reason = report.undefined()) {
      ++undefined;
      EXPECT_EQ(report.verdict("independent").answer, Answer::kUndecided);
      EXPECT_EQ(report.verdict("independent").explanation, *reason);
      EXPECT_NE(report.rank(), report.functions());
    }
  }
  EXPECT_GT(conditions[Answer::kYes], 0);
  EXPECT_GT(conditions[Answer::kNo], 0);
  EXPECT_GT(undefined, 0);
}

TEST(Api, ReadsEachObjectOfAnotherProgramsText) {
  const std::string text =
      "100 1 0 0\r\n1 0\r\n2 2\r\n0 0 1 1\r\n0\r\n1\r\n"
      "100 1 0 0\r\n1 0\r\n3 2\r\n0 0 0.333333333333333 1 1\r\n0\r\n1\r\n2\r\n";
  const std::vector<Input> inputs = Input::from_text(text);
  ASSERT_EQ(inputs.size(), 2U);
  EXPECT_EQ(inputs[0].check().functions(), 2U);
  EXPECT_EQ(inputs[1].check().functions(), 3U);
  EXPECT_TRUE(inputs[1].check().text().starts_with("input, object 1: "));

  const testing::Scratch scratch;
  const std::string file = scratch.write("curves", text);
  const std::string snapped = Input::from_file(file, {.snap = true}).at(1).check().json();
  EXPECT_EQ(snapped + "\n", testing::run({"check", file, "--json", "--snap", "--object", "1"}).out);
  EXPECT_NE(snapped, Input::from_file(file).at(1).check().json());
}

TEST(Api, GivesTitleNotesContinuitiesAndInterpolation) {
  const std::string text = R"({"kind":"lr","title":"tenths","degree":[2],
                               "knots":[[0,0,0,0.3,0.30000000000000004,0.5,1,1,1]]})";
  const Input input = Input::from_text(text).front();
  EXPECT_EQ(input.title(), "tenths");
  EXPECT_EQ(input.check().continuities(), std::vector{1});
  EXPECT_NE(input.check().notes().at(0).find("--snap"), std::string::npos);
  const Input snapped = Input::from_text(text, {.snap = true}).front();
  EXPECT_EQ(snapped.check().continuities(), (std::vector{0, 1}));
  EXPECT_TRUE(snapped.check({.only = {"interpolates"}}).proves("interpolates"));
}

TEST(Api, ChecksTheSpaceOfASolver) {
  const std::string square =
      R"({"kind": "lr", "degree": [1, 1], "knots": [[0,0,1,2,2], [0,0,1,2,2]]})";
  const std::string pair =
      R"({"kind": "multipatch", "patches": [)" + square + "," + square +
      R"(], "interfaces": [{"patches": [0, 1], "sides": [[0, "high"], [0, "low"]]}]})";
  const Report glued = Input::from_text(pair).front().check();
  EXPECT_TRUE(glued.proves("conforming"));
  EXPECT_EQ(glued.patch_functions(), 18U);
  EXPECT_EQ(glued.continuous_dimension(), 15U);
  EXPECT_EQ(glued.dropped(), std::nullopt);
  const Report clamped = Input::from_text(pair, {.vanish = "all"}).front().check();
  EXPECT_TRUE(clamped.proves("traces_independent"));
  EXPECT_EQ(clamped.functions(), 3U);
  EXPECT_EQ(Input::from_text(square, {.trim = "[[[0, 1], [0, 1]]]"}).front().check().dropped(), 5U);
}

TEST(Api, ChecksOneInputFromSeveralThreads) {
  const Input input(dependent_mesh());
  const auto check = [&] { return input.check({.threads = 2}).json(); };
  std::future<std::string> other = std::async(std::launch::async, check);
  EXPECT_EQ(check(), input.check().json());
  EXPECT_EQ(other.get(), input.check().json());
}

TEST(Api, RefusesWhatIsNotFinite) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  for (const double bad : {std::nan(""), kInfinity, -kInfinity}) {
    LrMesh mesh = dependent_mesh();
    mesh.splits[2].at[1].high = bad;
    EXPECT_EQ(refusal_of(mesh).place().path, "splits[2].at[1][1]");
    mesh.knots[1][4] = bad;
    EXPECT_EQ(refusal_of(mesh).place().path, "knots[1][4]");
    Hierarchy hierarchy = refined_corner();
    hierarchy.levels[0].domain[0][1].low = bad;
    EXPECT_EQ(refusal_of(hierarchy).place().path, "levels[0].domain[0][1][0]");
    const Error error = refusal_of(BSplineList{{{{{0, 1}}, bad}}});
    EXPECT_EQ(error.place().path, "functions[0].weight");
    EXPECT_TRUE(error.cause().ends_with("is not finite"));
  }
}

TEST(Api, RefusesWhatTheReadersRefuse) {
  const Knots knots{0, 0, 1, 1};
  EXPECT_EQ(refusal_of(LrMesh{}).place().path, "degree");
  EXPECT_EQ(refusal_of(LrMesh{{-1}, {knots}}).place().path, "degree[0]");
  EXPECT_EQ(refusal_of(LrMesh{{1, 1}, {knots}}).place().path, "knots");
  EXPECT_EQ(refusal_of(LrMesh{{1}, {{0, 0, 2, 1, 1}}}).cause(), "the knots fall from 2 to 1");
  EXPECT_EQ(refusal_of(LrMesh{{1}, {knots}, {{{{0.5, 0.5}}, 0}}}).place().path,
            "splits[0].multiplicity");
  EXPECT_EQ(refusal_of(BSplineList{}).place().path, "functions");
  EXPECT_EQ(refusal_of(BSplineList{{{{Knots{}}}}}).place().path, "functions[0].knots[0]");
  EXPECT_EQ(refusal_of(LrMesh{{31}, {knots}}).kind(), Error::Kind::kLimit);
}

TEST(Api, RefusesABoxThatMissesItsCellsByRounding) {
  const Hierarchy hierarchy{{1}, {{0, 0, 0.1, 0.2, 0.2}}, {{.domain = {{{0, (0.1 + 0.2) / 2}}}}}};
  EXPECT_EQ(refusal_of(hierarchy).place().path, "levels[0].domain[0]");
}

TEST(Api, NamesThePartInMemoryAndNoLine) {
  LrMesh mesh = dependent_mesh();
  mesh.splits[1].at[1].high = 6.5;
  const Error error = refusal_of(mesh);
  EXPECT_EQ(error.kind(), Error::Kind::kBadInput);
  EXPECT_EQ(error.place().line, 0U);
  EXPECT_EQ(error.what(), "input: splits[1]: " + error.cause() + "\n  remedy: " + error.remedy());
  EXPECT_EQ(error.remedy(), "extend it to [5,[2,7]]");
}

TEST(Api, NamesThePlaceInAFile) {
  const testing::Scratch scratch;
  const std::string file = scratch.write("mesh.json", "{\"kind\":\"lr\",\n \"splitts\":[]}");
  const Error error = error_from([&] { static_cast<void>(Input::from_file(file)); });
  EXPECT_EQ(error.place().file, file);
  EXPECT_EQ(error.place().line, 2U);
  EXPECT_EQ(error.what() + std::string("\n"),
            std::regex_replace(testing::run({"check", file}).err, std::regex("\n {4,}"), " "));
  EXPECT_EQ(error_from([&] { static_cast<void>(Input::from_file(file + "s")); }).place().file,
            file + "s");
}

TEST(Api, RefusesWrongOptionsAndNames) {
  const LrMesh mesh = dependent_mesh();
  EXPECT_EQ(refusal_of(mesh, {.threads = 0}).place().path, "threads");
  EXPECT_EQ(refusal_of(mesh, {.construction = "thb"}).kind(), Error::Kind::kBadInput);
  EXPECT_TRUE(refusal_of(mesh, {.only = {"independant"}})
                  .remedy()
                  .starts_with("did you mean 'independent'"));
  EXPECT_THROW(static_cast<void>(Input(mesh).check().proves("basis")), Error);
}

}  // namespace
}  // namespace splinecert::api
