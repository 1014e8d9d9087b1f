#include "analysis/trace.hpp"

#include "constructions/lr/lr_mesh.hpp"
#include "dimension/growth.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

/// Returns how many steps left a defect.
int expect_trace_as_full_checks(const LrDescription& whole, Primes primes) {
  const std::vector<TraceStep> steps = trace(whole, primes);
  EXPECT_EQ(steps.size(), whole.splits.size());
  LrDescription part{whole.degree, whole.knots};
  const auto full_check = [&] {
    const Report report = report_on(part, {.only = {"independent", "complete"}});
    return std::pair(
        Stage{report.functions, report.rank.value_or(-1), report.mesh.space_dimension.value_or(-1)},
        report.mesh.combinatorial.value_or(-1));
  };
  int defective = 0;
  auto before = full_check();
  for (const TraceStep& step : steps) {
    part.splits.push_back(whole.splits[part.splits.size()]);
    const auto after = full_check();
    EXPECT_EQ(step.before, before.first);
    EXPECT_EQ(step.after, after.first);
    if (whole.degree.size() <= 2) {
      EXPECT_EQ(step.predicted_increase, after.second - before.second);
    }
    defective += step.after.is_complete() && step.after.is_independent() ? 0 : 1;
    before = after;
  }
  return defective;
}

TEST(Trace, AgreesWithAFullCheckAfterEachSplit) {
  int defective = 0;
  for_seeds(150, [&](unsigned seed) {
    Random random(seed);
    defective +=
        expect_trace_as_full_checks(random_lr(random, directions_for(seed)), tiny_primes(seed));
  });
  EXPECT_GE(defective, 20);
}

TEST(Trace, AgreesOnShortSplitsThatLoseAndRegainSplines) {
  int defective = 0;
  for_seeds(12, [&](unsigned seed) {
    constexpr int kSpans = 10;
    const int degree = 2 + static_cast<int>(seed % 2);
    Random random(seed);
    KnotValues knots(seed % 3 == 0 ? 0 : degree, 0);
    std::ranges::copy(all_indices(kSpans + 1), std::back_inserter(knots));
    knots.resize(knots.size() + (seed % 3 == 0 ? 0 : degree), kSpans);
    LrDescription lr{{degree, degree}, {knots, knots}};
    while (lr.splits.size() < 50) {
      const Rational middle = Rational((2 * random.between(0, kSpans - 1)) + 1) / 2;
      const int start = random.between(0, kSpans - degree);
      lr.splits.push_back({{{middle, middle}, {start, start + random.between(1, degree)}}});
      std::swap(lr.splits.back().at[0], lr.splits.back().at[random.between(0, 1)]);
    }
    defective += expect_trace_as_full_checks(lr, tiny_primes(seed));
  });
  EXPECT_GE(defective, 30);
}

TEST(Trace, AgreesInVolumesAndItsBoundHoldsInEachWindow) {
  std::array<int, 2> is_sharp{};
  for_seeds(8, [&](unsigned seed) {
    Random random(seed);
    const LrDescription whole = random_volume(random, 24);
    const Axes axes = lr_axes(whole);
    LrDescription part{whole.degree, whole.knots};
    for (const TraceStep& step : trace(whole, tiny_primes(seed))) {
      const Mesh before = lr_mesh(part, axes);
      const PlacedRectangle& split = part.splits.emplace_back(whole.splits[part.splits.size()]);
      EXPECT_EQ(step.after.space_dimension, dimension(*space_of(lr_mesh(part))));
      const Index growth = step.after.space_dimension - step.before.space_dimension;
      const MeshRectangle rectangle{axes.find(split.at), split.multiplicity};
      Box wider = rectangle.box;
      for (Interval& side : wider) {
        side = {side.low - random.between(0, 3), side.high + random.between(0, 3)};
      }
      for (const Box& window : {rectangle.box, intersection(wider, axes.bounds()), axes.bounds()}) {
        const Index most = most_growth_in_plane(
            window, rectangle, before.smoothness.as<BoxMeshSmoothness>().rectangles, whole.degree,
            axes, {});
        EXPECT_GE(most, growth);
        ++is_sharp.at(most == growth ? 1 : 0);
      }
    }
  });
  EXPECT_GT(is_sharp[0], 0);
  EXPECT_GT(is_sharp[1], 50);
}

TEST(Trace, NamesTheSplitOfFigure16) {
  const Outcome outcome = run({"check", case_path("lr/fig16-after.json"), "--trace"});
  EXPECT_NE(
      outcome.out.find(
          "{4} x [1,2], is the first to lose independence: functions +2, rank +1, dimension +1."),
      std::string::npos);
  EXPECT_NE(outcome.out.find("No split loses completeness."), std::string::npos);
}

TEST(Trace, NeedsSplits) {
  EXPECT_EQ(run({"check", case_path("lr/functions-eq40.json"), "--trace"}).status, 2);
}

}  // namespace
}  // namespace splinecert::testing
