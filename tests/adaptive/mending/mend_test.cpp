#include "adaptive/mending/mending.hpp"
#include "analysis/de_rham/de_rham.hpp"
#include "constructions/table.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/random_solver.hpp"
#include "tests/support/refining.hpp"

namespace splinecert::testing {
namespace {

struct MendTally {
  int changed = 0;
  int without_remedy = 0;
};

/// The result is read back from its file, and judged without a theorem.
void expect_mended(const Description& start, const std::string& construction,
                   const std::vector<std::string>& required, MendTally& tally) {
  const Mending done = mending_of(start, start, construction, required);
  if (done.obstacle) {
    ++tally.without_remedy;
    return;
  }
  tally.changed += done.is_changed ? 1 : 0;
  EXPECT_EQ(done.is_changed, !done.added.empty());
  const Description result = description_in(input_file(done.description, ""));
  std::set<std::string> wanted(done.required.begin(), done.required.end());
  EXPECT_TRUE(wanted.erase("exact") == 0 || de_rham(result, {.method = Method::kRank}).is_exact());
  std::optional<System> before;
  if (done.before.functions) {
    before = build_system(start, construction);
    wanted.emplace("contains");
  }
  EXPECT_TRUE(has_all(result, construction, wanted, before ? &*before : nullptr));
  EXPECT_FALSE(mending_of(result, result, construction, required).is_changed);
}

template <class Make>
MendTally mend_at_random(unsigned seeds, const std::vector<std::string>& constructions,
                         const std::vector<std::string>& required, Make make) {
  MendTally tally;
  for_seeds(seeds, [&](unsigned seed) {
    Random random(seed);
    const Description start = make(random, seed);
    const std::string construction =
        constructions.empty() ? constructions_for(start).front() : random.pick(constructions);
    try {
      static_cast<void>(report_on(start, {.construction = construction, .only = {"independent"}}));
    } catch (const InputError&) {
      return;  // Such as a trim that leaves no cell.
    }
    expect_mended(start, construction, required, tally);
  });
  return tally;
}

Description along_diagonal(int degree, int steps, Strategy strategy) {
  Description mesh = description_in(unit_cube("lr", 2, degree, 1));
  for (; steps > 0; --steps) {
    mesh = after_step(mesh, Diagonal{}, {.strategy = strategy});
  }
  return mesh;
}

TEST(Mend, GivesLrMeshesABasis) {
  const MendTally tally = mend_at_random(240, {"lr"}, {}, [](Random& random, unsigned seed) {
    return seed % 4 == 3 ? random_volume(random, 12)
                         : random_lr(random, 2 + static_cast<int>(seed % 2));
  });
  EXPECT_GE(tally.changed, 10);
  EXPECT_EQ(tally.without_remedy, 0);
}

TEST(Mend, MakesLrMeshesLocallyIndependent) {
  const MendTally tally =
      mend_at_random(150, {"lr"}, {"locally_independent"}, [](Random& random, unsigned seed) {
        return seed % 4 == 3 ? random_volume(random, 8) : random_lr(random, 2);
      });
  EXPECT_GE(tally.changed, 10);
  EXPECT_EQ(tally.without_remedy, 0);
}

TEST(Mend, AddsLittleToAMinSpanDiagonal) {
  const Description start = along_diagonal(3, 6, Strategy::kMinSpan);
  const Mending done = mending_of(start, start, {}, {});
  EXPECT_TRUE(done.is_changed);
  EXPECT_LE(4 * done.after.functions.value_or(INT16_MAX), 5 * done.before.functions.value_or(0));
}

TEST(Mend, CompletesHierarchies) {
  const MendTally tally =
      mend_at_random(150, {"hb", "thb", "tdhb"}, {}, [](Random& random, unsigned seed) {
        return seed % 2 == 0 ? random_aligned_hierarchy(random, directions_for(seed))
                             : random_speckled_hierarchy(random, 2);
      });
  EXPECT_GE(tally.changed, 20);
  EXPECT_EQ(tally.without_remedy, 0);
}

TEST(Mend, CompletesHierarchiesOfAnyShape) {
  const MendTally tally = mend_at_random(150, {"hb", "thb"}, {}, [](Random& random, unsigned seed) {
    return random_hierarchy(random, directions_for(seed));
  });
  EXPECT_GE(tally.changed, 10);
  EXPECT_EQ(tally.without_remedy, 0);
}

TEST(Mend, CompletesZwartPowellHierarchies) {
  const MendTally tally = mend_at_random(12, {}, {"complete"}, [](Random& random, unsigned) {
    return random_zwart_powell(random, 4, 2);
  });
  EXPECT_GE(tally.changed, 2);
  EXPECT_EQ(tally.without_remedy, 0);
}

TEST(Mend, AddsLittleToAZwartPowellIslandAndOneSideToAStrip) {
  const auto functions_after = [](const std::string& domain) {
    const Description start = description_in(
        R"({"kind": "zwart-powell", "domain": [[0, 12], [0, 12]], "spacing": 1, "levels": [{"domain": )" +
        domain + "}]}");
    return mending_of(start, start, {}, {}).after.functions;
  };
  EXPECT_EQ(functions_after("[[[3, 7], [4, 8]]]"),
            functions_after("[[[3, 7], [4, 8]], [[0, 3], [4, 6]]]"));
  EXPECT_EQ(functions_after("[[[3, 6], [0, 12]]]"), functions_after("[[[0, 6], [0, 12]]]"));
}

TEST(Mend, EnlargesTheSpacesOfPatchworks) {
  const auto make = [](Random& random, unsigned seed) {
    return random_patchwork(random, 1 + static_cast<int>(seed % 2));
  };
  const MendTally tally = mend_at_random(400, {"pb", "tpb"}, {"independent"}, make);
  EXPECT_GE(tally.changed, 20);
  // A function of the start may jump, where a condition fails.
  EXPECT_LE(tally.without_remedy, tally.changed / 10);
  EXPECT_GE(mend_at_random(400, {"pb", "tpb", "dpb"}, {}, make).changed, 20);
}

TEST(Mend, MakesTrimmedFunctionsIndependent) {
  const MendTally tally =
      mend_at_random(300, {}, {"independent"}, [](Random& random, unsigned seed) {
        return random_trimmed(random, 1 + static_cast<int>(seed % 2));
      });
  EXPECT_GE(tally.changed, 5);
  EXPECT_LT(tally.without_remedy, tally.changed);
}

TEST(Mend, MakesPatchesConform) {
  const MendTally tally = mend_at_random(150, {}, {"conforming"}, [](Random& random, unsigned) {
    return random_multipatch(random, 2);
  });
  EXPECT_GE(tally.changed, 10);
}

TEST(Mend, RestoresExactness) {
  const MendTally tally = mend_at_random(60, {"hb"}, {"exact"}, [](Random& random, unsigned seed) {
    const int directions = seed % 5 == 0 ? 3 : 2;
    Description mesh =
        description_in(unit_cube("hierarchical", directions, 2, 10 - (2 * directions)));
    for (int step = 0; step < 6; ++step) {
      const Mesh now = build_mesh(mesh);
      const BoxIndex& tiles = now.tiling.tiles();
      mesh =
          after_step(mesh, Places{{now.axes.value_of(tiles[random.between(0, tiles.size() - 1)])}},
                     {.extension = 0});
    }
    if (seed % 2 == 0) {
      as_solver_description(mesh).vanish.emplace_back();
    }
    return mesh;
  });
  EXPECT_GE(tally.changed, 20);
  EXPECT_EQ(tally.without_remedy, 0);
}

TEST(N2s, KeepsLrBSplinesLocallyIndependent) {
  EXPECT_FALSE(has_all(along_diagonal(2, 5, Strategy::kStructured), "lr", {"locally_independent"}));
  for (const int degree : {1, 2, 3}) {
    EXPECT_TRUE(has_all(along_diagonal(degree, 5, Strategy::kN2s), "lr", {"locally_independent"}));
  }
  for_seeds(20, [](unsigned seed) {
    Random random(seed);
    Description mesh = description_in(unit_cube("lr", 2, random.between(1, 3), 4));
    for (int step = 0; step < 4; ++step) {
      const Mesh now = build_mesh(mesh);
      const BoxIndex& tiles = now.tiling.tiles();
      mesh =
          after_step(mesh, Places{{now.axes.value_of(tiles[random.between(0, tiles.size() - 1)])}},
                     {.strategy = Strategy::kN2s});
      EXPECT_TRUE(has_all(mesh, "lr", {"locally_independent"}));
    }
  });
}

}  // namespace
}  // namespace splinecert::testing
