#include "formats/gismo_boxes.hpp"

#include <fmt/core.h>

#include <map>

#include "constructions/hierarchical/level_knots.hpp"
#include "exact/decimal.hpp"

namespace splinecert {
namespace {

/// Keeps every index within 64 bits. G+Smo itself stops at 13.
constexpr Limit kGismoLevels{40, "levels in a G+Smo basis"};

/// The knots of one direction by their places on the dyadic grid, in units of level 0's spans.
class DyadicGrid {
 public:
  DyadicGrid(const RealKnots& knots, int degree, const Location& where)
      : range_(parameter_range(knots, degree, where)) {
    for (const Rational& knot : breaks(knots)) {
      knot_at_.emplace(count(knot_at_), knot);
    }
    spans_ = count(knot_at_) - 1;
  }

  [[nodiscard]] std::int64_t spans(int level) const { return std::int64_t{spans_} << level; }

  /// Places the new knots of a manual level: the middle one of a span at its middle, and so on.
  void add_level(const RealKnots& knots, int level, const Location& where) {
    const RealKnots all = breaks(knots);
    const std::map<Rational, Rational> old = knot_at_;
    for (auto low = old.begin(), high = std::next(low); high != old.end(); low = high++) {
      const std::span<const Rational> fresh(std::ranges::upper_bound(all, low->second),
                                            std::ranges::lower_bound(all, high->second));
      const Rational step = (high->first - low->first) / (count(fresh) + 1);
      const Rational indices = step * power(2, level);
      if (!fresh.empty() &&
          (!std::has_single_bit(fresh.size() + 1) || indices != indices.floor())) {
        throw InputError({.where = where,
                          .cause = fmt::format(
                              "{} new knots in the span {} have no places on G+Smo's dyadic grid",
                              fresh.size(), readable(RealBox{{low->second, high->second}})),
                          .remedy = "add at most one knot to a span on each level"});
      }
      for (Index i = 0; i < count(fresh); ++i) {
        knot_at_.emplace(low->first + step * (i + 1), fresh[i]);
      }
    }
  }

  /// Between the knots that have a place, the grid is evenly spaced.
  [[nodiscard]] Rational coordinate(std::int64_t index, int level) const {
    const Rational place = index * power(2, -level);
    const auto high = knot_at_.lower_bound(place);
    if (high->first == place) {
      return high->second;
    }
    const auto low = std::prev(high);
    return low->second +
           (high->second - low->second) * (place - low->first) / (high->first - low->first);
  }

 private:
  [[nodiscard]] RealKnots breaks(const RealKnots& knots) const {
    RealKnots result;
    std::unique_copy(std::ranges::lower_bound(knots, range_.low),
                     std::ranges::upper_bound(knots, range_.high), std::back_inserter(result));
    return result;
  }

  RealInterval range_;
  std::map<Rational, Rational> knot_at_;
  Index spans_ = 0;
};

/// Cuts the box to the domain; false if nothing is left.
bool clip(GismoBox& box, const std::vector<DyadicGrid>& grids) {
  kGismoLevels.enforce(box.level, box.where);
  bool has_effect = box.level > 0;
  for (Direction k = 0; k < count(grids); ++k) {
    std::int64_t& high = box.corners[count(grids) + k];
    high = std::min(high, grids[k].spans(box.level));
    has_effect = has_effect && box.corners[k] < high;
  }
  return has_effect;
}

}  // namespace

void add_domains(std::vector<GismoBox> boxes, bool manual, HierarchyDescription& hierarchy) {
  const int directions = hierarchy.degree.size();
  std::vector<DyadicGrid> grids;
  for (Direction k = 0; k < directions; ++k) {
    DyadicGrid& grid = grids.emplace_back(hierarchy.knots[k], hierarchy.degree[k], hierarchy.where);
    for (int level = 1; level <= count(hierarchy.levels); ++level) {
      grid.add_level(hierarchy.levels[level - 1].knots[k], level,
                     hierarchy.levels[level - 1].where);
    }
  }

  std::vector<std::map<std::vector<std::int64_t>, Location>> by_level(1);
  for (GismoBox& box : boxes) {
    if (manual && box.level > count(hierarchy.levels)) {
      throw InputError(
          {.where = box.where,
           .cause = fmt::format("this box is of level {}, but the last basis is of level {}",
                                box.level, hierarchy.levels.size()),
           .remedy = "list a tensor basis for each level"});
    }
    if (clip(box, grids)) {
      by_level.resize(std::max(count(by_level), box.level + 1));
      by_level[box.level].emplace(box.corners, box.where);
    }
  }

  hierarchy.trim_to_cells = manual;
  hierarchy.levels.resize(by_level.size() - 1, {.domain = {},
                                                .degree = hierarchy.degree,
                                                .split = MultiIndex(directions, 2),
                                                .multiplicity = MultiIndex(directions, 1),
                                                .where = hierarchy.where});
  for (int level = count(by_level) - 1; level > 0; --level) {
    std::map<std::vector<std::int64_t>, Location> rounded;
    for (const auto& [fine, where] : by_level[level]) {
      std::vector<std::int64_t> coarse = fine;
      for (Index i = 0; i < count(coarse); ++i) {
        coarse[i] = (fine[i] + (i < directions ? 0 : 1)) / 2;
      }
      rounded.emplace(std::move(coarse), where);
    }
    for (const auto& [corners, where] : rounded) {
      PlacedBox& placed = hierarchy.levels[level - 1].domain.emplace_back(RealBox(), where);
      for (Direction k = 0; k < directions; ++k) {
        placed.box.push_back({grids[k].coordinate(corners[k], level - 1),
                              grids[k].coordinate(corners[directions + k], level - 1)});
      }
    }
    by_level[level - 1].merge(rounded);
  }
}

}  // namespace splinecert
