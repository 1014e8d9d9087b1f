// Theorems and other shortcuts against the computation that they stand in for, and work that is
// divided among threads against the same on one.

#include <fmt/format.h>

#include "checker/groundwork.hpp"
#include "checker/properties/decide.hpp"
#include "checker/properties/independence.hpp"
#include "checker/properties/suspects.hpp"
#include "constructions/builder.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/validation.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

System system_for(unsigned seed) {
  Random random(seed);
  const int directions = directions_for(seed);
  if (seed % 4 == 0) {
    return build_system(random_lr(random, directions));
  }
  if (seed % 4 == 3) {
    return build_system(random_aligned_hierarchy(random, directions));
  }
  return build_system(random_hierarchy(random, directions), seed % 4 == 1 ? "hb" : "thb");
}

TEST(Theorems, GiveWhatIsComputedWithoutThem) {
  std::map<Property, int> used;
  for_seeds(240, [&](unsigned seed) {
    const int directions = directions_for(seed);
    const System system = system_for(seed);
    std::set asked{Property::kIndependent, Property::kPartitionOfUnity};
    if (directions < 3 || seed % 4 == 0 || seed < 24) {
      asked.insert({Property::kInSpace, Property::kComplete});
    }
    std::set<std::string> names;
    for (const Property property : asked) {
      names.emplace(name_of(property));
    }
    const Report quick = check(system, {.only = names});
    const Report computed = check(system, {.only = names, .method = Method::kRank});
    EXPECT_EQ(quick.rank, computed.rank);
    EXPECT_EQ(quick.mesh.space_dimension, computed.mesh.space_dimension);
    for (const Property property : asked) {
      EXPECT_EQ(quick.holds(property), computed.holds(property)) << name_of(property);
      EXPECT_FALSE(computed.properties.at(property).explanation().starts_with("theorem"));
      used[property] += quick.properties.at(property).explanation().starts_with("theorem") ? 1 : 0;
    }
  });
  for (const auto& [property, times] : used) {
    EXPECT_GE(times, 20) << name_of(property);
  }
}

TEST(ClearingByCells, LeavesAllRelations) {
  int with_both = 0;
  for_seeds(90, [&](unsigned seed) {
    Random random(seed);
    // Listing B-splines twice stalls the peeling, and coarse ones depend on their children.
    LrDescription lr = random_lr(random, directions_for(seed));
    SystemDraft draft = build_system(lr).draft();
    lr.splits.clear();
    const System coarse = build_system(lr);
    for (const Entry<Rational>& term : coarse.functions().items()) {
      if (random.one_in(4)) {
        const auto knots = coarse.bsplines().value_of(term.index, coarse.mesh().axes);
        draft.functions.append(Vector{{draft.bsplines.intern(knots, draft.mesh.axes), 1}});
      }
    }
    const Groundwork known{System(std::move(draft))};
    std::vector<bool> is_cleared = cleared_by_cells(known);
    const Independence plain = independence_of(known.system(), {});
    for (const Entry<Rational>& term : concatenated(plain.relations)) {
      EXPECT_FALSE(is_cleared[term.index]);
    }
    const Independence quick =
        independence_of(known.system(), tiny_primes(seed), [&] { return is_cleared; }, 0);
    EXPECT_EQ(quick.rank, plain.rank);
    with_both += !plain.relations.empty() && std::ranges::count(is_cleared, true) > 0 ? 1 : 0;
  });
  EXPECT_GE(with_both, 20);
}

TEST(ClearingByCells, SparesTheEliminationBetweenRefinedBlocks) {
  LrDescription lr{{3, 3}, std::vector(2, uniform_knots({0, 72}, 72, 3, 1, {}))};
  for_each_index(Box{{0, 6}, {0, 6}, {0, 5}, {0, 2}}, [&](const MultiIndex& at) {
    ParameterBox line{{(12 * at[0]) + 3, (12 * at[0]) + 8}, {(12 * at[1]) + 3, (12 * at[1]) + 8}};
    line[at[3]].high = line[at[3]].low += Rational((2 * at[2]) + 1) / 2;
    lr.splits.push_back({line});
  });
  const Groundwork known(build_system(lr));
  const Independence quick =
      independence_of(known.system(), {}, [&] { return cleared_by_cells(known); }, 0);
  EXPECT_GT(quick.cleared, 0);
  EXPECT_EQ(quick.eliminated + quick.cleared, known.independence().eliminated);
  EXPECT_EQ(quick.rank, known.independence().rank);
}

TEST(LrWeights, AddUpToOneOrAreRefused) {
  std::array<int, 2> outcomes{};
  for_seeds(150, [&](unsigned seed) {
    Random random(seed);
    SystemDraft draft = build_system(random_lr(random, directions_for(seed))).draft();
    Lists<Entry<Rational>> listed;
    const bool loses_some = random.one_in(3);
    for (const Entry<Rational>& term : draft.functions.items()) {
      for (int copies = random.between(loses_some ? 0 : 1, 2); copies > 0; --copies) {
        listed.append(Vector{{term.index, 1}});
      }
    }
    draft.functions = std::move(listed);
    const System system(std::move(draft));
    const std::optional<std::vector<Rational>> weights = lr_weights(system);
    ++outcomes.at(weights ? 1 : 0);
    if (weights) {
      Vector sum(system.functions().items().begin(), system.functions().items().end());
      for (Index i = 0; i < count(sum); ++i) {
        sum[i].value = (*weights)[i];
      }
      EXPECT_FALSE(wrong_sum(Analysis(system), sum));
    }
  });
  EXPECT_GT(std::ranges::min(outcomes), 20);
}

TEST(JumpImage, HasTheRankAndThePatternOfTheExactCoordinates) {
  for_seeds(150, [](unsigned seed) {
    Random random(seed);
    const System system = build_system(random_lr(random, directions_for(seed)));
    const std::vector<FunctionId> all = all_indices(system.functions().size());
    const std::unique_ptr<Coordinates> coordinates = coordinates_of(system);
    const Matrix exact = coordinates->matrix(all);
    const PrimeField field(Primes{}.first_prime);
    // Columns are numbered differently, so compare them as a set.
    const auto columns_of = [](const std::optional<ModularMatrix>& matrix) {
      const ModularMatrix columns = matrix.value_or(ModularMatrix()).transposed();
      std::multiset<std::vector<std::pair<Index, Residue>>> found;
      for (Index column = 0; column < columns.rows.size(); ++column) {
        std::vector<std::pair<Index, Residue>> entries;
        for (const auto& [row, value] : columns.rows[column]) {
          entries.emplace_back(row, value);
        }
        found.insert(entries);
      }
      return found;
    };
    EXPECT_EQ(columns_of(coordinates->image(all, field)), columns_of(field.reduce(exact)));
    const Pattern pattern = coordinates->pattern();
    EXPECT_EQ(pattern.columns, exact.columns);
    EXPECT_EQ(pattern.rows.items().size(), exact.rows.items().size());
  });
}

/// Bilinear, so that it is quick, and large enough to be divided.
std::string large_input(bool is_lr) {
  std::vector<std::string> parts;
  for (int x = 1; x < 180; x += 9) {
    for (int y = 1; y < 180; y += 11) {
      parts.push_back(is_lr
                          ? fmt::format(R"({{"at":[{0}.5,[{1},{3}]]}},{{"at":[[{0},{2}],{1}.5]}})",
                                        x, y, x + 2, y + 3)
                          : fmt::format("[[{},{}],[{},{}]]", x, x + 2, y, y + 3));
    }
  }
  const std::string knots = R"({"from":0,"to":190,"spans":190})";
  return fmt::format(
      R"({{"degree":[1,1],"knots":[{0},{0}],{1}:[{2}]{3}}})", knots,
      is_lr ? R"("kind":"lr","splits")" : R"("kind":"hierarchical","levels":[{"domain")",
      fmt::join(parts, ","), is_lr ? "" : "}]");
}

TEST(Threads, ChangeNoReport) {
  const Scratch scratch;
  const std::vector<std::string> files{
      scratch.write("lr.json", large_input(true)), case_path("lr/fig16-after.json"),
      scratch.path("absent.json"), scratch.write("thb.json", large_input(false))};
  const auto outcome = [&](const std::string& threads, const std::string& method) {
    std::vector<std::string> arguments{"check", "--json", "--threads", threads, "--method", method};
    arguments.insert(arguments.end(), files.begin(), files.end());
    return run(arguments);
  };
  const Outcome alone = outcome("1", "auto");
  const Outcome shared = outcome("3", "auto");
  EXPECT_EQ(alone.status, 2);
  EXPECT_EQ(shared.status, 2);
  EXPECT_EQ(shared.out, alone.out);
  EXPECT_EQ(shared.err, alone.err);

  // The shares were put together rightly if the computation finds what the theorems say.
  const std::vector<Json> computed = outcome("2", "rank").reports();
  ASSERT_EQ(computed.size(), 3);
  for (const Json& report : {computed.front(), computed.back()}) {
    EXPECT_GT(std::stoi(at(report, "functions")), 36'000);
    for (const std::string name : {"independent", "in_space", "complete", "partition_of_unity"}) {
      EXPECT_EQ(at(report, "properties." + name + ".holds"), "true") << name;
    }
  }
}

TEST(Independence, FindsTheRelationsOfManySeparateGroups) {
  // A hat is a sum of three finer ones.
  std::vector<std::vector<WeightedBSpline>> functions;
  for (int at = 0; at < 8 * 700; at += 8) {
    for (const auto& [from, step] : {std::pair(0, 2), {0, 1}, {1, 1}, {2, 1}}) {
      functions.push_back({{{{at + from, at + from + step, at + from + (2 * step)}}}});
    }
  }
  const System system = build_system(list_of(functions, 1));
  const Independence found = independence_of(system, {});
  ASSERT_EQ(found.relations.size(), 700);
  for (Index i = 0; i < 700; ++i) {
    const Vector& relation = found.relations[i];
    const Rational sign = relation.front().value.sign();
    EXPECT_EQ(relation, (Vector{{4 * i, 2 * sign},
                                {(4 * i) + 1, -sign},
                                {(4 * i) + 2, -2 * sign},
                                {(4 * i) + 3, -sign}}));
  }
}

}  // namespace
}  // namespace splinecert::testing
