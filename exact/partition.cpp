#include "exact/partition.hpp"

namespace splinecert {
namespace {

struct Pending {
  Box box;
  std::vector<Index> obstacles;  ///< Those that meet it.
};

struct Cut {
  Direction normal;
  KnotId knot;
};

/// A side of an obstacle that is inside the piece. One that runs across the whole piece cuts no
/// other obstacle needlessly, so those go first; the median keeps the recursion shallow.
Cut choose_cut(const Pending& piece, std::span<const Box> obstacles, std::vector<KnotId>& knots) {
  Cut best{};
  std::pair<bool, std::size_t> best_merit{false, 0};
  for (Direction k = 0; k < piece.box.size(); ++k) {
    bool across = false;
    knots.clear();
    for (const Index id : piece.obstacles) {
      for (const KnotId knot : {obstacles[id][k].low, obstacles[id][k].high}) {
        if (!piece.box[k].surrounds(knot)) {
          continue;
        }
        const bool runs_across = contains(obstacles[id], section(piece.box, k, knot));
        if (runs_across && !std::exchange(across, true)) {
          knots.clear();
        }
        if (runs_across == across) {
          knots.push_back(knot);
        }
      }
    }
    if (const std::pair merit{across, knots.size()}; merit > best_merit) {
      const auto median = knots.begin() + (count(knots) / 2);
      std::ranges::nth_element(knots, median);
      best = {.normal = k, .knot = *median};
      best_merit = merit;
    }
  }
  return best;
}

}  // namespace

Partition partition(const Box& box, std::span<const Box> obstacles) {
  // Where the box is thin, an obstacle need only reach its plane.
  const auto piece_of = [&](const Box& part, std::vector<Index> candidates) {
    std::erase_if(candidates, [&](Index id) {
      return !std::ranges::equal(part, obstacles[id], [](Interval own, Interval other) {
        return own.is_point() ? other.contains(own) : other.meets(own);
      });
    });
    return Pending{part, std::move(candidates)};
  };

  Partition result;
  std::vector<KnotId> knots;
  std::vector<Pending> pending;
  pending.push_back(piece_of(box, all_indices(count(obstacles))));
  while (!pending.empty()) {
    Pending piece = std::move(pending.back());
    pending.pop_back();
    if (piece.obstacles.empty()) {
      result.free.push_back(piece.box);
    } else if (std::ranges::any_of(piece.obstacles,
                                   [&](Index id) { return contains(obstacles[id], piece.box); })) {
      result.covered.push_back(piece.box);
    } else {
      const auto [normal, knot] = choose_cut(piece, obstacles, knots);
      Box below = piece.box;
      Box above = piece.box;
      below[normal].high = above[normal].low = knot;
      pending.push_back(piece_of(above, piece.obstacles));
      pending.push_back(piece_of(below, std::move(piece.obstacles)));
    }
    limits::kCells.enforce(count(result.free) + count(result.covered));
  }
  return result;
}

Classes touching_components(std::span<const Box> boxes) {
  DisjointSets sets(count(boxes));
  for (Index a = 0; a < count(boxes); ++a) {
    for (Index b = 0; b < a; ++b) {
      if (touches(boxes[a], boxes[b])) {
        sets.unite(a, b);
      }
    }
  }
  return sets.classes();
}

Classes components(const BoxIndex& boxes, const std::function<bool(const Box&)>& joins) {
  DisjointSets sets(boxes.size());
  for (Index id = 0; id < boxes.size(); ++id) {
    boxes.for_each_touching(boxes[id], [&](Index other) {
      if (other < id && joins(intersection(boxes[id], boxes[other]))) {
        sets.unite(id, other);
      }
    });
  }
  return sets.classes();
}

}  // namespace splinecert
