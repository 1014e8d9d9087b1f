#include "tests/support/random_inputs.hpp"

#include "constructions/build.hpp"
#include "tests/support/naive_constructions.hpp"

namespace splinecert::testing {
namespace {

Degree random_degree(Random& random, int directions) {
  Degree degree;
  for (Direction k = 0; k < directions; ++k) {
    degree.push_back(
        random.one_in(8) ? 0 : random.between(1, std::max(4 - directions, k == 0 ? 2 : 1)));
  }
  return degree;
}

RealKnots random_breaks(Random& random, int spans) {
  RealKnots breaks{random.between(-2, 1)};
  while (count(breaks) <= spans) {
    breaks.push_back(breaks.back() + (random.one_in(4) ? Rational(random.between(1, 4)) / 3 : 1));
  }
  return breaks;
}

/// Two different ones of the ascending, distinct values.
RealInterval random_interval(Random& random, std::span<const Rational> values) {
  const int low = random.one_in(4) ? 0 : random.between(0, count(values) - 2);
  return {
      values[low],
      values[random.one_in(4) ? count(values) - 1 : random.between(low + 1, count(values) - 1)]};
}

LevelDescription random_level(Random& random, const Degree& below, std::int64_t room) {
  LevelDescription level{.domain = {}, .degree = below, .split = {}, .multiplicity = {}};
  for (Direction k = 0; k < below.size(); ++k) {
    level.degree[k] += random.one_in(6) && below[k] < 5 - below.size() ? 1 : 0;
    level.split.push_back(
        static_cast<int>(std::min<std::int64_t>(room, random.pick(std::vector{1, 2, 2, 2, 2, 3}))));
    room /= level.split[k];
    level.multiplicity.push_back(random.one_in(5) ? random.between(1, level.degree[k] + 1) : 1);
  }
  return level;
}

}  // namespace

Primes tiny_primes(unsigned seed) {
  constexpr std::array<std::uint64_t, 4> kPrimes{2, 3, 7, Primes{}.first_prime};
  return {kPrimes.at(seed / 3 % kPrimes.size())};
}

LrDescription random_lr(Random& random, int directions) {
  LrDescription lr{.degree = random_degree(random, directions), .knots = {}};
  const bool open = !random.one_in(4);
  std::vector<RealKnots> breaks;
  for (const int p : lr.degree) {
    const RealKnots& own = breaks.emplace_back(random_breaks(random, directions == 3 ? 3 : 6));
    RealKnots& knots = lr.knots.emplace_back();
    for (const Rational& knot : own) {
      const bool is_end = knot == own.front() || knot == own.back();
      if (is_end || random.one_in(3)) {
        knots.insert(knots.end(), is_end && open ? p + 1 : random.between(1, is_end ? p + 1 : 1),
                     knot);
      }
    }
  }
  for (int attempts = random.between(0, 20 * directions * directions); attempts > 0; --attempts) {
    MeshRectangle& split = lr.splits.emplace_back();
    for (const RealKnots& own : breaks) {
      split.at.push_back(random_interval(random, own));
    }
    const Direction k = random.between(0, directions - 1);
    split.at[k].low = split.at[k].high = random.pick(breaks[k]);
    split.multiplicity = random.one_in(8) ? random.between(1, lr.degree[k] + 1) : 1;
    try {
      static_cast<void>(build_mesh(lr));
    } catch (const InputError&) {
      lr.splits.pop_back();
    }
  }
  return lr;
}

MeshDescription random_cells(Random& random, int directions) {
  const LrDescription lr = random_lr(random, directions);
  const Mesh mesh = build_mesh(lr);
  CellsDescription shape;
  for (const Box& cell : mesh.tiling.tiles().boxes()) {
    if (shape.cells.empty() || !random.one_in(5)) {
      shape.cells.push_back({mesh.axes.real(cell)});
    }
  }
  for (const int p : lr.degree) {
    shape.multiplicity.push_back(random.one_in(3) ? random.between(1, p + 1) : 1);
  }
  return {lr.degree, shape};
}

HierarchyDescription random_hierarchy(Random& random, int directions) {
  HierarchyDescription hierarchy{.degree = random_degree(random, directions), .knots = {}};
  std::int64_t cells = 1;
  RealBox bounds;
  for (const int p : hierarchy.degree) {
    const int spans = random.between(2, std::array{10, 4, 2}.at(directions - 1));
    const bool open = !random.one_in(5);
    RealKnots knots = random_breaks(random, spans + (open ? 0 : 2 * p));
    knots.insert(knots.begin(), open ? p : 0, RealKnots(knots).front());
    knots.insert(knots.end(), open ? p : 0, RealKnots(knots).back());
    bounds.push_back({knots[p], knots.rbegin()[p]});
    hierarchy.knots.push_back(knots);
    cells *= spans;
  }
  std::vector<PlacedBox> parents{{bounds}};
  for (int levels = random.between(1, 3); levels > 0; --levels) {
    const Degree below =
        hierarchy.levels.empty() ? hierarchy.degree : hierarchy.levels.back().degree;
    const Axes coarse(naive::level_knots(hierarchy).back());
    LevelDescription& level = hierarchy.levels.emplace_back(
        random_level(random, below, (directions == 3 ? 32 : 64) / cells));
    cells = std::accumulate(level.split.begin(), level.split.end(), cells, std::multiplies<>());
    const Axes fine(naive::level_knots(hierarchy).back());
    const Axes& grid = random.one_in(2) ? coarse : fine;
    for (int boxes = random.between(1, 3); boxes > 0; --boxes) {
      RealBox box = random.pick(parents).box;
      for (Direction k = 0; k < directions; ++k) {
        const KnotId low = grid.find(k, box[k].low);
        box[k] = random_interval(random, grid[k].subspan(low, grid.find(k, box[k].high) - low + 1));
      }
      level.domain.push_back({box});
    }
    parents = level.domain;
  }
  return hierarchy;
}

ListDescription random_functions(Random& random, const MeshDescription& mesh) {
  const Axes axes = build_mesh(mesh).axes;
  const auto random_term = [&] {
    RealTerm term{.knots = {}, .weight = random.one_in(4) ? random.between(-2, 3) : 1};
    for (Direction k = 0; k < axes.directions(); ++k) {
      const auto [low, high] = random_interval(random, axes[k]);
      RealKnots& knots = term.knots.emplace_back(RealKnots{low, high});
      for (int inner = mesh.degree[k] - (random.one_in(10) ? 1 : 0); inner > 0; --inner) {
        knots.push_back(axes[k][random.between(axes.find(k, low), axes.find(k, high))]);
      }
      std::ranges::sort(knots);
    }
    return term;
  };
  std::vector<std::vector<RealTerm>> functions(random.between(1, 6));
  for (std::vector<RealTerm>& terms : functions) {
    terms.resize(random.one_in(3) ? random.between(0, 3) : 1);
    std::ranges::generate(terms, random_term);
  }
  ListDescription list = list_of(functions, axes.directions());
  list.mesh = mesh;
  return list;
}

ListDescription list_of(const std::vector<std::vector<RealTerm>>& functions, int directions) {
  ListDescription list{.values = std::vector<RealKnots>(directions),
                       .bsplines = BSplineTable(directions)};
  for (const std::vector<RealTerm>& terms : functions) {
    for (const RealTerm& term : terms) {
      list.add(term);
    }
    list.functions.close();
  }
  return list;
}

}  // namespace splinecert::testing
