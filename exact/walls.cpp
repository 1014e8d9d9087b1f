#include "exact/walls.hpp"

#include "exact/partition.hpp"

namespace splinecert {
namespace {

bool dominates(const Wall& a, const Wall& b) {
  return a.multiplicity >= b.multiplicity && contains(a.box, b.box);
}

/// Whether the two make up one wall.
bool line_up(const Wall& a, const Wall& b) {
  int differing = 0;
  for (Direction k = 0; k < a.box.size(); ++k) {
    differing += a.box[k] == b.box[k] ? 0 : 1;
  }
  return a.multiplicity == b.multiplicity && differing <= 1 && touches(a.box, b.box);
}

}  // namespace

void Walls::add(Wall wall) {
  const Direction k = normal_of(wall.box);
  const KnotId knot = wall.box[k].low;
  planes_[k].resize(std::max(count(planes_[k]), knot + 1));
  std::vector<Wall>& plane = planes_[k][knot];
  if (std::ranges::any_of(plane, [&](const Wall& old) { return dominates(old, wall); })) {
    return;
  }
  for (auto old = plane.begin(); old != plane.end();) {
    if (line_up(wall, *old) || dominates(wall, *old)) {
      wall.box = hull(wall.box, old->box);
      plane.erase(old);
      old = plane.begin();
    } else {
      ++old;
    }
  }
  plane.push_back(wall);
}

std::span<const Wall> Walls::in_plane(Direction k, KnotId knot) const {
  return knot < count(planes_[k]) ? planes_[k][knot] : std::span<const Wall>();
}

std::vector<Box> Walls::boxes(Direction k) const {
  std::vector<Box> result;
  for (const std::vector<Wall>& plane : planes_[k]) {
    for (const Wall& wall : plane) {
      result.push_back(wall.box);
    }
  }
  return result;
}

std::vector<Box> Walls::boxes() const {
  std::vector<Box> result;
  for (Direction k = 0; k < count(planes_); ++k) {
    const std::vector<Box> parallel = boxes(k);
    result.insert(result.end(), parallel.begin(), parallel.end());
  }
  return result;
}

int Walls::least(const Box& face) const {
  const Direction k = normal_of(face);
  const std::span<const Wall> plane = in_plane(k, face[k].low);
  int least = 0;
  for (const Wall& wall : plane) {
    if (contains(wall.box, face)) {
      least = std::max(least, wall.multiplicity);
    }
  }
  // Several walls together may cover it with more.
  for (;; ++least) {
    const auto is_higher = [&](const Wall& wall) {
      return wall.multiplicity > least && meets(wall.box, face);
    };
    if (std::ranges::count_if(plane, is_higher) < 2) {
      return least;
    }
    std::vector<Box> higher;
    for (const Wall& wall : plane) {
      if (is_higher(wall)) {
        higher.push_back(wall.box);
      }
    }
    if (!partition(face, higher).free.empty()) {
      return least;
    }
  }
}

int Walls::greatest(const Box& face) const {
  const Direction k = normal_of(face);
  int greatest = 0;
  for (const Wall& wall : in_plane(k, face[k].low)) {
    if (meets(wall.box, face)) {
      greatest = std::max(greatest, wall.multiplicity);
    }
  }
  return greatest;
}

Walls knot_walls(const BSplineTable& bsplines, Terms terms) {
  Walls walls(bsplines.directions());
  for (const Entry<Rational>& term : terms) {
    const Box support = bsplines.support(term.index);
    for (Direction k = 0; k < support.size(); ++k) {
      for (const KnotId knot : bsplines.knots(term.index, k)) {
        walls.add({.box = section(support, k, knot)});
      }
    }
  }
  return walls;
}

}  // namespace splinecert
