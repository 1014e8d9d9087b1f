// A binary space partition: a box is cut along a side of an obstacle, and each part goes on with
// the obstacles that meet it.
#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

struct Pending {
  Box box;
  Index candidates;  ///< Where, on a stack of obstacles, those begin that may meet it.
  Index end;
  Index above = kNone;  ///< The cut whose upper side it is.
};

struct Cut {
  Direction normal;
  KnotId knot;
  bool runs_across;
};

/// A side of an obstacle that is inside the piece. One that runs across the whole piece cuts no
/// other obstacle needlessly, so those go first; the median keeps the recursion shallow.
Cut choose_cut(const Box& piece, std::span<const Index> meeting, std::span<const Box> obstacles,
               std::vector<KnotId>& knots) {
  Cut best{};
  std::pair<bool, std::size_t> best_merit{false, 0};
  for (Direction k = 0; k < piece.size(); ++k) {
    bool across = false;
    knots.clear();
    for (const Index id : meeting) {
      for (const KnotId knot : {obstacles[id][k].low, obstacles[id][k].high}) {
        if (!piece[k].surrounds(knot)) {
          continue;
        }
        bool runs_across = true;
        for (Direction other = 0; other < piece.size(); ++other) {
          runs_across = runs_across && (other == k || obstacles[id][other].contains(piece[other]));
        }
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
      best = {.normal = k, .knot = *median, .runs_across = across};
      best_merit = merit;
    }
  }
  return best;
}

}  // namespace

Partition partition(const Box& box, std::span<const Box> obstacles) {
  Partition result;
  std::vector<KnotId> knots;
  std::vector<Index> stack = all_indices(count(obstacles));
  for (std::vector<Pending> pending{{box, 0, count(stack)}}; !pending.empty();) {
    const auto [piece, candidates, begin, above] = pending.back();
    pending.pop_back();
    if (above != kNone) {
      result.tree.begin_above(above);
    }
    stack.resize(begin);
    for (Index at = candidates; at < begin; ++at) {
      // Where the box is thin, an obstacle need only reach its plane.
      if (const Index id = stack[at];
          std::ranges::equal(piece, obstacles[id], [](Interval own, Interval other) {
            return own.is_point() ? other.contains(own) : other.meets(own);
          })) {
        stack.push_back(id);
      }
    }
    const std::span<const Index> meeting = std::span(stack).subspan(begin);
    if (meeting.empty()) {
      result.tree.add_piece({.is_covered = false, .number = count(result.free)});
      result.free.push_back(piece);
    } else if (std::ranges::any_of(
                   meeting, [&, &own = piece](Index id) { return contains(obstacles[id], own); })) {
      result.tree.add_piece({.is_covered = true, .number = count(result.covered)});
      result.covered.push_back(piece);
    } else {
      const auto [normal, knot, runs_across] = choose_cut(piece, meeting, obstacles, knots);
      if (!runs_across) {
        result.seams.push_back(section(piece, normal, knot));
      }
      pending.insert(pending.end(), 2, {piece, begin, count(stack)});
      pending.end()[-1].box[normal].high = pending.end()[-2].box[normal].low = knot;
      pending.end()[-2].above = result.tree.add_cut(normal, knot);
    }
    limits::kCells.enforce(count(result.free) + count(result.covered));
  }
  return result;
}

std::vector<Box> merged(std::vector<Box> boxes) {
  for (Direction k = 0; !boxes.empty() && k < boxes.front().size(); ++k) {
    std::vector<Index> keys;
    for (const Box& box : boxes) {
      keys.push_back(box[k].low);
      for (Direction other = 0; other < box.size(); ++other) {
        if (other != k) {
          keys.insert(keys.end(), {box[other].low, box[other].high});
        }
      }
    }
    std::vector<Box> runs;
    for (const Index i : tuple_order(keys, (2 * boxes.front().size()) - 1)) {
      if (!runs.empty() && runs.back()[k].touches(boxes[i][k]) &&
          section(runs.back(), k, 0) == section(boxes[i], k, 0)) {
        runs.back() = hull(runs.back(), boxes[i]);
      } else {
        runs.push_back(boxes[i]);
      }
    }
    boxes = std::move(runs);
  }
  return boxes;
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
