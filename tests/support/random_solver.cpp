#include "tests/support/random_solver.hpp"

#include <algorithm>
#include <set>

#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

const std::vector<KnotValues>& knots_in(const Description& patch) {
  const auto* lr = std::get_if<LrDescription>(&patch);
  return lr != nullptr ? lr->knots : std::get<HierarchyDescription>(patch).knots;
}

template <class Patch>
Patch with_open_ends(Patch (*make)(Random&, int), Random& random, int directions) {
  for (;;) {
    Patch patch = make(random, directions);
    if (std::ranges::equal(patch.knots, patch.degree, [](const KnotValues& knots, int p) {
          return count(knots) > (2 * p) + 1 && knots[p] == knots.front() &&
                 knots.rbegin()[p] == knots.back();
        })) {
      return patch;
    }
  }
}

/// Direction k becomes `to[k]`, and its coordinates are multiplied by `factor[k]`.
struct Turn {
  MultiIndex to;
  std::vector<Rational> factor;

  template <class Items>
  void permute(Items& items) const {
    const Items old = items;
    for (Direction k = 0; k < to.size(); ++k) {
      items[to[k]] = old[k];
    }
  }

  void move(ParameterBox& box) const {
    for (Direction k = 0; k < to.size(); ++k) {
      const auto [low, high] = std::minmax({box[k].low * factor[k], box[k].high * factor[k]});
      box[k] = {low, high};
    }
    permute(box);
  }

  template <class Patch>
  void move_knots(Patch& patch) const {
    for (Direction k = 0; k < to.size(); ++k) {
      std::ranges::for_each(patch.knots[k], [&](Rational& knot) { knot *= factor[k]; });
      std::ranges::sort(patch.knots[k]);
    }
    permute(patch.knots);
    permute(patch.degree);
  }

  [[nodiscard]] Description of(Description patch) const {
    if (auto* lr = std::get_if<LrDescription>(&patch)) {
      move_knots(*lr);
      std::ranges::for_each(lr->splits, [&](PlacedRectangle& split) { move(split.at); });
      return patch;
    }
    auto& hierarchy = std::get<HierarchyDescription>(patch);
    move_knots(hierarchy);
    for (LevelDescription& level : hierarchy.levels) {
      std::ranges::for_each(level.domain, [&](PlacedBox& placed) { move(placed.box); });
      permute(level.degree);
      permute(level.split);
      permute(level.multiplicity);
    }
    return patch;
  }

  [[nodiscard]] PatchSide side(PatchNumber patch, Direction k, bool is_low) const {
    return {patch, to[k], is_low == (factor[k] > 0) ? End::kLow : End::kHigh};
  }
};

Turn random_turn(Random& random, int directions) {
  Turn turn{MultiIndex(all_indices(directions)), {}};
  for (Direction k = 0; k < directions; ++k) {
    std::swap(turn.to[k], turn.to[random.between(k, directions - 1)]);
    turn.factor.push_back(random.pick(std::vector<Rational>{1, 1, -1, -2, Rational(1) / 3}));
  }
  return turn;
}

}  // namespace

Description random_open_patch(Random& random, int directions) {
  if (random.one_in(3)) {
    return with_open_ends(random_lr, random, directions);
  }
  return with_open_ends(random_hierarchy, random, directions);
}

SolverDescription random_trimmed(Random& random, int directions) {
  SolverDescription description{{{random_open_patch(random, directions)}}};
  const ParameterBox bounds = support_of(knots_in(description.patches[0].description));
  const auto coordinate = [&](Direction k) {
    const int parts = random.pick(std::vector{1, 1, 2, 7});
    return bounds[k].low.floor() +
           Rational(random.between(
               0, parts * (1 + std::stoi((bounds[k].high - bounds[k].low).floor().str())))) /
               parts;
  };
  const auto triangle = [&] {
    std::vector<ParameterPoint> ring(3);
    std::ranges::generate(ring, [&] { return ParameterPoint{coordinate(0), coordinate(1)}; });
    return ring;
  };
  TrimDescription& trim = description.trim.emplace();
  for (int shapes = random.between(1, 2 + directions); shapes > 0; --shapes) {
    if (directions == 2 && random.one_in(2)) {
      std::ranges::generate(trim.polygons.emplace_back(random.between(1, 2)), triangle);
      continue;
    }
    ParameterBox& box = trim.boxes.emplace_back().box;
    for (Direction k = 0; k < directions; ++k) {
      const auto [low, high] = std::minmax({coordinate(k), coordinate(k)});
      box.push_back({low, high});
    }
  }
  return description;
}

SolverDescription random_periodic(Random& random, int directions) {
  HierarchyDescription hierarchy = with_open_ends(random_hierarchy, random, directions);
  hierarchy.periodic = random.between(1, (1 << directions) - 1);
  for (Direction k = 0; k < directions; ++k) {
    const int p = hierarchy.degree[k];
    const int fewer = random.one_in(3) ? random.between(0, p) : p;
    if (KnotValues& knots = hierarchy.knots[k]; hierarchy.is_periodic(k)) {
      knots = KnotValues(knots.begin() + fewer, knots.end() - fewer);
    }
  }
  return {{{hierarchy}}};
}

SolverDescription random_multipatch(Random& random, int directions) {
  const auto fresh = [&]() -> Description {
    return random.one_in(8) ? random_hierarchy(random, directions)
                            : random_open_patch(random, directions);
  };
  const Description model = fresh();
  SolverDescription description{.patches = {}, .is_multipatch = true};
  std::vector<Turn> turns;
  for (int left = random.between(1, 5 - directions); left > 0; --left) {
    turns.push_back(random_turn(random, directions));
    description.patches.push_back({turns.back().of(random.one_in(6) ? fresh() : model)});
  }
  std::set<PatchSide> used;
  for (int left = random.between(1, 2 * count(turns)); left > 0; --left) {
    const PatchNumber a = random.between(0, count(turns) - 1);
    const PatchNumber b = random.between(0, count(turns) - 1);
    const Direction normal = random.between(0, directions - 1);
    const bool is_low = random.one_in(2);
    Seam seam{.sides = {turns[a].side(a, normal, is_low),
                        turns[b].side(b, normal, a == b ? !is_low : is_low)},
              .along = MultiIndex(directions, 0),
              .is_reversed = MultiIndex(directions, 0)};
    for (Direction k = 0; k < directions; ++k) {
      seam.along[turns[a].to[k]] = turns[b].to[k];
      seam.is_reversed[turns[a].to[k]] =
          k != normal && turns[a].factor[k] * turns[b].factor[k] < 0 ? 1 : 0;
    }
    if (!used.contains(seam.sides[0]) && !used.contains(seam.sides[1])) {
      used.insert(seam.sides.begin(), seam.sides.end());
      description.interfaces.push_back({seam});
    }
  }
  return description;
}

void clamp_at_random(Random& random, SolverDescription& description) {
  for (PatchNumber patch = 0; patch < count(description.patches); ++patch) {
    const Description& own = description.patches[patch].description;
    const auto* hierarchy = std::get_if<HierarchyDescription>(&own);
    for (Index number = 0; number < 2 * count(knots_in(own)); ++number) {
      const PatchSide side{patch, number / 2, number % 2 == 0 ? End::kLow : End::kHigh};
      const KnotValues& knots = knots_in(own)[side.normal];
      const bool is_free =
          std::ranges::none_of(description.interfaces, [&](const InterfaceDescription& interface) {
            return std::ranges::count(interface.seam.sides, side) > 0;
          });
      const bool is_open =
          hierarchy == nullptr || (!hierarchy->is_periodic(side.normal) &&
                                   knots[hierarchy->degree[side.normal]] == knots[0]);
      if (is_free && is_open && !random.one_in(3)) {
        description.vanish.push_back({patch, side.normal, side.end});
      }
    }
  }
}

}  // namespace splinecert::testing
