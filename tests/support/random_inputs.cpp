#include "tests/support/random_inputs.hpp"

#include "constructions/builder.hpp"
#include "constructions/validation.hpp"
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

KnotValues random_breaks(Random& random, int spans) {
  KnotValues breaks{random.between(-2, 1)};
  while (count(breaks) <= spans) {
    breaks.push_back(breaks.back() + (random.one_in(4) ? Rational(random.between(1, 4)) / 3 : 1));
  }
  return breaks;
}

/// Two different ones of the ascending, distinct values.
ParameterInterval random_interval(Random& random, std::span<const Rational> values) {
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

/// Some of the boxes, each cut into `parts`.
std::vector<PlacedBox> some_parts(Random& random, const std::vector<PlacedBox>& boxes,
                                  const MultiIndex& parts) {
  const int share = random.between(2, 5);
  std::vector<PlacedBox> chosen;
  for (const PlacedBox& placed : boxes) {
    std::vector<KnotValues> values(parts.size());
    for (Direction k = 0; k < parts.size(); ++k) {
      values[k] = uniform_knots(placed.box[k], parts[k], 0, 1, {});
    }
    for (const ParameterBox& part : naive::grid_cells(values)) {
      if (random.between(1, 6) <= share) {
        chosen.push_back({part});
      }
    }
  }
  return chosen;
}

}  // namespace

Primes tiny_primes(unsigned seed) {
  constexpr std::array<std::uint64_t, 4> kPrimes{2, 3, 7, Primes{}.first_prime};
  return {kPrimes.at(seed / 3 % kPrimes.size())};
}

LrDescription random_lr(Random& random, int directions) {
  LrDescription lr{.degree = random_degree(random, directions), .knots = {}};
  const bool open = !random.one_in(4);
  std::vector<KnotValues> breaks;
  for (const int p : lr.degree) {
    const KnotValues& own = breaks.emplace_back(random_breaks(random, directions == 3 ? 3 : 6));
    KnotValues& knots = lr.knots.emplace_back();
    for (const Rational& knot : own) {
      const bool is_end = knot == own.front() || knot == own.back();
      if (is_end || random.one_in(3)) {
        knots.insert(knots.end(), is_end && open ? p + 1 : random.between(1, is_end ? p + 1 : 1),
                     knot);
      }
    }
  }
  for (int attempts = random.between(0, 20 * directions * directions); attempts > 0; --attempts) {
    PlacedRectangle& split = lr.splits.emplace_back();
    for (const KnotValues& own : breaks) {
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
      shape.cells.push_back({mesh.axes.value_of(cell)});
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
  ParameterBox bounds;
  for (const int p : hierarchy.degree) {
    const int spans = random.between(2, std::array{10, 4, 2}.at(directions - 1));
    const bool open = !random.one_in(5);
    KnotValues knots = random_breaks(random, spans + (open ? 0 : 2 * p));
    knots.insert(knots.begin(), open ? p : 0, KnotValues(knots).front());
    knots.insert(knots.end(), open ? p : 0, KnotValues(knots).back());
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
      ParameterBox box = random.pick(parents).box;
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

HierarchyDescription random_aligned_hierarchy(Random& random, int directions) {
  const int p = random.between(1, 6 - directions);
  const int multiplicity = random.one_in(4) ? random.between(1, p) : 1;
  const int spans = std::array{9, 5, 3}.at(directions - 1);
  HierarchyDescription hierarchy{
      .degree = Degree(directions, p),
      .knots = std::vector(directions, uniform_knots({0, spans}, spans, p, multiplicity, {}))};
  std::vector<PlacedBox> domain{{ParameterBox(directions, {0, spans})}};
  MultiIndex parts(directions, spans);
  for (int levels = random.between(1, 4 - directions); levels > 0; --levels) {
    domain = some_parts(random, domain, parts);
    parts = MultiIndex(directions, random.one_in(4) ? std::min(p, 3) : 2);
    hierarchy.levels.push_back(
        {domain, hierarchy.degree, parts, MultiIndex(directions, multiplicity)});
  }
  return hierarchy;
}

HierarchyDescription random_speckled_hierarchy(Random& random, int directions) {
  const int p = random.between(1, 5 - directions);
  const int spans = std::array{6, 3, 2}.at(directions - 1);
  HierarchyDescription hierarchy{
      .degree = Degree(directions, p),
      .knots = std::vector(directions, uniform_knots({0, spans}, spans, p, 1, {}))};
  std::vector<PlacedBox> domain{{ParameterBox(directions, {0, spans})}};
  int parts = 2 * spans;
  for (int levels = random.between(1, 4 - directions); levels > 0; --levels) {
    domain = some_parts(random, domain, MultiIndex(directions, std::exchange(parts, 2)));
    hierarchy.levels.push_back(
        {domain, hierarchy.degree, MultiIndex(directions, 2), MultiIndex(directions, 1)});
  }
  return hierarchy;
}

LrDescription random_volume(Random& random, int most_splits) {
  const int degree = random.between(1, 2);
  LrDescription lr{Degree(3, degree), std::vector(3, uniform_knots({0, 6}, 6, degree, 1, {}))};
  for (int left = random.between(5, most_splits); left > 0; --left) {
    ParameterBox at;
    while (at.size() < 3) {
      const int low = random.between(0, 3);
      at.push_back({low, low + 3});
    }
    const Rational middle = Rational((2 * random.between(0, 5)) + 1) / 2;
    at[random.between(0, 2)] = {middle, middle};
    lr.splits.push_back({at, random.between(1, degree)});
    try {
      static_cast<void>(build_mesh(lr));
    } catch (const InputError&) {
      lr.splits.pop_back();
    }
  }
  return lr;
}

PatchworkDescription random_patchwork(Random& random, int directions) {
  const int spans = std::array{8, 4, 2}.at(directions - 1);
  const bool is_plain = !random.one_in(3);
  const bool is_nested = !random.one_in(3);
  PatchworkDescription patchwork;
  Degree degree(directions, random.between(1, std::max(4 - directions, 2)));
  MultiIndex multiplicity(directions, 1);
  MultiIndex parts(directions, random.one_in(6) ? spans / 2 : spans);
  for (int patches = random.between(1, 4); patches > 0; --patches) {
    PatchworkDescription::Space& space = patchwork.spaces.emplace_back();
    for (Direction k = 0; k < directions; ++k) {
      const int rise = !is_plain && degree[k] < 5 - directions && random.one_in(4) ? 1 : 0;
      const bool forgets = !is_nested && random.one_in(3);
      degree[k] = std::max(1, degree[k] + (forgets && !is_plain ? -1 : rise));
      multiplicity[k] =
          forgets
              ? 1
              : std::min(degree[k], multiplicity[k] + (!is_plain && random.one_in(5) ? 1 : rise));
      parts[k] = forgets ? spans : std::min(2 * spans, parts[k] * (random.one_in(3) ? 2 : 1));
      space.knots.push_back(uniform_knots({0, spans}, parts[k], degree[k], multiplicity[k], {}));
    }
    space.degree = degree;
    patchwork.patches.push_back({{}, count(patchwork.patches)});
  }
  // Later boxes are painted over earlier ones.
  const KnotValues grid = uniform_knots({0, spans}, spans, 0, 1, {});
  std::vector<ParameterBox> strokes(patchwork.patches.size() + random.between(0, 2),
                                    ParameterBox(directions, {0, spans}));
  for (ParameterBox& stroke : std::span(strokes).subspan(1)) {
    std::ranges::generate(stroke, [&] { return random_interval(random, grid); });
  }
  for (const ParameterBox& cell : naive::grid_cells(std::vector(directions, grid))) {
    const auto top =
        std::ranges::find_if(strokes.rbegin(), strokes.rend(),
                             [&](const ParameterBox& s) { return naive::contains(s, cell); });
    patchwork.patches[(strokes.rend() - top - 1) % count(patchwork.patches)].region.push_back(
        {cell});
  }
  std::erase_if(patchwork.patches,
                [](const PatchworkDescription::Patch& patch) { return patch.region.empty(); });
  return patchwork;
}

ZwartPowellDescription random_zwart_powell(Random& random, int squares, int most_levels) {
  const MultiIndex size{squares, random.between(1, squares)};
  const Rational spacing = random.one_in(2) ? 1 : Rational(2) / 3;
  ZwartPowellDescription elements{{{{-1, size[0] * spacing - 1}, {2, size[1] * spacing + 2}}},
                                  spacing};
  std::vector<PlacedBox> domain{elements.domain};
  MultiIndex parts = size;
  for (int levels = random.between(0, most_levels); levels > 0; --levels) {
    domain = some_parts(random, domain, parts);
    parts = MultiIndex(2, 2);
    if (random.one_in(4)) {
      domain = some_parts(random, domain, std::exchange(parts, MultiIndex(2, 1)));
    }
    elements.levels.push_back(domain);
  }
  return elements;
}

ListDescription random_functions(Random& random, const MeshDescription& mesh) {
  const Axes axes = build_mesh(mesh).axes;
  const auto random_term = [&] {
    WeightedBSpline term{.knots = {}, .weight = random.one_in(4) ? random.between(-2, 3) : 1};
    for (Direction k = 0; k < axes.directions(); ++k) {
      const auto [low, high] = random_interval(random, axes[k]);
      KnotValues& knots = term.knots.emplace_back(KnotValues{low, high});
      for (int inner = mesh.degree[k] - (random.one_in(10) ? 1 : 0); inner > 0; --inner) {
        knots.push_back(axes[k][random.between(axes.find(k, low), axes.find(k, high))]);
      }
      std::ranges::sort(knots);
    }
    return term;
  };
  std::vector<std::vector<WeightedBSpline>> functions(random.between(1, 6));
  for (std::vector<WeightedBSpline>& terms : functions) {
    terms.resize(random.one_in(3) ? random.between(0, 3) : 1);
    std::ranges::generate(terms, random_term);
  }
  ListDescription list = list_of(functions, axes.directions());
  list.mesh = mesh;
  return list;
}

ListDescription list_of(const std::vector<std::vector<WeightedBSpline>>& functions,
                        int directions) {
  ListDescription list{.values = std::vector<KnotValues>(directions),
                       .bsplines = BSplineTable(directions)};
  for (const std::vector<WeightedBSpline>& terms : functions) {
    for (const WeightedBSpline& term : terms) {
      list.add(term);
    }
    list.functions.close();
  }
  return list;
}

}  // namespace splinecert::testing
