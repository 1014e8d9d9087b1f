#include "exact/partition.hpp"

#include "exact/walls.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/random.hpp"

namespace splinecert::testing {
namespace {

Box random_box(Random& random, int directions) {
  Box box;
  for (Direction k = 0; k < directions; ++k) {
    const KnotId low = random.between(0, 4);
    box.push_back({low, random.between(low + 1, 5)});
  }
  return box;
}

Box unit_at(const MultiIndex& corner) {
  Box box;
  for (const KnotId knot : corner) {
    box.push_back({knot, knot + 1});
  }
  return box;
}

TEST(Partition, PutsEachUnitCellInOnePieceOfTheRightSort) {
  for_seeds(300, [](unsigned seed) {
    Random random(seed);
    const int directions = random.between(1, 4);
    const Box box = random_box(random, directions);
    std::vector<Box> obstacles(random.between(0, 12));
    for (Box& obstacle : obstacles) {
      obstacle = random_box(random, directions);
      if (random.one_in(2)) {
        obstacle = section(obstacle, random.between(0, directions - 1), random.between(0, 5));
      }
    }
    const Partition parts = partition(box, obstacles);
    const BoxIndex free(parts.free);
    for_each_index(Box(directions, {0, 5}), [&](const MultiIndex& corner) {
      const auto holds_it = [&](const Box& other) { return contains(other, unit_at(corner)); };
      const bool is_covered = std::ranges::any_of(obstacles, holds_it);
      EXPECT_EQ(std::ranges::count_if(parts.covered, holds_it),
                holds_it(box) && is_covered ? 1 : 0);
      EXPECT_EQ(free.meeting(unit_at(corner)).size(), holds_it(box) && !is_covered ? 1 : 0);
    });
    for (const Box& obstacle : obstacles) {
      EXPECT_FALSE(free.any_meets(obstacle));
    }
  });
}

TEST(Walls, TheLargestMultiplicityHoldsAtEachPoint) {
  for_seeds(500, [](unsigned seed) {
    Random random(seed);
    const int directions = random.between(2, 3);
    Walls walls(directions);
    std::vector<Wall> listed(random.between(0, 14));
    for (Wall& wall : listed) {
      wall = {section(random_box(random, directions), 0, 2), random.between(1, 3)};
      walls.add(wall);
    }
    const Box face = random_box(random, directions);
    std::vector<int> seen;
    for_each_index(face, [&](const MultiIndex& corner) {
      int& greatest = seen.emplace_back(0);
      for (const Wall& wall : listed) {
        greatest = std::max(
            greatest, contains(wall.box, section(unit_at(corner), 0, 2)) ? wall.multiplicity : 0);
      }
    });
    EXPECT_EQ(walls.least(section(face, 0, 2)), std::ranges::min(seen));
    EXPECT_EQ(walls.greatest(section(face, 0, 2)), std::ranges::max(seen));
  });
}

}  // namespace
}  // namespace splinecert::testing
