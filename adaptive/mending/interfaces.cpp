// Both sides of an interface get the union of their meshes on it.
#include <fmt/core.h>

#include <deque>

#include "adaptive/mending/menders.hpp"
#include "adaptive/refinement/domains.hpp"
#include "adaptive/refinement/line_extender.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

ParameterBox domain_of_patch(const Description& patch) {
  ParameterBox domain;
  const auto* lr = std::get_if<LrDescription>(&patch);
  for (Direction k = 0; k < directions_of_patch(patch); ++k) {
    domain.push_back(lr != nullptr ? ParameterInterval{lr->knots[k].front(), lr->knots[k].back()}
                                   : parameter_range(std::get<HierarchyDescription>(patch), k));
  }
  return domain;
}

/// The affine map from one side of an interface to the other.
class SideMap {
 public:
  SideMap(const SolverDescription& glued, Index interface, int from_side)
      : interface_(interface),
        from_(glued.interfaces[interface].seam.sides.at(from_side)),
        to_(glued.interfaces[interface].seam.sides.at(1 - from_side)),
        source_(domain_of_patch(glued.patches[from_.patch].description)),
        target_(domain_of_patch(glued.patches[to_.patch].description)),
        along_(count(source_), 0),
        is_reversed_(count(source_), 0) {
    const Seam& seam = glued.interfaces[interface].seam;
    for (Direction k = 0; k < count(source_); ++k) {
      const Direction own = from_side == 0 ? k : seam.along[k];
      along_[own] = from_side == 0 ? seam.along[k] : k;
      is_reversed_[own] = seam.is_reversed[k];
    }
  }

  [[nodiscard]] PatchSide from() const { return from_; }
  [[nodiscard]] PatchSide to() const { return to_; }
  [[nodiscard]] Direction along(Direction k) const { return along_[k]; }

  [[nodiscard]] std::vector<Direction> tangents() const {
    std::vector<Direction> directions = all_indices(count(source_));
    std::erase(directions, from_.normal);
    return directions;
  }

  [[nodiscard]] KnotValues of(Direction k, KnotValues knots) const {
    const ParameterInterval& range = target_[along_[k]];
    for (Rational& knot : knots) {
      const Rational share = (knot - source_[k].low) / (source_[k].high - source_[k].low);
      knot = range.low + (is_reversed_[k] != 0 ? 1 - share : share) * (range.high - range.low);
    }
    std::ranges::sort(knots);
    return knots;
  }

  /// Of a box that touches the side. The result is flat.
  [[nodiscard]] ParameterBox of(const ParameterBox& box) const {
    const ParameterInterval& across = target_[to_.normal];
    const Rational& side = to_.end == End::kLow ? across.low : across.high;
    ParameterBox image(box.size(), {side, side});
    for (const Direction k : tangents()) {
      const KnotValues ends = of(k, {box[k].low, box[k].high});
      image[along_[k]] = {ends[0], ends[1]};
    }
    return image;
  }

  [[noreturn]] void refuse(const std::string& reason, const std::string& remedy) const {
    throw NoRemedy({.cause = fmt::format("on interface {}, between the patches {} and {}, {}",
                                         interface_, std::min(from_.patch, to_.patch),
                                         std::max(from_.patch, to_.patch), reason),
                    .remedy = remedy});
  }

  void require_degree(int own, int other) const {
    if (own != other) {
      refuse(fmt::format("one side has the degree {} and the other {}, which no knot changes", own,
                         other),
             "raise the lower degree in your program");
    }
  }

  /// The union of knots that differ by rounding would have slivers.
  void require_apart(KnotValues images, KnotValues own) const {
    constexpr int kSliver = 1000;
    sort_unique(images);
    sort_unique(own);
    for (Index i = 1; i + 1 < count(images); ++i) {
      const Rational near =
          std::min(images[i] - images[i - 1], images[i + 1] - images[i]) / kSliver;
      const auto other = std::ranges::lower_bound(own, images[i] - near);
      if (other != own.end() && *other <= images[i] + near &&
          !std::ranges::binary_search(own, images[i])) {
        refuse(fmt::format("the knots {} and {} differ by what looks like rounding",
                           readable(*other), readable(images[i])),
               "give --snap, or spell them alike");
      }
    }
  }

 private:
  Index interface_;
  PatchSide from_;
  PatchSide to_;
  ParameterBox source_;
  ParameterBox target_;
  MultiIndex along_;
  MultiIndex is_reversed_;
};

Box face_of(const Box& bounds, PatchSide side) {
  return section(bounds, side.normal, side.knot_in(bounds));
}

bool lives_on_side(const BSplineTable& bsplines, BSplineId id, const Box& face) {
  const std::span<const KnotId> knots = bsplines.knots(id, normal_of(face));
  return std::ranges::count(knots, face[normal_of(face)].low) + 1 == count(knots);
}

/// Whether there are any.
bool add_splits(const LineExtender& extender, LrDescription& lr) {
  std::ranges::copy(extender.splits(), std::back_inserter(lr.splits));
  return !extender.splits().empty();
}

/// Those that end on the side, flattened onto it.
std::vector<PlacedRectangle> lines_on_side(const LrDescription& lr, PatchSide side) {
  const Mesh mesh = lr_mesh(lr);
  const MeshRectangles& rectangles = mesh.smoothness.as<BoxMeshSmoothness>().rectangles;
  const Box face = face_of(mesh.tiling.bounds(), side);
  std::vector<PlacedRectangle> lines;
  for (Direction k = 0; k < face.size(); ++k) {
    for (KnotId knot = face[k].low + 1; knot < face[k].high; ++knot) {
      for (const auto& [box, multiplicity] : rectangles.in_plane(k, knot)) {
        if (touches(box, face)) {
          lines.push_back({mesh.axes.value_of(intersection(box, face)), multiplicity});
        }
      }
    }
  }
  return lines;
}

// The traces become the LR B-splines of the union, whatever the order of the splits.
bool match_lines(const SideMap& map, const LrDescription& source, LrDescription& target) {
  std::vector<PlacedRectangle> lines = lines_on_side(source, map.from());
  std::vector<KnotValues> images(target.degree.size());
  for (PlacedRectangle& line : lines) {
    collect(line.at = map.of(line.at), images);
  }
  const Axes own = lr_axes(target);
  std::vector<KnotValues> values = images;
  for (Direction k = 0; k < own.directions(); ++k) {
    values[k].insert(values[k].end(), own[k].begin(), own[k].end());
  }
  for (const Direction k : map.tangents()) {
    const Direction along = map.along(k);
    map.require_degree(source.degree[k], target.degree[along]);
    images[along].insert(images[along].end(), {own[along].front(), own[along].back()});
    map.require_apart(images[along], {own[along].begin(), own[along].end()});
  }
  std::ranges::move(lines_on_side(target, map.to()), std::back_inserter(lines));
  const Mesh mesh = lr_mesh(target, Axes(std::move(values)));
  const Direction normal = map.to().normal;
  MeshRectangles united(mesh.axes.directions());
  for (const PlacedRectangle& line : lines) {
    Box box = mesh.axes.find(line.at);
    box[normal] = mesh.tiling.bounds()[normal];
    united.add({box, line.multiplicity});
  }
  LineExtender extender(System(lr_bsplines(mesh, starting_basis(target, mesh.axes),
                                           mesh.smoothness.as<BoxMeshSmoothness>().rectangles)));
  const BSplineTable& bsplines = extender.bsplines();
  const Box face = face_of(mesh.tiling.bounds(), map.to());
  extender.follow(united, face, [&](BSplineId id) { return lives_on_side(bsplines, id, face); });
  extender.unnest(normal, face, [&](BSplineId inner, BSplineId outer) {
    MultiIndex factors(bsplines.factors(inner));
    factors[normal] = bsplines.factors(outer)[normal];
    return lives_on_side(bsplines, inner, face) && factors == MultiIndex(bsplines.factors(outer));
  });
  return add_splits(extender, target);
}

KnotValues united_knots(const KnotValues& one, const KnotValues& other) {
  KnotValues both;
  std::ranges::set_union(one, other, std::back_inserter(both));
  return both;
}

/// The knots of the levels that hold those of both. They halve the spans wherever that will do.
std::vector<KnotValues> common_levels(const std::array<std::vector<KnotValues>, 2>& sides) {
  std::vector<KnotValues> common{united_knots(sides[0].front(), sides[1].front())};
  while (common.size() < std::max(sides[0].size(), sides[1].size())) {
    const std::size_t level = common.size();
    KnotValues needed = common.back();
    for (const std::vector<KnotValues>& own : sides) {
      needed = level < own.size() ? united_knots(needed, own[level]) : needed;
    }
    const bool is_given = std::ranges::any_of(sides, [&](const std::vector<KnotValues>& own) {
      return level < own.size() && own[level] == needed && own[level - 1] == common.back();
    });
    const KnotValues halves = halved(common.back());
    common.push_back(!is_given && std::ranges::includes(halves, needed) ? halves : needed);
  }
  return common;
}

void set_knots(Direction k, const std::vector<KnotValues>& by_level,
               HierarchyDescription& hierarchy) {
  std::vector<std::vector<KnotValues>> all(hierarchy.degree.size());
  for (Direction other = 0; other < count(all); ++other) {
    all[other] = other == k ? by_level : whole_knot_vectors(hierarchy, other);
  }
  hierarchy.knots[k] = by_level.front();
  for (int number = 1; number < count(by_level); ++number) {
    LevelDescription& level = hierarchy.levels[number - 1];
    level.knots.clear();
    level.split = MultiIndex(count(all), 2);
    level.multiplicity = MultiIndex(count(all), 1);
    if (!std::ranges::all_of(
            all, [&](const auto& own) { return own[number] == halved(own[number - 1]); })) {
      std::ranges::transform(all, std::back_inserter(level.knots),
                             [&](const auto& own) { return own[number]; });
    }
  }
}

/// Whether the levels that both have divide the same knots alike, as far as they say so in short.
bool divide_alike(const SideMap& map, Direction k, const HierarchyDescription& source,
                  const HierarchyDescription& target) {
  const Direction along = map.along(k);
  return map.of(k, source.knots[k]) == target.knots[along] &&
         std::ranges::equal(source.levels, std::span(target.levels).first(source.levels.size()),
                            [&](const LevelDescription& a, const LevelDescription& b) {
                              return a.knots.empty() && b.knots.empty() &&
                                     a.degree[k] == b.degree[along] &&
                                     a.split[k] == b.split[along] &&
                                     a.multiplicity[k] == b.multiplicity[along];
                            });
}

/// `levels` is how many the target has with a domain.
bool match_knots(const SideMap& map, Direction k, const HierarchyDescription& source, int levels,
                 HierarchyDescription& target) {
  const Direction along = map.along(k);
  map.require_degree(source.degree[k], target.degree[along]);
  if (divide_alike(map, k, source, target)) {
    return false;
  }
  std::array sides{whole_knot_vectors(source, k), whole_knot_vectors(target, along)};
  std::ranges::for_each(sides[0], [&](KnotValues& knots) { knots = map.of(k, knots); });
  const std::vector<KnotValues> before = sides[1];
  sides[1].resize(levels);
  map.require_apart(sides[0].front(), before.front());
  const std::vector<KnotValues> common = common_levels(sides);
  for (int level = 0; level < count(target.levels) && common != before; ++level) {
    map.require_degree(target.levels[level].degree[along], target.degree[along]);
    map.require_degree(
        level < count(source.levels) ? source.levels[level].degree[k] : source.degree[k],
        source.degree[k]);
  }
  if (common != before) {
    set_knots(along, common, target);
  }
  // The other levels go again, unless they get a domain.
  return !std::equal(before.begin(), before.begin() + levels, common.begin());
}

bool match_levels(const SideMap& map, const HierarchyDescription& source,
                  HierarchyDescription& target) {
  const int levels = count(target.levels) + 1;
  while (target.levels.size() < source.levels.size()) {
    target.levels.push_back(next_level(target));
  }
  bool has_changed = false;
  for (const Direction k : map.tangents()) {
    has_changed = match_knots(map, k, source, levels, target) || has_changed;
  }
  const Hierarchy hierarchy = hierarchy_of(source);
  const Box face = face_of(hierarchy.bounds, map.from());
  std::vector<LevelCells> cells;
  for (int level = 1; level < hierarchy.levels(); ++level) {
    const BoxIndex& domain = hierarchy.domains[level].inside();
    domain.for_each_touching(face, [&](Index box) {
      cells.push_back({level - 1, map.of(hierarchy.axes.value_of(domain[box]))});
    });
  }
  if (std::optional<HierarchyDescription> finer = with_refined(target, cells)) {
    target = std::move(*finer);
    has_changed = true;
  }
  while (count(target.levels) >= levels && target.levels.back().domain.empty()) {
    target.levels.pop_back();
  }
  return has_changed;
}

/// Whether the side that the map leads to has changed.
bool match_side(const SideMap& map, SolverDescription& glued) {
  const auto as_lr = [&](Description& patch) {
    if (const auto* tensor = std::get_if<HierarchyDescription>(&patch)) {
      if (!tensor->levels.empty()) {
        map.refuse("LR B-splines meet hierarchical ones", "give both patches the same kind");
      }
      patch = LrDescription{tensor->degree, tensor->knots};
    }
    return &std::get<LrDescription>(patch);
  };
  Description source = glued.patches[map.from().patch].description;  // It may be the target too.
  Description& target = glued.patches[map.to().patch].description;
  if (std::holds_alternative<LrDescription>(source) ||
      std::holds_alternative<LrDescription>(target)) {
    return match_lines(map, *as_lr(source), *as_lr(target));
  }
  return match_levels(map, std::get<HierarchyDescription>(source),
                      std::get<HierarchyDescription>(target));
}

}  // namespace

std::vector<PatchNumber> make_conform(std::vector<Index> interfaces, SolverDescription& glued) {
  const auto of_patch = Lists<Index>::grouped(count(glued.patches), [&](auto put) {
    for (Index interface = 0; interface < count(glued.interfaces); ++interface) {
      for (const PatchSide side : glued.interfaces[interface].seam.sides) {
        put(side.patch, interface);
      }
    }
  });
  std::vector<bool> is_waiting(glued.interfaces.size());
  std::ranges::for_each(interfaces, [&](Index interface) { is_waiting[interface] = true; });
  std::vector<PatchNumber> changed;
  for (std::deque<Index> queue(interfaces.begin(), interfaces.end()); !queue.empty();
       queue.pop_front()) {
    is_waiting[queue.front()] = false;
    for (const int side : {0, 1}) {
      const SideMap map(glued, queue.front(), side);
      if (match_side(map, glued)) {
        std::ranges::copy_if(of_patch[changed.emplace_back(map.to().patch)],
                             std::back_inserter(queue), [&](Index other) {
                               const bool is_new = !is_waiting[other];
                               is_waiting[other] = true;
                               return is_new;
                             });
      }
    }
  }
  sort_unique(changed);
  return changed;
}

bool separate_traces_on(PatchSide side, Description& patch) {
  if (auto* lr = std::get_if<LrDescription>(&patch)) {
    const System system(lr_bsplines(*lr));
    const Box face = face_of(system.mesh().tiling.bounds(), side);
    LineExtender extender(system);
    const auto lives = [&](BSplineId id) { return lives_on_side(extender.bsplines(), id, face); };
    extender.unnest(side.normal, face,
                    [&](BSplineId inner, BSplineId outer) { return lives(inner) && lives(outer); });
    if (extender.splits().empty()) {
      Box layer = face;
      layer[side.normal] = side.end == End::kLow
                               ? Interval{0, 1}
                               : Interval{face[side.normal].low - 1, face[side.normal].low};
      extender.fill(layer);
    }
    return add_splits(extender, *lr);
  }
  std::optional<HierarchyDescription> finer =
      with_whole_cells(std::get<HierarchyDescription>(patch), side);
  if (finer) {
    patch = std::move(*finer);
  }
  return finer.has_value();
}

}  // namespace splinecert
