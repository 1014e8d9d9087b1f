#include "dimension/surplus.hpp"

#include "checker/properties/missing_spline.hpp"
#include "constructions/builder.hpp"
#include "dimension/level_space.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

HierarchyDescription hierarchy_with_parts(Random& random, unsigned seed) {
  return seed % 2 == 0 ? random_hierarchy(random, directions_for(seed))
                       : random_speckled_hierarchy(random, directions_for(seed));
}

TEST(Surplus, GivesTheDimensionThatTheEquationsBetweenCellsLeave) {
  int with_defects = 0;
  int coupled_less = 0;
  for_seeds(150, [&](unsigned seed) {
    Random random(seed);
    const System hb = build_system(hierarchy_with_parts(random, seed), "hb");
    const auto dimension_with = [&](Coupling coupling) {
      const std::unique_ptr<SplineSpace> space = level_space(hb.mesh(), coupling);
      const Index found = dimension(*space, tiny_primes(seed));
      EXPECT_EQ(found, space->unknowns() - rank(space->constraints().transposed()));
      return found;
    };
    coupled_less +=
        dimension_with(Coupling::kWithinLevels) < dimension_with(Coupling::kFree) ? 1 : 0;
    const Surplus surplus = surplus_of(hb.mesh());
    EXPECT_EQ(surplus.hb_splines, hb.functions().size());
    with_defects += surplus.defects.rows.items().empty() ? 0 : 1;
  });
  EXPECT_GE(std::min(with_defects, coupled_less), 10);
}

TEST(Surplus, SuppliesMissingSplinesThatMakeABasis) {
  std::array<int, 2> singles_and_sums{};
  for_seeds(180, [&](unsigned seed) {
    Random random(seed);
    const Analysis known(build_system(hierarchy_with_parts(random, seed), "hb"),
                         {.primes = tiny_primes(seed)});
    const Index missing = known.dimension() - known.independence().rank;
    if (missing == 0) {
      return;
    }
    const auto report_with = [&](Index wanted, Preference preference) {
      SystemDraft more = known.system().draft();
      more.origins.clear();
      for (const witness::MissingSpline& spline : missing_splines(known, wanted, preference)) {
        for (const WeightedBSpline& term : spline.terms) {
          more.functions.push({more.bsplines.intern(term.knots, more.mesh.axes), term.weight});
        }
        more.functions.close();
        ++singles_and_sums.at(spline.terms.size() == 1 ? 0 : 1);
      }
      EXPECT_EQ(more.functions.size(), known.system().functions().size() + wanted);
      return check(System(std::move(more)), {.only = {"independent", "in_space"}});
    };
    for (const Report& report :
         {report_with(1, Preference::kAny), report_with(missing, Preference::kSingles)}) {
      EXPECT_EQ(report.holds(Property::kIndependent), true);
      EXPECT_EQ(report.holds(Property::kInSpace), true);
    }
  });
  EXPECT_GE(std::ranges::min(singles_and_sums), 20);
}

}  // namespace
}  // namespace splinecert::testing
