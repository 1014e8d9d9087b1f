#include "constructions/solver/layout.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <set>

#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

/// A column and a row.
using LayoutSlot = std::array<Index, 2>;

std::vector<LayoutSlot> slots_of(const Atlas& atlas, int directions) {
  const Index patches = count(atlas.charts);
  const auto neighbours = Lists<std::pair<PatchSide, PatchNumber>>::grouped(patches, [&](auto put) {
    for (const Seam& seam : atlas.seams) {
      put(seam.sides[0].patch, {seam.sides[0], seam.sides[1].patch});
      put(seam.sides[1].patch, {seam.sides[1], seam.sides[0].patch});
    }
  });
  const Index width =
      directions == 1 ? INT32_MAX : static_cast<Index>(std::ceil(std::sqrt(patches)));
  std::vector<LayoutSlot> slots(patches);
  std::vector<bool> is_placed(patches);
  std::set<LayoutSlot> taken;
  std::deque<PatchNumber> pending;
  Index spare = 0;
  const auto place = [&](PatchNumber patch, LayoutSlot slot) {
    if (!is_placed[patch]) {
      for (; !taken.insert(slot).second; ++spare) {
        slot = {spare % width, spare / width};
      }
      slots[patch] = slot;
      is_placed[patch] = true;
      pending.push_back(patch);
    }
  };
  for (PatchNumber first = 0; first < patches; ++first) {
    for (place(first, {0, 0}); !pending.empty(); pending.pop_front()) {
      for (const auto& [side, other] : neighbours[pending.front()]) {
        LayoutSlot slot = slots[side.patch];
        slot.at(std::min(side.normal, 1)) += side.end == End::kLow ? -1 : 1;
        place(other, slot);
      }
    }
  }
  return slots;
}

void set_shifts(Atlas& atlas, int directions) {
  const std::vector<LayoutSlot> slots = slots_of(atlas, directions);
  const int spread = std::min(directions, 2);
  std::vector<std::map<Index, Rational>> widths(spread);
  Rational margin;
  for (PatchNumber patch = 0; patch < count(slots); ++patch) {
    for (Direction k = 0; k < spread; ++k) {
      const std::span<const Rational> axis = atlas.charts[patch].mesh().axes[k];
      Rational& width = widths[k][slots[patch].at(k)];
      width = std::max(width, axis.back() - axis.front());
      margin = std::max(margin, width / 8);
    }
  }
  std::vector<std::map<Index, Rational>> starts(spread);
  for (Direction k = 0; k < spread; ++k) {
    Rational start;
    for (const auto& [slot, width] : widths[k]) {
      starts[k][slot] = std::exchange(start, start + width + margin);
    }
  }
  for (PatchNumber patch = 0; patch < count(slots); ++patch) {
    Chart& chart = atlas.charts[patch];
    for (Direction k = 0; k < directions; ++k) {
      chart.shift.push_back((k < spread ? starts[k][slots[patch].at(k)] : 0) -
                            chart.mesh().axes[k].front());
    }
  }
}

KnotValues shifted_axis(const Chart& chart, Direction k) {
  KnotValues values(chart.mesh().axes[k].size());
  std::ranges::transform(chart.mesh().axes[k], values.begin(),
                         [&](const Rational& knot) { return knot + chart.shift[k]; });
  return values;
}

Axes joint_axes(Atlas& atlas, int directions) {
  std::vector<KnotValues> values(directions);
  for (const Chart& chart : atlas.charts) {
    for (Direction k = 0; k < directions; ++k) {
      std::ranges::move(shifted_axis(chart, k), std::back_inserter(values[k]));
    }
  }
  Axes axes(std::move(values));
  for (Chart& chart : atlas.charts) {
    for (Direction k = 0; k < directions; ++k) {
      chart.knots.push_back(axes.find(k, shifted_axis(chart, k)));
    }
  }
  return axes;
}

Tiling joint_tiling(const Atlas& atlas) {
  std::vector<Box> domains;
  std::vector<Box> tiles;
  Classes cells;
  tiles.reserve(atlas.charts.back().first_cell + atlas.charts.back().mesh().tiling.tiles().size());
  for (const Chart& chart : atlas.charts) {
    const Tiling& own = chart.mesh().tiling;
    for (const Box& box : own.clip(own.bounds())) {
      domains.push_back(chart.in_layout(box));
    }
    for (TileId tile = 0; tile < own.tiles().size(); ++tile) {
      tiles.push_back(chart.in_layout(own.tiles()[tile]));
      cells.of.push_back(cells.size + own.cell_of(tile));
    }
    limits::kCells.enforce(cells.size += own.cell_count());
  }
  const Box bounds = std::accumulate(domains.begin(), domains.end(), domains.front(), hull);
  return {bounds, std::move(tiles), std::move(cells), partition(bounds, domains).free};
}

}  // namespace

Mesh laid_out(Atlas atlas) {
  const int directions = atlas.charts.front().mesh().axes.directions();
  Mesh mesh;
  if (atlas.charts.size() == 1) {
    Chart& chart = atlas.charts.front();
    chart.shift.resize(directions);
    mesh.axes = chart.mesh().axes;
    mesh.tiling = chart.mesh().tiling;
  } else {
    set_shifts(atlas, directions);
    mesh.axes = joint_axes(atlas, directions);
    mesh.tiling = joint_tiling(atlas);
  }
  std::vector<Box> places(atlas.charts.size());
  std::ranges::transform(atlas.charts, places.begin(), [](const Chart& chart) {
    return chart.in_layout(chart.mesh().axes.bounds());
  });
  atlas.has_levels = std::ranges::any_of(atlas.charts, [](const Chart& chart) {
    const auto* levels = chart.mesh().smoothness.as_if<LevelSmoothness>();
    return levels != nullptr && levels->bases.size() > 1;
  });
  atlas.places = BoxIndex(std::move(places));
  mesh.smoothness = SeamSmoothness{std::make_shared<const Atlas>(std::move(atlas))};
  return mesh;
}

void lay_out_functions(const Matrix& combinations, SystemDraft& system) {
  const Atlas& atlas = *atlas_of(system.mesh);
  const bool is_single = atlas.charts.size() == 1;
  system.bsplines = is_single ? atlas.charts.front().system.bsplines()
                              : BSplineTable(system.mesh.axes.directions());
  // The patches share no B-spline, so each keeps the order of its own.
  std::vector<BSplineId> first_bspline;
  std::vector<PatchNumber> patch_of;
  for (const Chart& chart : atlas.charts) {
    patch_of.insert(patch_of.end(), chart.system.functions().size(), count(first_bspline));
    first_bspline.push_back(is_single ? 0 : system.bsplines.size());
    FactorMap moved(chart.system.bsplines(), system.bsplines, chart.knots);
    for (BSplineId id = 0; !is_single && id < chart.system.bsplines().size(); ++id) {
      moved.intern(id);
    }
  }
  Accumulator sum;
  for (FunctionId function = 0; function < combinations.rows.size(); ++function) {
    for (const auto& [member, coefficient] : combinations.rows[function]) {
      const Chart& chart = atlas.charts[patch_of[member]];
      for (const auto& [id, weight] : chart.system.functions()[member - chart.first_function]) {
        sum.add(first_bspline[patch_of[member]] + id, weight * coefficient);
      }
    }
    system.functions.append(sum.take());
  }
  for (FunctionId function = 0; function < count(system.origins); ++function) {
    system.origins[function].mother +=
        first_bspline[patch_of[combinations.rows[function].front().index]];
  }
}

}  // namespace splinecert
