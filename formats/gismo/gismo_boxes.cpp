#include "formats/gismo/gismo_boxes.hpp"

#include <fmt/format.h>

#include <map>

#include "base/suggestion.hpp"
#include "exact/boxes/partition.hpp"
#include "formats/gismo/dyadic_grid.hpp"

namespace splinecert {
namespace {

/// Keeps every index within 64 bits. G+Smo itself stops at 13.
constexpr Limit kGismoLevels{40, "levels in a G+Smo basis"};

using Corners = std::vector<std::int64_t>;

/// Those of one level, each with the number of a box in the file that it comes from.
using LevelBoxes = std::map<Corners, Index>;

/// The part within the domain; nothing if there is none.
std::optional<Corners> clipped(const GismoBox& box, const std::vector<DyadicGrid>& grids) {
  kGismoLevels.enforce(box.level, box.where);
  Corners corners = box.corners;
  for (Direction k = 0; k < count(grids); ++k) {
    std::int64_t& high = corners[count(grids) + k];
    high = std::min(high, grids[k].spans(box.level));
    if (corners[k] >= high) {
      return std::nullopt;
    }
  }
  return corners;
}

/// Rounded outward, in the indices of the level before.
Corners coarsened(Corners corners) {
  for (Index i = 0; i < count(corners); ++i) {
    corners[i] = (corners[i] + (2 * i < count(corners) ? 0 : 1)) / 2;
  }
  return corners;
}

/// The sources of those boxes whose rounding adds to the union of all. G+Smo writes a domain in
/// pieces that round to one another, and those add nothing.
std::vector<Index> grown_among(const LevelBoxes& boxes, int directions) {
  const auto is_even = [](std::int64_t index) { return index % 2 == 0; };
  if (std::ranges::all_of(
          boxes, [&](const auto& box) { return std::ranges::all_of(box.first, is_even); })) {
    return {};
  }
  // A cell of the level before is whole if no gap between the boxes meets it.
  std::vector<Corners> axes(directions);
  for (const auto& [corners, source] : boxes) {
    for (Index i = 0; i < count(corners); ++i) {
      Corners& axis = axes[i % directions];
      axis.push_back(corners[i]);
      if (!is_even(corners[i])) {
        axis.push_back(corners[i] + (i < directions ? -1 : 1));
      }
    }
  }
  Box bounds;
  for (Corners& axis : axes) {
    sort_unique(axis);
    bounds.push_back({0, count(axis) - 1});
  }
  std::vector<Box> own;
  std::vector<Box> rounded;
  for (const auto& [corners, source] : boxes) {
    own.emplace_back();
    rounded.emplace_back();
    for (Direction k = 0; k < directions; ++k) {
      const auto [low, high] = std::pair(corners[k], corners[directions + k]);
      const Interval side{
          static_cast<KnotId>(std::ranges::lower_bound(axes[k], low) - axes[k].begin()),
          static_cast<KnotId>(std::ranges::lower_bound(axes[k], high) - axes[k].begin())};
      own.back().push_back(side);
      rounded.back().push_back(
          {side.low - (is_even(low) ? 0 : 1), side.high + (is_even(high) ? 0 : 1)});
    }
  }
  const Dissection pieces = partition(bounds, own).tree;
  std::vector<Index> grown;
  Index i = 0;
  for (const auto& [corners, source] : boxes) {
    if (rounded[i] != own[i] &&
        pieces.any_meeting(rounded[i], [](Dissection::Piece piece) { return !piece.is_covered; })) {
      grown.push_back(source);
    }
    ++i;
  }
  return grown;
}

void note_boxes(std::vector<Index> chosen, std::span<const GismoBox> boxes, std::string_view what,
                Notes& notes) {
  constexpr Index kNamed = 3;
  sort_unique(chosen);
  std::vector<std::string> names;
  for (const Index i : std::span(chosen).first(std::min(count(chosen), kNamed))) {
    names.push_back(
        fmt::format("'{}' on line {}", fmt::join(boxes[i].corners, " "), boxes[i].where.line));
  }
  if (!chosen.empty()) {
    notes.push_back(fmt::format("As in G+Smo, the box{} {}{} {} {}", chosen.size() == 1 ? "" : "es",
                                fmt::join(names, ", "), and_more(count(chosen) - kNamed),
                                chosen.size() == 1 ? "was" : "were", what));
  }
}

/// By level, as far as they lie in the domain.
std::vector<LevelBoxes> sorted_into_levels(std::span<const GismoBox> boxes,
                                           const std::vector<DyadicGrid>& grids, Notes& notes) {
  std::vector<LevelBoxes> by_level(1);
  std::vector<Index> dropped;
  std::vector<Index> cut;
  for (Index i = 0; i < count(boxes); ++i) {
    if (boxes[i].level == 0) {
      continue;  // That level is everywhere.
    }
    std::optional<Corners> inside = clipped(boxes[i], grids);
    if (inside != boxes[i].corners) {
      (inside ? cut : dropped).push_back(i);
    }
    if (inside) {
      by_level.resize(std::max(count(by_level), boxes[i].level + 1));
      by_level[boxes[i].level].emplace(std::move(*inside), i);
    }
  }
  note_boxes(dropped, boxes,
             "dropped, for being empty or outside the domain. Give the lower corner and then the "
             "upper one, in knot indices of the box's own level.",
             notes);
  note_boxes(cut, boxes, "cut to the domain. Indices count the knot spans of the box's own level.",
             notes);
  return by_level;
}

}  // namespace

void add_domains(std::span<const GismoBox> boxes, bool manual, HierarchyDescription& hierarchy,
                 Notes& notes) {
  const int directions = hierarchy.degree.size();
  std::vector<DyadicGrid> grids;
  for (Direction k = 0; k < directions; ++k) {
    DyadicGrid& grid = grids.emplace_back(hierarchy.knots[k], hierarchy.degree[k], hierarchy.where);
    for (int level = 1; level <= count(hierarchy.levels); ++level) {
      grid.add_level(hierarchy.levels[level - 1].knots[k], level,
                     hierarchy.levels[level - 1].where);
    }
  }

  for (const GismoBox& box : boxes) {
    if (manual && box.level > count(hierarchy.levels)) {
      throw InputError(
          {.where = box.where,
           .cause = fmt::format("this box is of level {}, but the last basis is of level {}",
                                box.level, hierarchy.levels.size()),
           .remedy = "list a tensor basis for each level"});
    }
  }
  std::vector<LevelBoxes> by_level = sorted_into_levels(boxes, grids, notes);

  hierarchy.trim_to_cells = manual;
  hierarchy.levels.resize(by_level.size() - 1, {.domain = {},
                                                .degree = hierarchy.degree,
                                                .split = MultiIndex(directions, 2),
                                                .multiplicity = MultiIndex(directions, 1),
                                                .where = hierarchy.where});
  std::vector<Index> grown;
  for (int level = count(by_level) - 1; level > 0; --level) {
    std::ranges::copy(grown_among(by_level[level], directions), std::back_inserter(grown));
    LevelBoxes rounded;
    for (const auto& [fine, source] : by_level[level]) {
      rounded.emplace(coarsened(fine), source);
    }
    for (const auto& [corners, source] : rounded) {
      PlacedBox& placed =
          hierarchy.levels[level - 1].domain.emplace_back(ParameterBox(), boxes[source].where);
      for (Direction k = 0; k < directions; ++k) {
        placed.box.push_back({grids[k].coordinate(corners[k], level - 1),
                              grids[k].coordinate(corners[directions + k], level - 1)});
      }
    }
    by_level[level - 1].merge(rounded);
  }
  note_boxes(grown, boxes,
             "enlarged, on some level up to its own, to whole cells of the level before. To refine "
             "no more than you list, give such cells on each level.",
             notes);
}

}  // namespace splinecert
