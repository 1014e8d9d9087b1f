// Zwart-Powell elements have a relation on each triangle, so what they span depends on the shape of
// a domain as a whole. Each island of it, and each further piece of what it leaves, costs a spline
// whose support is large. This only steers the search: the result is checked like any other.
#include "adaptive/mending/menders.hpp"
#include "adaptive/refinement/domains.hpp"
#include "constructions/builder.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

using DomainPiece = std::vector<Box>;

std::vector<DomainPiece> connected_pieces(const BoxIndex& boxes) {
  const Classes classes = components(boxes, [](const Box& /*contact*/) { return true; });
  std::vector<DomainPiece> pieces(classes.size);
  for (Index i = 0; i < boxes.size(); ++i) {
    pieces[classes.of[i]].push_back(boxes[i]);
  }
  return pieces;
}

/// Changes the domain of one level, in squares of the level before.
class DomainShaper {
 public:
  DomainShaper(const Hierarchy& hierarchy, int level, Rational square)
      : hierarchy_(hierarchy), level_(level), square_(std::move(square)) {}

  /// All that the domain leaves, but for the largest piece.
  [[nodiscard]] std::vector<LevelCells> pockets() const {
    std::vector<DomainPiece> pieces = connected_pieces(domain().outside());
    std::vector<LevelCells> cells;
    if (pieces.empty()) {
      return cells;
    }
    pieces.erase(
        std::ranges::max_element(pieces, {}, [&](const DomainPiece& own) { return area(own); }));
    for (const Box& box : concatenated(pieces)) {
      cells.push_back({level_ - 1, hierarchy_.axes.value_of(box)});
    }
    return cells;
  }

  /// From each island towards the nearest side. One within a square holds no element, and may stay.
  [[nodiscard]] std::vector<LevelCells> bridges() const {
    std::vector<LevelCells> cells;
    for (const DomainPiece& island : connected_pieces(domain().inside())) {
      const Box extent = std::accumulate(island.begin(), island.end(), island.front(), hull);
      PatchSide nearest;
      for (const Direction k : {0, 1}) {
        for (const End end : {End::kLow, End::kHigh}) {
          const PatchSide side{.normal = k, .end = end};
          nearest = distance(extent, side) < distance(extent, nearest) ? side : nearest;
        }
      }
      if (distance(extent, nearest) > 0 && area({extent}) > square_ * square_) {
        const Box& tip = *std::ranges::min_element(
            island, {}, [&](const Box& box) { return distance(box, nearest); });
        cells.push_back({level_ - 1, bridge(tip, nearest)});
      }
    }
    return cells;
  }

 private:
  [[nodiscard]] const Region& domain() const { return hierarchy_.domains[level_]; }

  [[nodiscard]] Rational area(const DomainPiece& piece) const {
    Rational sum;
    for (const Box& box : piece) {
      sum += volume_of(hierarchy_.axes.value_of(box));
    }
    return sum;
  }

  [[nodiscard]] Rational distance(const Box& box, PatchSide side) const {
    const std::span<const Rational> axis = hierarchy_.axes[side.normal];
    return abs(axis[side.knot_in(hierarchy_.bounds)] - axis[side.knot_in(box)]);
  }

  /// Two squares wide, since a narrower one cuts supports apart. It ends where it meets the domain.
  [[nodiscard]] ParameterBox bridge(const Box& start, PatchSide side) const {
    const Direction k = side.normal;
    const Direction across = 1 - k;
    const KnotId from = side.knot_in(start);
    KnotId to = side.knot_in(hierarchy_.bounds);
    Box ray = start;
    ray[k] = {std::min(from, to), std::max(from, to)};
    ray[across].high = ray[across].low + 1;
    domain().inside().for_each_meeting(ray, [&](Index i) {
      const Interval other = domain().inside()[i][k];
      to = side.end == End::kHigh ? std::min(to, other.low) : std::max(to, other.high);
    });
    ray[k] = {std::min(from, to), std::max(from, to)};
    ParameterBox place = hierarchy_.axes.value_of(ray);
    const ParameterInterval range = hierarchy_.axes.value_of(hierarchy_.bounds)[across];
    place[across].high = std::min(place[across].low + 2 * square_, range.high);
    return place;
  }

  const Hierarchy& hierarchy_;
  int level_;
  Rational square_;
};

/// A finer domain drags the coarser ones along, so it is shaped first.
std::optional<HierarchyDescription> better_shaped(const HierarchyDescription& squares,
                                                  const Rational& spacing) {
  const Goal complete{.complete = true};
  // Where a support is cut apart, biquadratic B-splines miss a spline too, and tell where.
  if (!has_goal(Analysis(build_system(squares, "hb")), complete)) {
    return std::get<HierarchyDescription>(mend(squares, "hb", complete));
  }
  const Hierarchy hierarchy = hierarchy_of(squares);
  for (int level = hierarchy.levels() - 1; level > 0; --level) {
    const DomainShaper shaper(hierarchy, level, spacing / power(2, level - 1));
    std::optional<HierarchyDescription> finer = with_refined(squares, shaper.pockets());
    if (finer = finer ? finer : with_refined(squares, shaper.bridges()); finer) {
      return finer;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<ZwartPowellDescription> with_larger_domains(const ZwartPowellDescription& elements,
                                                          const Round& round) {
  HierarchyDescription squares = squares_of(elements);
  std::optional<HierarchyDescription> finer = better_shaped(squares, elements.spacing);
  if (!finer) {
    finer = with_larger_domains(squares, round, 0);
    return finer ? std::optional(on_squares(elements, *finer)) : std::nullopt;
  }
  for (; finer; finer = better_shaped(squares, elements.spacing)) {
    squares = std::move(*finer);
  }
  return on_squares(elements, squares);
}

}  // namespace splinecert
