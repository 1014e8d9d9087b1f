#include "constructions/builder.hpp"
#include "dimension/formula.hpp"
#include "dimension/space.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

void expect_dimension(const Mesh& mesh, const naive::Grid& grid, unsigned seed) {
  const Index expected = grid.dimension();
  EXPECT_EQ(dimension(*space_of(mesh), tiny_primes(seed)), expected);
  EXPECT_EQ(dimension_of(mesh, tiny_primes(seed)), expected);
  EXPECT_GE(dimension_upper_bound(*space_of(mesh), tiny_primes(seed)), expected);
}

TEST(Dimension, OfLrMeshesAgreesWithEliminationOnTheCells) {
  for_seeds(150, [](unsigned seed) {
    Random random(seed);
    const LrDescription lr = random_lr(random, directions_for(seed));
    expect_dimension(build_mesh(lr), naive::grid_of(naive::mesh_of(lr)), seed);
  });
}

TEST(Dimension, OfVolumesIsBoundedPlaneByPlane) {
  // Too large for elimination on the cells, and large enough for the order of planes to matter.
  std::array<int, 2> is_sharp{};
  for_seeds(40, [&](unsigned seed) {
    Random random(seed);
    const Mesh mesh = build_mesh(random_volume(random, 40));
    const std::unique_ptr<SplineSpace> space = space_of(mesh);
    const Index expected = space->unknowns() - rank(space->constraints());
    const Index bound = dimension_upper_bound(*space);
    EXPECT_EQ(dimension(*space), expected);
    EXPECT_EQ(dimension_of(mesh), expected);
    EXPECT_GE(bound, expected);
    ++is_sharp.at(bound == expected ? 1 : 0);
  });
  EXPECT_GT(is_sharp[0], 0);
  EXPECT_GT(is_sharp[1], 15);
}

TEST(Dimension, OfUnionsOfCellsAgreesWithEliminationOnTheCells) {
  for_seeds(150, [](unsigned seed) {
    Random random(seed);
    const MeshDescription mesh = random_cells(random, directions_for(seed));
    expect_dimension(build_mesh(mesh), naive::grid_of(mesh), seed);
  });
}

TEST(Dimension, OfHierarchicalMeshesAgreesWithEliminationOnTheCells) {
  for_seeds(120, [](unsigned seed) {
    Random random(seed);
    const HierarchyDescription hierarchy = random_hierarchy(random, directions_for(seed));
    expect_dimension(build_mesh(hierarchy), naive::grid_of(hierarchy), seed);
  });
}

TEST(Dimension, InFourDirectionsAgreesWithEliminationOnTheCells) {
  for_seeds(12, [](unsigned seed) {
    Random random(seed);
    CellsDescription shape{{}, MultiIndex(4, 1)};
    for (const ParameterBox& cell :
         naive::grid_cells({{0, 1, 3, 4}, {0, 1, 2}, {0, 2, 3}, {0, 1, 2}})) {
      if (!random.one_in(4)) {
        shape.cells.push_back({cell});
      }
    }
    const MeshDescription mesh{{1, 1, 1, 1}, shape};
    expect_dimension(build_mesh(mesh), naive::grid_of(mesh), seed);
  });
}

/// Over every box of the full grid, in doubled coordinates: odd ones are spans, even ones knots.
std::int64_t formula_on_full_grid(const MeshDescription& mesh, const Axes& axes) {
  const std::vector<PlacedRectangle>& lines = std::get<LinesDescription>(mesh.shape).lines;
  Box doubled;
  for (Direction k = 0; k < axes.directions(); ++k) {
    doubled.push_back({0, 2 * count(axes[k]) - 1});
  }
  std::int64_t sum = 0;
  for_each_index(doubled, [&](const MultiIndex& at) {
    ParameterBox box;
    for (Direction k = 0; k < at.size(); ++k) {
      box.push_back({axes[k][at[k] / 2], axes[k][(at[k] + 1) / 2]});
    }
    std::int64_t term = 1;
    for (Direction k = 0; k < at.size(); ++k) {
      std::vector<PlacedRectangle> parallel = lines;
      std::erase_if(parallel,
                    [&](const PlacedRectangle& line) { return line.at[k].low != line.at[k].high; });
      term *= (at[k] % 2 == 0 ? -1 : 1) * (mesh.degree[k] + 1 - naive::multiplicity(parallel, box));
    }
    sum += term;
  });
  return sum;
}

TEST(Formula, AgreesWithTheSumOverTheFullGrid) {
  for_seeds(90, [](unsigned seed) {
    Random random(seed);
    const MeshDescription description = naive::mesh_of(random_lr(random, directions_for(seed)));
    const Mesh mesh = build_mesh(description);
    EXPECT_EQ(combinatorial_dimension(mesh.tiling, mesh.smoothness.as<BoxMeshSmoothness>()),
              formula_on_full_grid(description, mesh.axes));
  });
}

}  // namespace
}  // namespace splinecert::testing
