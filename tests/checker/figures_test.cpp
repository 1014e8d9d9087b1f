// Overload, peeling, continuities, unsplit functions and interpolation, against their definitions.

#include "analysis/unsplit.hpp"
#include "constructions/builder.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

ParameterBox box_around(const std::vector<KnotValues>& knots) {
  ParameterBox box;
  for (const KnotValues& own : knots) {
    box.push_back({own.front(), own.back()});
  }
  return box;
}

/// What two closed boxes share, if it is a face, and its normal.
std::optional<std::pair<ParameterBox, Direction>> shared_face(ParameterBox a,
                                                              const ParameterBox& b) {
  std::vector<Direction> flat;
  for (Direction k = 0; k < count(a); ++k) {
    a[k] = {std::max(a[k].low, b[k].low), std::min(a[k].high, b[k].high)};
    flat.insert(flat.end(), (a[k].low >= a[k].high ? 1 : 0) + (a[k].low > a[k].high ? 1 : 0), k);
  }
  return flat.size() == 1 ? std::optional(std::pair(a, flat.front())) : std::nullopt;
}

/// Those between cells, and those on the boundary.
std::vector<std::pair<ParameterBox, Direction>> all_faces(const std::vector<ParameterBox>& cells) {
  std::vector<ParameterBox> neighbours = cells;
  const ParameterBox domain = bounding_box(cells);
  for (Direction k = 0; k < count(domain); ++k) {
    neighbours.emplace_back(domain)[k] = {domain[k].low - 1, domain[k].low};
    neighbours.emplace_back(domain)[k] = {domain[k].high, domain[k].high + 1};
  }
  std::vector<std::pair<ParameterBox, Direction>> faces;
  for (Index a = 0; a < count(cells); ++a) {
    for (Index b = a + 1; b < count(neighbours); ++b) {
      if (const auto face = shared_face(cells[a], neighbours[b])) {
        faces.push_back(*face);
      }
    }
  }
  return faces;
}

/// Dokken, Lyche, Pettersen 2013, Definition 6.1 and Algorithm 6.3, on a table of all columns.
Overload naive_overload(const System& system) {
  const Degree degree = kind_of(system.mesh()).degree_on(system.mesh(), 0);
  std::vector<ParameterBox> cells;
  for (const Box& tile : system.mesh().tiling.tiles().boxes()) {
    cells.push_back(system.mesh().axes.value_of(tile));
  }
  std::map<FunctionId, std::vector<KnotValues>> rows;
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    rows[function] = naive::terms_of(system, function).front().knots;
  }
  std::vector<std::vector<FunctionId>> columns;
  const auto add_column = [&](const ParameterBox& place, Direction k, int repeats) {
    columns.emplace_back();
    for (const auto& [function, knots] : rows) {
      if (naive::contains(box_around(knots), place) &&
          std::ranges::count(knots[k], place[k].low) >= repeats) {
        columns.back().push_back(function);
      }
    }
  };
  std::ranges::for_each(cells, [&](const ParameterBox& cell) { add_column(cell, 0, 0); });
  Overload result;
  for (const std::vector<FunctionId>& on_cell : columns) {
    if (count(on_cell) > polynomial_dimension(degree)) {
      ++result.cells;
    } else {
      std::ranges::for_each(on_cell, [&](FunctionId function) { rows.erase(function); });
    }
  }
  result.functions = count(rows);
  for (const auto& [face, k] : all_faces(cells)) {
    for (int repeats = 1; repeats <= degree[k] + 1; ++repeats) {
      add_column(face, k, repeats);
    }
  }
  while (std::exchange(result.left_after_peeling, count(rows)) != count(rows)) {
    for (std::vector<FunctionId>& column : columns) {
      std::erase_if(column, [&](FunctionId function) { return !rows.contains(function); });
      if (column.size() == 1) {
        rows.erase(column.front());
      }
    }
  }
  return result;
}

/// The LR B-splines of a random mesh, and some of an earlier stage of it.
ListDescription with_earlier_bsplines(LrDescription lr, Random& random) {
  std::vector<std::vector<WeightedBSpline>> functions;
  const MeshDescription mesh = naive::mesh_of(lr);
  for (const int share : {1, 4}) {
    const System stage = build_system(lr);
    for (FunctionId function = 0; function < stage.functions().size(); ++function) {
      if (random.one_in(share)) {
        functions.push_back({{naive::terms_of(stage, function).front().knots}});
      }
    }
    lr.splits.resize(random.between(0, count(lr.splits)));
  }
  ListDescription list = list_of(functions, lr.degree.size());
  list.mesh = mesh;
  return list;
}

TEST(Overload, AndPeelingAgreeWithTheWholeTable) {
  int partly_peeled = 0;
  const auto hold = [&](const System& system) {
    if (const std::optional<Overload> found = check(system).overload) {
      const Overload expected = naive_overload(system);
      EXPECT_EQ(std::tie(found->cells, found->functions, found->left_after_peeling),
                std::tie(expected.cells, expected.functions, expected.left_after_peeling));
      partly_peeled += expected.left_after_peeling < expected.functions ? 1 : 0;
    }
  };
  for (const char* name :
       {"lr/fig16-after.json", "generated/lr-peelable.json", "generated/lr-unpeelable.json"}) {
    hold(system_of(case_text(name)));
  }
  for_seeds(120, [&](unsigned seed) {
    Random random(seed);
    hold(build_system(with_earlier_bsplines(random_lr(random, directions_for(seed)), random)));
  });
  EXPECT_GT(partly_peeled, 10);
}

TEST(Continuities, AreThoseOfTheFacesOfTheFullGrid) {
  int several = 0;
  for_seeds(120, [&](unsigned seed) {
    Random random(seed);
    const LrDescription lr = random_lr(random, directions_for(seed));
    const HierarchyDescription hierarchy = random_hierarchy(random, directions_for(seed));
    const bool is_lr = seed % 2 == 0;
    const naive::Grid grid = is_lr ? naive::grid_of(naive::mesh_of(lr)) : naive::grid_of(hierarchy);
    std::map<int, std::vector<ParameterBox>> faces;
    for (Index a = 0; a < count(grid.cells); ++a) {
      for (Index b = 0; b < a; ++b) {
        if (const auto face = shared_face(grid.cells[a], grid.cells[b])) {
          const int order = grid.continuous(a, b, face->first)[face->second] - 1;
          if (order < std::max(grid.degrees[a][face->second], grid.degrees[b][face->second])) {
            faces[order].push_back(face->first);
          }
        }
      }
    }
    const Continuities found = check(is_lr ? build_system(lr) : build_system(hierarchy))
                                   .continuities.value_or(Continuities{{99}});
    ASSERT_TRUE(
        std::ranges::equal(found.orders, faces, {}, {}, [](const auto& own) { return own.first; }));
    several += faces.size() > 1 ? 1 : 0;
    EXPECT_TRUE(faces.empty() ||
                std::ranges::any_of(faces.begin()->second, [&](const ParameterBox& face) {
                  return naive::contains(found.lowest_at, face);
                }));
  });
  EXPECT_GT(several, 40);
}

TEST(Unsplit, AreTheListedBSplinesThatFurtherSplittingWouldReplace) {
  int named = 0;
  for_seeds(90, [&](unsigned seed) {
    Random random(seed);
    const LrDescription lr = random_lr(random, 1 + static_cast<int>(seed % 2));
    ListDescription list = with_earlier_bsplines(lr, random);
    list.rounded_weights = {.stored = std::vector<Rational>(list.functions.size(), 1),
                            .digits = 16};
    const System system = build_system(list);
    const std::map<std::vector<KnotValues>, Rational> proper = naive::lr_bsplines(lr);
    std::vector<FunctionId> expected = all_indices(system.functions().size());
    std::erase_if(expected, [&](FunctionId f) {
      return proper.contains(naive::terms_of(system, f).front().knots);
    });
    const std::vector<Unsplit> found = unsplit_functions(system);
    EXPECT_TRUE(std::ranges::equal(found, expected, {},
                                   [](const Unsplit& one) { return one.function.number; }));
    named += count(found);
  });
  EXPECT_GT(named, 30);
}

/// Nothing if a point lies outside the domain.
std::optional<bool> interpolates_naively(const System& system) {
  const ParameterBox domain = domain_of(system.mesh());
  std::set<ParameterPoint> points;
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    ParameterPoint point;
    for (const KnotValues& knots : system.bsplines().value_of(
             system.origins().empty() ? system.functions()[function].front().index
                                      : system.origins()[function].mother,
             system.mesh().axes)) {
      const int skipped = knots.size() == 2 ? 0 : 1;
      point.push_back(std::accumulate(knots.begin() + skipped, knots.end() - skipped, Rational()) /
                      (count(knots) - (2 * skipped)));
    }
    if (!points.insert(point).second) {
      return false;
    }
  }
  naive::Span span;
  bool is_inside = true;
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    naive::Dense row;
    for (const ParameterPoint& point : points) {
      row.emplace_back();
      for (const WeightedBSpline& term : naive::terms_of(system, function)) {
        Rational value = term.weight;
        for (Direction k = 0; k < count(point); ++k) {
          is_inside = is_inside && domain[k].low <= point[k] && point[k] <= domain[k].high;
          const Rational piece = point[k] - (point[k] == domain[k].high ? power(2, -20) : 0);
          value *= naive::value(naive::polynomial(term.knots[k], piece), point[k]);
        }
        row.back() += value;
      }
    }
    span.add(row);
  }
  return is_inside ? std::optional(span.rank() == system.functions().size()) : std::nullopt;
}

TEST(Interpolates, AgreesWithTheDenseMatrixOfValues) {
  std::map<std::string, int> methods;
  for_seeds(150, [&](unsigned seed) {
    Random random(seed);
    const int directions = 1 + static_cast<int>(seed / 5 % 2);
    const std::array<std::function<System()>, 5> makers{
        [&] { return build_system(random_lr(random, directions)); },
        [&] { return build_system(with_earlier_bsplines(random_lr(random, directions), random)); },
        [&] { return build_system(random_hierarchy(random, directions), "hb"); },
        [&] { return build_system(random_hierarchy(random, directions), "thb"); },
        [&] {
          return build_system(
              LrDescription{{1, 2}, {{0, 0, 1, 1, 2}, {0, 1, 1, 1, 3, random.between(3, 5)}}});
        }};
    const System system = makers.at(seed % 5)();
    const Report report = check(system, {.only = {"interpolates"}, .primes = tiny_primes(seed)});
    EXPECT_EQ(report.holds(Property::kInterpolates), interpolates_naively(system));
    ++methods[report.properties.at(Property::kInterpolates).explanation().substr(0, 8)];
  });
  for (const char* method : {"theorem:", "the valu", "two func", "a combin"}) {
    EXPECT_GT(methods[method], 2) << method;
  }
}

TEST(Interpolates, IsDecidedOnlyWhenNamed) {
  EXPECT_FALSE(
      report_on(case_text("lr/fig16-before.json")).properties.contains(Property::kInterpolates));
}

}  // namespace
}  // namespace splinecert::testing
