#include <fmt/core.h>

#include "tests/support/inputs.hpp"

namespace splinecert::testing {
namespace {

/// On [0,1]^2, (x - root)^2 + lift in the Bernstein basis, times a linear factor in y.
Report parabola(const std::string& root, const std::string& lift) {
  const Rational r = parse_rational(root);
  const Rational c = parse_rational(lift);
  return report_on(fmt::format(R"({{"kind":"functions","functions":[{{"terms":[
      {{"knots":[[0,0,0,1],[0,0,1]],"weight":"{}"}}, {{"knots":[[0,0,1,1],[0,0,1]],"weight":"{}"}},
      {{"knots":[[0,1,1,1],[0,0,1]],"weight":"{}"}}]}}]}})",
                               (r * r + c).str(), (r * (r - 1) + c).str(),
                               ((1 - r) * (1 - r) + c).str()));
}

TEST(Nonnegativity, SeesThroughANegativeWeight) {
  EXPECT_EQ(parabola("1/3", "1e-30").holds(Property::kNonnegative), true);
  EXPECT_EQ(parabola("3/8", "0").holds(Property::kNonnegative), true);
}

TEST(Nonnegativity, FindsATinyDip) {
  const auto negative =
      witness_of<witness::NegativeValue>(parabola("1/3", "-1e-30"), Property::kNonnegative);
  EXPECT_LT(abs(negative.point[0] - Rational(1) / 3), parse_rational("1e-15"));
  EXPECT_LT(negative.value, 0);
}

TEST(Nonnegativity, DoesNotGuessAtADoubleRootThatNoBisectionHits) {
  const Verdict verdict = parabola("1/3", "0").properties.at(Property::kNonnegative);
  EXPECT_EQ(verdict.holds(), std::nullopt);
  EXPECT_TRUE(mentions(verdict.explanation(), "2000 subdivisions"));
}

}  // namespace
}  // namespace splinecert::testing
