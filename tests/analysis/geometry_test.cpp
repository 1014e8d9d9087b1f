#include "analysis/geometry/geometry.hpp"

#include "tests/support/naive.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/refining.hpp"

namespace splinecert::testing {
namespace {

Rational spline_at(const Geometry& geometry, const ParameterPoint& point) {
  Rational sum;
  for (FunctionId function = 0; function < geometry.system.functions().size(); ++function) {
    sum += geometry.numerator.front()[function] *
           naive::value(naive::terms_of(geometry.system, function), point);
  }
  return sum;
}

void expect_same_spline(Random& random, const Description& coarse, const Rule& rule,
                        const std::string& from, const std::string& to) {
  Geometry before{build_system(coarse, from), Coefficients(1)};
  for (FunctionId function = 0; function < before.system.functions().size(); ++function) {
    before.numerator.front().emplace_back(random.between(-9, 9));
  }
  const Mesh& mesh = before.system.mesh();
  const BoxIndex& tiles = mesh.tiling.tiles();
  const Description fine = after_step(
      coarse, Places{{mesh.axes.value_of(tiles[random.between(0, tiles.size() - 1)])}}, rule);
  const Geometry after = carried_over(before, build_system(fine, to)).value_or(Geometry());
  ASSERT_EQ(after.numerator.size(), 1);
  for (int trial = 0; trial < 12; ++trial) {
    ParameterPoint point;
    for (const auto& [low, high] : mesh.axes.value_of(tiles[random.between(0, tiles.size() - 1)])) {
      point.push_back(low + ((high - low) * random.between(0, 6) / 7));
    }
    EXPECT_EQ(spline_at(after, point), spline_at(before, point));
  }
}

TEST(KnotInsertion, KeepsASplineOnLrMeshes) {
  for_seeds(120, [](unsigned seed) {
    Random random(seed);
    expect_same_spline(random, random_lr(random, directions_for(seed)),
                       {.strategy = static_cast<Strategy>(seed / 3 % 3)}, "lr", "lr");
  });
}

TEST(KnotInsertion, KeepsASplineOnHierarchies) {
  int tried = 0;
  for_seeds(240, [&](unsigned seed) {
    Random random(seed);
    const HierarchyDescription start = random_hierarchy(random, directions_for(seed));
    if (start.levels.back().degree != start.degree) {
      return;
    }
    ++tried;
    expect_same_spline(random, start, {}, seed % 2 == 0 ? "hb" : "thb",
                       seed % 4 < 2 ? "hb" : "thb");
  });
  EXPECT_GE(tried, 60);
}

}  // namespace
}  // namespace splinecert::testing
