#include "exact/meshes/mesh_rectangles.hpp"

#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

/// Whether `a` can stand for both, once it is as large as their hull.
bool absorbs(const MeshRectangle& a, const MeshRectangle& b) {
  return a.multiplicity == b.multiplicity ? is_union_a_box(a.box, b.box) : dominates(a, b);
}

}  // namespace

void MeshRectangles::add(MeshRectangle rectangle) {
  const Direction k = normal_of(rectangle.box);
  const KnotId knot = rectangle.box[k].low;
  planes_[k].resize(std::max(count(planes_[k]), knot + 1));

  if (std::ranges::any_of(near(k, rectangle.box),
                          [&](const MeshRectangle& old) { return dominates(old, rectangle); })) {
    return;
  }
  auto& [rectangles, reach, highest] = planes_[k][knot];
  highest = std::max(highest, rectangle.multiplicity);
  for (auto old = rectangles.begin(); old != rectangles.end();) {
    if (absorbs(rectangle, *old)) {
      rectangle.box = hull(rectangle.box, old->box);
      rectangles.erase(old);
      old = rectangles.begin();
    } else {
      ++old;
    }
  }
  const auto start = [t = along(k)](const MeshRectangle& own) { return own.box[t].low; };
  rectangles.insert(std::ranges::upper_bound(rectangles, start(rectangle), {}, start), rectangle);

  reach.clear();
  Index longest = 0;
  Interval stretch = rectangles.front().box[along(k)];
  for (const MeshRectangle& own : rectangles) {
    const Interval side = own.box[along(k)];
    stretch =
        side.low > stretch.high ? side : Interval{stretch.low, std::max(stretch.high, side.high)};
    reach.push_back(stretch.high);
    longest = std::max(longest, stretch.high - stretch.low);
  }
  note_stretch(k, knot, longest);
}

void MeshRectangles::with(const MeshRectangle& rectangle, const std::function<void()>& work) {
  const Direction k = normal_of(rectangle.box);
  const KnotId knot = rectangle.box[k].low;
  Plane before = knot < count(planes_[k]) ? planes_[k][knot] : Plane();
  std::vector<Index>& tree = longest_[k];
  const Index longest = knot < count(tree) / 2 ? tree[(count(tree) / 2) + knot] : kNone;
  add(rectangle);
  work();
  planes_[k][knot] = std::move(before);
  Index node = (count(tree) / 2) + knot;
  tree[node] = longest;
  for (node /= 2; node > 0; node /= 2) {
    tree[node] = std::max(tree[2 * node], tree[(2 * node) + 1]);
  }
}

void MeshRectangles::note_stretch(Direction k, KnotId knot, Index length) {
  std::vector<Index>& tree = longest_[k];
  if (knot >= count(tree) / 2) {
    const auto leaves = static_cast<Index>(std::bit_ceil(static_cast<unsigned>(knot + 1)));
    std::vector<Index> larger(2 * leaves, kNone);
    std::ranges::copy(std::span(tree).last(tree.size() / 2), larger.begin() + leaves);
    for (Index node = leaves - 1; node > 0; --node) {
      larger[node] = std::max(larger[2 * node], larger[(2 * node) + 1]);
    }
    tree = std::move(larger);
  }
  for (Index node = (count(tree) / 2) + knot; node > 0; node /= 2) {
    tree[node] = std::max(tree[node], length);
  }
}

std::span<const MeshRectangle> MeshRectangles::in_plane(Direction k, KnotId knot) const {
  return knot < count(planes_[k]) ? planes_[k][knot].rectangles : std::span<const MeshRectangle>();
}

std::span<const MeshRectangle> MeshRectangles::near(Direction k, const Box& box) const {
  if (box[k].low >= count(planes_[k])) {
    return {};
  }
  const auto& [rectangles, reach, highest] = planes_[k][box[k].low];
  const Direction t = along(k);
  const auto first =
      rectangles.begin() + (std::ranges::lower_bound(reach, box[t].low) - reach.begin());
  return {first, std::find_if(first, rectangles.end(), [&](const MeshRectangle& rectangle) {
            return rectangle.box[t].low > box[t].high;
          })};
}

std::vector<Box> MeshRectangles::boxes(Direction k) const {
  std::vector<Box> result;
  for (const Plane& plane : planes_[k]) {
    for (const MeshRectangle& rectangle : plane.rectangles) {
      result.push_back(rectangle.box);
    }
  }
  return result;
}

std::vector<Box> MeshRectangles::boxes() const {
  std::vector<Box> result;
  for (Direction k = 0; k < count(planes_); ++k) {
    const std::vector<Box> parallel = boxes(k);
    result.insert(result.end(), parallel.begin(), parallel.end());
  }
  return result;
}

namespace {

/// Whether their areas, in knot spans, show that they cannot cover the face.
bool are_too_small(std::span<const Box> rectangles, const Box& face) {
  const auto area = [k = normal_of(face)](Box box) {
    box[k] = {0, 1};
    return index_count(box);
  };
  std::int64_t left = area(face);
  for (const Box& rectangle : rectangles) {
    left -= std::min(left, area(intersection(rectangle, face)));
  }
  return left > 0;
}

}  // namespace

int MeshRectangles::least(const Box& face) const {
  const Direction k = normal_of(face);
  const std::span<const MeshRectangle> plane = near(k, face);
  int least = 0;
  for (const MeshRectangle& rectangle : plane) {
    if (contains(rectangle.box, face)) {
      least = std::max(least, rectangle.multiplicity);
    }
  }
  if (plane.size() < 2) {
    return least;
  }
  // Several mesh-rectangles together may cover it with more.
  for (;; ++least) {
    const auto is_higher = [&](const MeshRectangle& rectangle) {
      return rectangle.multiplicity > least && meets(rectangle.box, face);
    };
    if (std::ranges::count_if(plane, is_higher) < 2) {
      return least;
    }
    std::vector<Box> higher;
    for (const MeshRectangle& rectangle : plane) {
      if (is_higher(rectangle)) {
        higher.push_back(rectangle.box);
      }
    }
    if (are_too_small(higher, face) || !partition(face, higher).free.empty()) {
      return least;
    }
  }
}

int MeshRectangles::greatest(const Box& face) const {
  const Direction k = normal_of(face);
  int greatest = 0;
  for (const MeshRectangle& rectangle : near(k, face)) {
    if (meets(rectangle.box, face)) {
      greatest = std::max(greatest, rectangle.multiplicity);
    }
  }
  return greatest;
}

MeshRectangles knot_rectangles(const BSplineTable& bsplines, Terms terms) {
  MeshRectangles rectangles(bsplines.directions());
  for (const Entry<Rational>& term : terms) {
    const Box support = bsplines.support(term.index);
    for (Direction k = 0; k < support.size(); ++k) {
      for (const KnotId knot : bsplines.knots(term.index, k)) {
        rectangles.add({.box = section(support, k, knot)});
      }
    }
  }
  return rectangles;
}

}  // namespace splinecert
