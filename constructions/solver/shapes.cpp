// A box that no edge of a polygon crosses is inside or outside as a whole, so the domain is halved
// only along the edges. In a single cell, the edges leave trapezoids, and a point of each is tried.
// That an edge crosses a cell is not enough, since two edges may coincide.
#include "constructions/solver/shapes.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace splinecert {
namespace {

/// The spans of an axis that share more than a point with the interval, or that hold it. It may
/// reach one beyond each end.
Interval spans_under(std::span<const Rational> axis, const Rational& low, const Rational& high) {
  return {static_cast<KnotId>(std::ranges::upper_bound(axis, low) - axis.begin()) - 1,
          static_cast<KnotId>(std::ranges::lower_bound(axis, high) - axis.begin())};
}

struct PolygonEdge {
  ParameterInterval x;
  ParameterInterval y;
  Rational slope;  ///< Unless it is vertical.
  Rational intercept;
  Index ring;

  [[nodiscard]] bool is_vertical() const { return x.low == x.high; }
  [[nodiscard]] Rational height_at(const Rational& at) const { return intercept + slope * at; }

  /// Whether it has a point in the interior of the box.
  [[nodiscard]] bool crosses(const ParameterBox& box) const {
    if (x.high <= box[0].low || box[0].high <= x.low || y.high <= box[1].low ||
        box[1].high <= y.low) {
      return false;
    }
    const bool rises = slope.sign() >= 0;
    return is_vertical() || (height_at(rises ? box[0].low : box[0].high) < box[1].high &&
                             height_at(rises ? box[0].high : box[0].low) > box[1].low);
  }
};

class PolygonCover {
 public:
  PolygonCover(const Polygon& polygon, const Axes& axes) : axes_(axes) {
    std::vector<Box> places;
    for (Index ring = 0; ring < count(polygon); ++ring) {
      for (Index i = 0; i < count(polygon[ring]); ++i) {
        const ParameterPoint& a = polygon[ring][i];
        const ParameterPoint& b = polygon[ring][(i + 1) % count(polygon[ring])];
        const Rational slope = a[0] == b[0] ? 0 : (b[1] - a[1]) / (b[0] - a[0]);
        const PolygonEdge& edge =
            edges_.emplace_back(PolygonEdge{{std::min(a[0], b[0]), std::max(a[0], b[0])},
                                            {std::min(a[1], b[1]), std::max(a[1], b[1])},
                                            slope,
                                            a[1] - slope * a[0],
                                            ring});
        places.push_back({spans_under(axes[0], edge.x.low, edge.x.high),
                          spans_under(axes[1], edge.y.low, edge.y.high)});
      }
    }
    places_ = BoxIndex(std::move(places));
  }

  void add_to(const Box& bounds, std::vector<Box>& cover) const {
    divide(bounds, all_indices(count(edges_)), cover);
  }

 private:
  void divide(const Box& box, std::vector<Index> near, std::vector<Box>& cover) const {
    watch_the_time();
    const ParameterBox values = axes_.value_of(box);
    std::erase_if(near, [&](Index edge) {
      return !touches(places_[edge], box) || !edges_[edge].crosses(values);
    });
    const Direction k = box[0].high - box[0].low >= box[1].high - box[1].low ? 0 : 1;
    if (near.empty() || box[k].high == box[k].low + 1) {
      if (has_inner_point(values, near)) {
        cover.push_back(box);
      }
      return;
    }
    std::array halves{box, box};
    halves[0][k].high = halves[1][k].low = (box[k].low + box[k].high) / 2;
    divide(halves[0], near, cover);
    divide(halves[1], std::move(near), cover);
  }

  /// Between two of these, the edges within the box neither end nor cross.
  [[nodiscard]] KnotValues slab_ends(const ParameterBox& box, std::span<const Index> near) const {
    KnotValues ends{box[0].low, box[0].high};
    const auto add = [&](const Rational& at) {
      ends.push_back(std::clamp(at, box[0].low, box[0].high));
    };
    for (Index i = 0; i < count(near); ++i) {
      watch_the_time();
      const PolygonEdge& edge = edges_[near[i]];
      add(edge.x.low);
      add(edge.x.high);
      if (!edge.slope.is_zero()) {
        add((box[1].low - edge.intercept) / edge.slope);
        add((box[1].high - edge.intercept) / edge.slope);
      }
      for (const Index earlier : near.first(i)) {
        if (const PolygonEdge& other = edges_[earlier];
            other.x.low < edge.x.high && edge.x.low < other.x.high && other.slope != edge.slope) {
          add((other.intercept - edge.intercept) / (edge.slope - other.slope));
        }
      }
    }
    sort_unique(ends);
    return ends;
  }

  [[nodiscard]] bool has_inner_point(const ParameterBox& box, std::span<const Index> near) const {
    const KnotValues ends = slab_ends(box, near);
    for (Index slab = 0; slab + 1 < count(ends); ++slab) {
      const Rational x = (ends[slab] + ends[slab + 1]) / 2;
      KnotValues heights{box[1].low, box[1].high};
      for (const Index edge : near) {
        if (edges_[edge].x.low < x && x < edges_[edge].x.high) {
          heights.push_back(std::clamp(edges_[edge].height_at(x), box[1].low, box[1].high));
        }
      }
      sort_unique(heights);
      for (Index i = 0; i + 1 < count(heights); ++i) {
        if (is_inside(x, (heights[i] + heights[i + 1]) / 2)) {
          return true;
        }
      }
    }
    return false;
  }

  /// Of a point on no edge, by the edges of each ring that pass below it.
  [[nodiscard]] bool is_inside(const Rational& x, const Rational& y) const {
    std::vector<Index> odd;
    places_.for_each_touching({spans_under(axes_[0], x, x), {-1, axes_.find(1, y)}}, [&](Index i) {
      if (const PolygonEdge& edge = edges_[i]; edge.x.low <= x && x < edge.x.high &&
                                               (edge.y.high < y || edge.height_at(x) < y) &&
                                               std::erase(odd, edge.ring) == 0) {
        odd.push_back(edge.ring);
      }
    });
    return odd == std::vector{0};
  }

  const Axes& axes_;
  std::vector<PolygonEdge> edges_;
  BoxIndex places_;  ///< By edge.
};

}  // namespace

std::vector<Box> grid_cells_meeting(const TrimDescription& shapes, const Axes& axes,
                                    const Box& bounds) {
  std::vector<Box> cover;
  for (const auto& [box, where] : shapes.boxes) {
    if (count(box) != bounds.size()) {
      throw InputError({where,
                        fmt::format("this box has {} directions, but the patch has {}", box.size(),
                                    bounds.size()),
                        "give an interval [low, high] for each"});
    }
    Box cells;
    for (const auto& [low, high] : box) {
      cells.push_back(low < high ? spans_under(axes[cells.size()], low, high) : Interval());
    }
    if (index_count(intersection(cells, bounds)) > 0) {
      cover.push_back(intersection(cells, bounds));
    }
  }
  if (!shapes.polygons.empty() && bounds.size() != 2) {
    throw InputError(
        {shapes.where,
         fmt::format("a polygon needs 2 directions, but the patch has {}", bounds.size()),
         "trim it by boxes"});
  }
  for (const Polygon& polygon : shapes.polygons) {
    PolygonCover(polygon, axes).add_to(bounds, cover);
  }
  return cover;
}

}  // namespace splinecert
