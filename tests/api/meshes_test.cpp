#include <gtest/gtest.h>

#include <cmath>

#include "tests/api/support.hpp"

namespace splinecert::api {
namespace {

void expect_as_text(const exact::Description& description, const std::string& text,
                    const exact::Restriction& restriction = {}) {
  SCOPED_TRACE(text);
  const Input built = Input::from(description, restriction);
  const Input read = Input::from_text(text).at(0);
  EXPECT_EQ(built.dimension().json, read.dimension().json);
  if (!read.constructions().empty()) {
    EXPECT_EQ(built.check().json(), read.check().json());
    EXPECT_EQ(built.basis().file(ExportFormat::kJson), read.basis().file(ExportFormat::kJson));
  }
}

TEST(Fraction, IsExactAndInLowestTerms) {
  EXPECT_EQ(Fraction::of(2, -6).str(), "-1/3");
  EXPECT_EQ(Fraction::of(2, -6).numerator(), "-1");
  EXPECT_EQ(Fraction(7).denominator(), "1");
  EXPECT_EQ(Fraction::parse("0.10"), Fraction::of(1, 10));
  EXPECT_LT(Fraction::of(1, 10), Fraction(0.1));
  EXPECT_EQ(Fraction::parse("0.30000000000000004").to_double(), 0.1 + 0.2);
  EXPECT_LT(Fraction::parse(std::string(20'000, '1')), Fraction::parse(std::string(20'000, '2')));
  EXPECT_THROW(static_cast<void>(Fraction::of(1, 0)), Error);
  EXPECT_THROW(static_cast<void>(Fraction::parse("1 2")), Error);
  EXPECT_THROW(static_cast<void>(Fraction(HUGE_VAL)), Error);
}

TEST(Meshes, OfEachKindAreWhatTheSameJsonSays) {
  const Fraction third = Fraction::of(1, 3);
  const exact::Knots thirds = exact::uniform_knots({0, 1}, 3, 1);
  const std::string knots = R"("degree":[1],"knots":[{"from":0,"to":1,"spans":3}])";
  expect_as_text(exact::LrMesh{{1}, {thirds}, {{{{0.5, 0.5}}, 2}}},
                 R"({"kind":"lr",)" + knots + R"(,"splits":[{"at":[0.5],"multiplicity":2}]})");
  expect_as_text(exact::Hierarchy{{1}, {thirds}, {{.refine = {{0}}}}, {}, {{{1}, {2}, {3}}, {{0}}}},
                 R"({"kind":"hierarchical",)" + knots +
                     R"(,"levels":[{"refine":[[0]]}],"active":[[[1],[2],[3]],[[0]]]})");
  expect_as_text(exact::Hierarchy{{2}, {{0, 1, 2, 3}}, {}, {true}},
                 R"({"kind":"hierarchical","degree":[2],"knots":[[0,1,2,3]],"periodic":[true]})");
  const exact::Hierarchy fine{{1}, {exact::uniform_knots({0, 1}, 6, 1)}};
  expect_as_text(exact::Hierarchies{{{{{1}, {thirds}}}, {fine, {{{0, third}}}}}},
                 R"({"kind":"hierarchies","levels":[{"hierarchy":{)" + knots +
                     R"(}},{"domain":[[[0,"1/3"]]],
                     "hierarchy":{"degree":[1],"knots":[{"from":0,"to":1,"spans":6}]}}]})");
  expect_as_text(
      exact::Patchwork{{{{{{0, third}}}, {1}, {thirds}}, {{{{third, 1}}}, {1}, fine.knots}}},
      R"({"kind":"patchwork","patches":[{"region":[[[0,"1/3"]]],)" + knots +
          R"(},{"region":[[["1/3",1]]],"degree":[1],"knots":[{"from":0,"to":1,"spans":6}]}]})");
  const exact::ZwartPowell squares{{{0, 2}, {0, 1}}, 1, {{{{0, 1}, {0, 1}}}}};
  const std::string triangles = R"({"kind":"zwart-powell","domain":[[0,2],[0,1]],"spacing":1,
                                    "levels":[{"domain":[[[0,1],[0,1]]]}]})";
  expect_as_text(squares, triangles);
  expect_as_text(
      exact::Functions{{{.pieces = {{exact::Piece::Kind::kMonomial, {1, 1}, third}}}}, squares},
      R"({"kind":"functions","functions":[{"monomial":[1,1],"weight":"1/3"}],"mesh":)" + triangles +
          "}");
  expect_as_text(exact::LineMesh{{1}, {{0, 1}}, {{{{third, third}}}}, false},
                 R"({"kind":"mesh","degree":[1],"domain":[[0,1]],"lines":[{"at":["1/3"]}],
                     "open":false})");
  expect_as_text(exact::CellMesh{{2}, {{{0, 1}}, {{1, 3}}}, {2}},
                 R"({"kind":"mesh","degree":[2],"cells":[[[0,1]],[[1,3]]],"multiplicity":2})");
}

TEST(Meshes, OfASolverAreWhatTheSameJsonSays) {
  using exact::End;
  const exact::LrMesh square{{1, 1}, {{0, 0, 1, 2, 2}, {0, 0, 1, 2, 2}}};
  const std::string keys = R"("kind":"lr","degree":[1,1],"knots":[[0,0,1,2,2],[0,0,1,2,2]])";
  expect_as_text(square, "{" + keys + R"(,"vanish":"all","trim":[[[0,1],[0,1]],
                         {"polygon":[[1,0],[2,0],[2,1]]}]})",
                 {.trim = {exact::Box{{0, 1}, {0, 1}}, exact::Polygon{{{1, 0}, {2, 0}, {2, 1}}}},
                  .vanish_all = true});
  exact::Multipatch pair{{square, square}, {{{0, 1}, {{{0, End::kHigh}, {1, End::kLow}}}, {true}}}};
  const std::string glued = R"({"kind":"multipatch","patches":[{)" + keys + "},{" + keys +
                            R"(}],"interfaces":[{"patches":[0,1],"sides":[[0,"high"],[1,"low"]],
                                                 "reversed":[true]}],)";
  expect_as_text(pair, glued + R"("vanish":[[1,0,"low"]]})", {.vanish = {{{0, End::kLow}, 1}}});
  pair.mapping = {{{0, 2}, {4, Fraction::of(1, 2)}}};
  expect_as_text(pair, glued + R"("mapping":[[[0,2],[4,0.5]]]})");

  pair.interfaces[0].patches[1] = 2;
  EXPECT_EQ(error_from([&] { static_cast<void>(Input::from(pair)); }).place().path,
            "interfaces[0].patches[1]");
}

}  // namespace
}  // namespace splinecert::api
