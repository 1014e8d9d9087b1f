// Each call gives what the command of its name gives, and obeys its Control.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "tests/api/support.hpp"
#include "tests/support/program.hpp"

namespace splinecert::api {
namespace {

constexpr const char* kDependent = "lr/fig16-after.json";
constexpr const char* kIncomplete = "tdhb/incomplete.json";

std::string printed_json(const char* command, const char* name,
                         std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {command, bundled(name), "--json"});
  const std::string out = testing::run(flags).out;
  return out.substr(0, out.size() - 1);
}

std::string content_of(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

template <class Kind>
Kind witness_in(const Report& report, const char* name) {
  return std::get<Kind>(report.verdict(name).witness.value_or(witness::Counterexample()));
}

/// It has a million functions, and is never finished here.
Input large_input() {
  const exact::Knots knots = exact::uniform_knots({0, 1}, 1000, 3);
  return Input::from(exact::LrMesh{{3, 3}, {knots, knots}});
}

TEST(Calls, MendAndConvertAsTheCommandsDo) {
  const testing::Scratch scratch;
  const Input start = bundled_input(kDependent);
  const Mending done = start.repair_by_refinement({.format = MeshFormat::kLrsplines});
  EXPECT_EQ(done.json, printed_json("repair", kDependent,
                                    {"--by", "refinement", "-o", scratch.path("out.lr")}));
  EXPECT_EQ(done.file, content_of(scratch.path("out.lr")));
  EXPECT_EQ(done.refined.at(0).kind, Addition::Kind::kLine);
  EXPECT_EQ(Input::convert({done.input}, {MeshFormat::kLrsplines}).file, done.file);
  EXPECT_TRUE(Input::from_text(done.file).front().check().proves("independent"));
  for (const std::vector<Input>& objects : {std::vector<Input>(), std::vector{start, start}}) {
    EXPECT_EQ(error_from([&] { static_cast<void>(Input::convert(objects, {})); }).place().path,
              "objects");
  }
}

TEST(Calls, DecideTheComplexAsTheCommandDoes) {
  const char* name = "complex/hb-single-cell.json";
  const Complex found = bundled_input(name).complex();
  EXPECT_EQ(found.json, printed_json("complex", name));
  EXPECT_FALSE(found.exact);
  EXPECT_EQ(found.witness.value_or(SpuriousForm()).terms.at(0).directions, (std::vector{0, 1}));
}

TEST(Calls, GiveTheFiguresAndFilesOfTheCommands) {
  const testing::Scratch scratch;
  const std::string out = scratch.path("out.json");
  const Input input = bundled_input(kDependent);

  const Dimension dimension = input.dimension({.generic = true});
  EXPECT_EQ(dimension.value, 81U);
  EXPECT_EQ(dimension.generic, 81U);
  EXPECT_EQ(dimension.json, printed_json("dimension", kDependent, {"--generic"}));

  const Certificate certificate = input.certify();
  EXPECT_EQ(certificate.json, printed_json("certify", kDependent, {"-o", out}));
  EXPECT_EQ(certificate.file, content_of(out));
  EXPECT_EQ(certificate.rank, 81U);
  EXPECT_EQ(certificate.independent, Answer::kNo);
  EXPECT_EQ(certificate.complete, Answer::kYes);

  const Repair repair = input.repair();
  EXPECT_EQ(repair.json, printed_json("repair", kDependent, {"-o", out}));
  EXPECT_EQ(repair.file, content_of(out));
  EXPECT_EQ(repair.dropped.size(), 1U);
  EXPECT_EQ(Input::from_text(repair.file).at(0).check().functions(), 81U);

  const Refinement refined =
      input.refine({.places = {{{1, 1}, {Fraction::of(1, 2), 3}}}, .strategy = "min-span"});
  EXPECT_EQ(refined.json,
            printed_json("refine", kDependent,
                         {"--mark", "[1,[0.5,3]]", "--strategy", "min-span", "-o", out}));
  EXPECT_EQ(refined.file, content_of(out));
  EXPECT_EQ(refined.input.check().functions(), refined.steps.at(1).functions);

  const std::string picture = scratch.path("out.tex");
  static_cast<void>(printed_json("plot", kDependent, {"-o", picture, "--window", "1,9,0,7.5"}));
  EXPECT_EQ(input.plot({.format = PictureFormat::kTikz, .window = {{1, 9}, {0, 7.5}}}).file,
            content_of(picture));
  static_cast<void>(printed_json("check", kDependent, {"--html", out}));
  EXPECT_EQ(input.plot({.format = PictureFormat::kHtml}).file, content_of(out));
  static_cast<void>(printed_json("export", kDependent, {"-o", out}));
  EXPECT_EQ(input.basis().file(ExportFormat::kJson), content_of(out));
}

TEST(Calls, CompareAndContain) {
  const Input input = bundled_input(kIncomplete);
  std::string lines;
  for (const Report& column : input.compare({.all = true}).columns) {
    lines += column.json() + "\n";
    EXPECT_EQ(column.sparsity().has_value(), !column.undefined());
  }
  EXPECT_EQ(lines, printed_json("compare", kIncomplete, {"--all"}) + "\n");

  EXPECT_EQ(input.contains(input, {.other_construction = "hb"}).answer(), Answer::kYes);
  const Input basis = Input::from_text(input.repair().file).at(0);
  EXPECT_TRUE(basis.contains(input).proves("contains"));
  const Report fewer = input.contains(basis);
  EXPECT_EQ(fewer.answer(), Answer::kNo);
  EXPECT_GE(witness_in<witness::NotContained>(fewer, "contains").function.number,
            fewer.functions());
}

TEST(Calls, VerifyACertificateAndItsInput) {
  const Input input = bundled_input(kDependent);
  std::string proof = input.certify().file;
  EXPECT_TRUE(verify(proof).verified);
  EXPECT_TRUE(input.verify(proof).verified);
  EXPECT_FALSE(bundled_input("lr/fig16-before.json").verify(proof).verified);
  proof.replace(proof.find("\"rank\":81"), 9, "\"rank\":82");
  EXPECT_FALSE(verify(proof).verified);
  EXPECT_EQ(error_from([] { static_cast<void>(verify("{}")); }).kind(), Error::Kind::kBadInput);
}

TEST(Calls, GiveTypedWitnesses) {
  const Report dependent = bundled_input(kDependent).check();
  const witness::Combination relation =
      witness_in<witness::Dependence>(dependent, "independent").relation;
  const auto large =
      std::ranges::find(relation, 34U, [](auto& own) { return own.function.number; });
  ASSERT_NE(large, relation.end());
  EXPECT_EQ(large->function.single.terms.at(0).knots.at(0), (exact::Knots{2, 3, 6, 8}));
  EXPECT_EQ(std::abs(large->coefficient.to_double()), 720);
  EXPECT_EQ(dependent.exact_relations().at(0).size(), relation.size());

  const Report unglued = bundled_input("multipatch/refined-one-side.json").check();
  EXPECT_EQ(unglued.answer(), Answer::kNo);
  EXPECT_EQ(witness_in<witness::Unmatched>(unglued, "conforming").failing_interfaces,
            std::vector<std::size_t>{0});

  // A missing spline can be put into a list of functions as it is.
  const exact::LineMesh mesh{{1}, {{0, 2}}, {{{{1, 1}}}}};
  exact::Functions hats{{{{{{{0, 0, 1}}}}}, {{{{{1, 2, 2}}}}}}, mesh};
  hats.functions.push_back(
      witness_in<witness::MissingSpline>(Input::from(hats).check(), "complete").spline);
  EXPECT_EQ(Input::from(hats).check({.require = {"independent", "complete"}}).answer(),
            Answer::kYes);
}

TEST(Calls, GiveTheBasisItself) {
  const exact::Knots knots{0, 0, 0, Fraction::of(1, 3), 1, 1, 1};
  const Basis basis = Input::from(exact::LrMesh{{2}, {knots}}).basis();
  const Element<Fraction> element = basis.exact_element(0);
  EXPECT_EQ(element.functions, (std::vector<std::size_t>{0, 1, 2}));
  EXPECT_EQ(element.matrix,
            (std::vector<Fraction>{1, 0, 0, 0, 1, Fraction::of(2, 3), 0, 0, Fraction::of(1, 3)}));
  EXPECT_EQ(basis.element(0).matrix.at(8), 1.0 / 3);
  EXPECT_EQ(basis.evaluate_exactly({0}, {.derivative = {1}}).values,
            (std::vector<Fraction>{-6, 6}));
  EXPECT_EQ(basis.evaluate({1, 0}).indices, (std::vector{3, 0}));
  EXPECT_EQ(basis.extraction().offsets, (std::vector{0, 3, 6}));
  EXPECT_EQ(basis.function(1).terms.at(0).knots.at(0), (exact::Knots{0, 0, knots[3], 1}));
  EXPECT_EQ(error_from([&] { static_cast<void>(basis.evaluate({0, 2})); }).place().path,
            "points[1]");
  EXPECT_EQ(error_from([&] { static_cast<void>(basis.function(4)); }).place().path, "function");
}

TEST(Control, RaisesALimitForOneCall) {
  const std::string text = R"({"kind":"lr","degree":[31],"knots":[{"from":0,"to":1,"spans":1}]})";
  const auto refusal = [&](const Control& control) {
    return error_from([&] { static_cast<void>(Input::from_text(text, {.control = control})); });
  };
  EXPECT_EQ(Input::from_text(text, {.control = {.limits = {{"degree", 31}}}}).size(), 1U);
  EXPECT_EQ(refusal({}).kind(), Error::Kind::kLimit);
  EXPECT_TRUE(refusal({.limits = {{"degre", 31}}}).remedy().starts_with("did you mean 'degree'"));
  EXPECT_EQ(refusal({.limits = {{"degree", 64}}}).place().path, "limits.degree");
}

TEST(Control, EndsEveryCall) {
  const Input input = bundled_input(kDependent);
  const std::string proof = input.certify().file;
  const Basis basis = input.basis();
  const std::vector<std::function<void(const Control&)>> calls{
      [&](auto& own) {
        static_cast<void>(Input::from_file(bundled(kDependent), {.control = own}));
      },
      [&](auto& own) { static_cast<void>(input.dimension({.control = own})); },
      [&](auto& own) { static_cast<void>(input.compare({.control = own})); },
      [&](auto& own) { static_cast<void>(input.certify({.control = own})); },
      [&](auto& own) { static_cast<void>(verify(proof, own)); },
      [&](auto& own) { static_cast<void>(input.repair({.control = own})); },
      [&](auto& own) { static_cast<void>(input.refine({.mark = "diagonal", .control = own})); },
      [&](auto& own) { static_cast<void>(input.plot({.control = own})); },
      [&](auto& own) { static_cast<void>(input.basis({.control = own})); },
      [&](auto& own) { static_cast<void>(basis.evaluate({1, 1}, {.control = own})); },
      [&](auto& own) { static_cast<void>(basis.extraction(own)); }};
  const std::atomic<bool> cancel = true;
  const Control late{.deadline = std::chrono::steady_clock::now()};
  for (const auto& call : calls) {
    EXPECT_EQ(error_from([&] { call({.cancel = &cancel}); }).kind(), Error::Kind::kCancelled);
    EXPECT_EQ(error_from([&] { call(late); }).kind(), Error::Kind::kLimit);
  }
  EXPECT_EQ(input.check({.control = late}).answer(), Answer::kUndecided);
  EXPECT_EQ(
      error_from([&] { static_cast<void>(input.check({.control = {.cancel = &cancel}})); }).kind(),
      Error::Kind::kCancelled);
}

TEST(Control, ShowsProgressAndCancelsMidway) {
  std::atomic<bool> cancel = false;
  const Input input = large_input();
  const Control cancelling{.cancel = &cancel, .on_progress = [&](const Progress& progress) {
                             cancel = !progress.activities.empty();
                           }};
  EXPECT_EQ(error_from([&] { static_cast<void>(input.certify({.control = cancelling})); }).kind(),
            Error::Kind::kCancelled);
  const Control throwing{.on_progress = [](const Progress&) { throw std::domain_error("enough"); },
                         .threads = 2};
  EXPECT_THROW(static_cast<void>(input.certify({.control = throwing})), std::domain_error);
}

}  // namespace
}  // namespace splinecert::api
