#include "constructions/lr/stepwise.hpp"

#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/splitting.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

/// By exact knot insertion, which remembers nothing.
std::vector<BSplineId> absent_by_insertion(BSplineId whole, const Axes& axes,
                                           StepwiseRefinement& refinement) {
  std::vector<BSplineId> absent;
  for (const Entry<Rational>& part :
       split_terms(Vector{{whole, 1}}, axes, refinement.rectangles(), refinement.bsplines())) {
    absent.insert(absent.end(), refinement.is_present(part.index) ? 0 : 1, part.index);
  }
  std::ranges::sort(absent);
  return absent;
}

// Trials fill the table with B-splines that later splits may or may not reach.
TEST(StepwiseRefinement, KnowsTheAbsentPartsOfEachBSplineAndKeepsNothingOfATrial) {
  Index absent = 0;
  for_seeds(40, [&](unsigned seed) {
    Random random(seed);
    const LrDescription lr = random_lr(random, 2);
    const Axes axes = lr_axes(lr);
    StepwiseRefinement refinement(lr, axes);
    std::vector<MeshRectangle> lines;
    lines.reserve(lr.splits.size());
    for (const PlacedRectangle& split : lr.splits) {
      lines.push_back({axes.find(split.at), split.multiplicity});
    }
    for (const MeshRectangle& line : lines) {
      StepwiseRefinement::Change foreseen;
      refinement.try_out(line,
                         [&](const StepwiseRefinement::Change& change) { foreseen = change; });
      for (const MeshRectangle& other : lines) {
        refinement.try_out(other, [&](const StepwiseRefinement::Change& change) {
          static_cast<void>(refinement.absent_parts(foreseen.added));
          EXPECT_TRUE(std::ranges::none_of(
              change.added, [&](BSplineId id) { return refinement.is_present(id); }));
        });
      }
      for (const BSplineId id : all_indices(std::min(refinement.bsplines().size(), 300))) {
        const std::vector<BSplineId> parts = refinement.absent_parts(std::vector{id});
        ASSERT_EQ(parts, absent_by_insertion(id, axes, refinement));
        absent += count(parts);
      }
      const StepwiseRefinement::Change change = refinement.insert(line);
      EXPECT_EQ(change.added, foreseen.added);
      EXPECT_EQ(change.removed, foreseen.removed);
    }
  });
  EXPECT_GT(absent, 100);
}

}  // namespace
}  // namespace splinecert::testing
