#include "dimension/growth.hpp"

#include "dimension/box_mesh_space.hpp"
#include "dimension/space.hpp"
#include "dimension/vertices.hpp"
#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

/// The connected parts of a union of intervals.
std::vector<Interval> merged(std::vector<Interval> intervals) {
  std::ranges::sort(intervals, {}, &Interval::low);
  std::vector<Interval> parts;
  for (const Interval interval : intervals) {
    if (!parts.empty() && parts.back().touches(interval)) {
      parts.back().high = std::max(parts.back().high, interval.high);
    } else {
      parts.push_back(interval);
    }
  }
  return parts;
}

/// The splines that a jump across a plane can be, within a window. They have one direction less,
/// and count knots from the window's lower corner.
class JumpSplines {
 public:
  JumpSplines(const Box& window, Direction normal, const MeshRectangles& rectangles,
              const Degree& degree, const Axes& axes)
      : window_(window), normal_(normal) {
    std::vector<KnotValues> values;
    for (Direction k = 0; k < window.size(); ++k) {
      if (k == normal) {
        continue;
      }
      degree_.push_back(degree[k]);
      // One knot more keeps each side of a region within the bounds.
      values.emplace_back(axes[k].begin() + window[k].low, axes[k].begin() + window[k].high + 1)
          .push_back(axes[k][window[k].high] + 1);
      for (KnotId knot = window[k].low; knot <= window[k].high; ++knot) {
        for (const auto& [box, multiplicity] : rectangles.near(k, section(window, k, knot))) {
          add_line(box, multiplicity);
        }
      }
    }
    axes_ = Axes(std::move(values));
  }

  /// Lets them do anything where this part of the plane leaves the window.
  void set_free(const Box& part) {
    for (Direction k = 0; k < window_.size(); ++k) {
      const int order = k == normal_ ? 0 : degree_[k < normal_ ? k : k - 1] + 1;
      if (part[k].low < window_[k].low) {
        add_line(intersection(part, section(window_, k, window_[k].low)), order);
      }
      if (part[k].high > window_[k].high) {
        add_line(intersection(part, section(window_, k, window_[k].high)), order);
      }
    }
  }

  /// Of those that vanish outside these parts of the plane.
  [[nodiscard]] Index dimension_on(std::span<const Box> parts, Primes primes) const {
    std::vector<Box> region;
    MeshRectangles within(degree_.size());
    for (const Box& part : parts) {
      if (!meets(part, window_)) {
        continue;
      }
      const Box& box = region.emplace_back(projected(part));
      for (const auto& [line, multiplicity] : lines_) {
        if (touches(line, box) && codimension(intersection(line, box)) == 1) {
          within.add({intersection(line, box), multiplicity});
        }
      }
    }
    if (region.empty()) {
      return 0;
    }
    Partition cells = partition(axes_.bounds(), region);
    const Mesh mesh{axes_, Tiling(axes_.bounds(), std::move(cells.covered), std::move(cells.free)),
                    BoxMeshSmoothness{degree_, std::move(within)}};
    return dimension(*box_mesh_space(mesh), primes);
  }

 private:
  /// Of a box that touches the window.
  [[nodiscard]] Box projected(const Box& box) const {
    Box result;
    for (Direction k = 0; k < box.size(); ++k) {
      if (const Interval side = intersection(box[k], window_[k]); k != normal_) {
        result.push_back({side.low - window_[k].low, side.high - window_[k].low});
      }
    }
    return result;
  }

  /// A jump is as rough as the rougher side of the plane, so touching that is enough.
  void add_line(const Box& box, int multiplicity) {
    const bool exists =
        std::ranges::all_of(box, [](Interval side) { return side.low <= side.high; });
    if (exists && touches(box, window_) && codimension(projected(box)) == 1) {
      lines_.push_back({projected(box), multiplicity});
    }
  }

  Box window_;  ///< Within the plane.
  Direction normal_;
  Degree degree_;
  Axes axes_;
  std::vector<MeshRectangle> lines_;
};

}  // namespace

std::optional<Growth> growth_by(const MeshRectangle& rectangle, const MeshRectangles& rectangles,
                                const Degree& degree) {
  if (degree.size() == 1) {
    const Index rise = std::max(rectangle.multiplicity - rectangles.least(rectangle.box), 0);
    return Growth{rise, rise};
  }
  if (degree.size() > 2) {
    return std::nullopt;
  }
  const Direction k = normal_of(rectangle.box);
  const Direction along = 1 - k;
  // The number of B-splines on a segment, or minus the number of knots that the first one lacks.
  const auto surplus = [&](Interval segment) {
    Index knots = 0;
    for (KnotId knot = segment.low; knot <= segment.high; ++knot) {
      knots += multiplicity_around(rectangles, along, section(rectangle.box, along, knot));
    }
    return knots - degree[along] - 1;
  };

  Growth growth{0, 0};
  for (int multiplicity = 1; multiplicity <= rectangle.multiplicity; ++multiplicity) {
    std::vector<Interval> segments;
    for (const MeshRectangle& old : rectangles.in_plane(k, rectangle.box[k].low)) {
      if (old.multiplicity >= multiplicity) {
        segments.push_back(old.box[along]);
      }
    }
    Interval joined = rectangle.box[along];
    for (const Interval segment : merged(std::move(segments))) {
      if (segment.touches(rectangle.box[along])) {
        joined = {std::min(joined.low, segment.low), std::max(joined.high, segment.high)};
        const Index before = surplus(segment);
        growth = {growth.predicted - before, growth.most - std::max(before, 0)};
      }
    }
    const Index after = surplus(joined);
    growth = {growth.predicted + after, growth.most + std::max(after, 0)};
  }
  return growth;
}

// The jumps of each order that is newly allowed, less those that vanish on the new part.
Index most_growth_in_plane(const Box& window, const MeshRectangle& rectangle,
                           const MeshRectangles& rectangles, const Degree& degree, const Axes& axes,
                           Primes primes) {
  const Direction k = normal_of(rectangle.box);
  const Box in_plane = section(window, k, rectangle.box[k].low);
  Index most = 0;
  for (int multiplicity = 1; multiplicity <= rectangle.multiplicity; ++multiplicity) {
    JumpSplines jumps(in_plane, k, rectangles, degree, axes);
    std::vector<Box> allowed;
    for (const MeshRectangle& old : rectangles.near(k, in_plane)) {
      if (old.multiplicity >= multiplicity && touches(old.box, in_plane)) {
        jumps.set_free(allowed.emplace_back(old.box));
      }
    }
    most -= jumps.dimension_on(allowed, primes);
    allowed.push_back(rectangle.box);
    most += jumps.dimension_on(allowed, primes);
  }
  return most;
}

Index growth_within(const Box& window, const MeshRectangle& rectangle,
                    const MeshRectangles& rectangles, const Degree& degree, const Axes& axes,
                    Primes primes) {
  // With no mesh-rectangle outside the window, a spline is zero there.
  MeshRectangles inside(degree.size());
  for (Direction k = 0; k < window.size(); ++k) {
    for (KnotId knot = window[k].low; knot <= window[k].high; ++knot) {
      for (const auto& [box, multiplicity] : rectangles.in_plane(k, knot)) {
        if (meets(box, section(window, k, knot))) {
          inside.add({intersection(box, window), multiplicity});
        }
      }
    }
  }
  const auto dimension_now = [&] {
    const Mesh mesh{axes, Tiling(axes.bounds(), {axes.bounds()}),
                    BoxMeshSmoothness{degree, inside}};
    return dimension(*box_mesh_space(mesh), primes);
  };
  const Index before = dimension_now();
  inside.add(rectangle);
  return dimension_now() - before;
}

}  // namespace splinecert
