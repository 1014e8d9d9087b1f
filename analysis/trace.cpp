// After each split, the growth of the rank and of the dimension is bounded from both sides by the
// jumps that the split newly allows (Dokken, Lyche, Pettersen 2013, Theorems 5.5 and 5.10).
#include "analysis/trace.hpp"

#include "analysis/analysis.hpp"
#include "checker/properties/independence.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/stepwise.hpp"
#include "dimension/growth.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

class Tracer {
 public:
  Tracer(const LrDescription& description, Primes primes)
      : so_far_{description.degree, description.knots},
        axes_(lr_mesh(description).axes),
        refinement_(description, axes_),
        primes_(primes),
        stage_{refinement_.size(), refinement_.size(), refinement_.size()} {}

  TraceStep step(const PlacedRectangle& split) {
    so_far_.splits.push_back(split);
    const MeshRectangle rectangle{axes_.find(split.at), split.multiplicity};
    const std::optional<Growth> growth =
        growth_by(rectangle, refinement_.rectangles(), so_far_.degree);
    const std::vector<MeshRectangle> fresh = fresh_parts(rectangle);
    const StepwiseRefinement::Change change = refinement_.insert(rectangle);

    // The old span and the old space have none of the new jumps, so both grow by at least this.
    const Index least = jump_rank(fresh, change.added);
    const Stage before = stage_;
    stage_ = {refinement_.size(), before.rank + least, before.space_dimension + least};
    if (!fresh.empty()) {
      const Index most = growth ? growth->most : most_growth_in_volume(rectangle, least);
      stage_.space_dimension = most == least || grows_nearby(rectangle, most)
                                   ? before.space_dimension + most
                                   : dimension_of(lr_mesh(so_far_), primes_);
    }
    if (!stage_.is_independent() && !stage_.is_complete()) {
      const std::optional<Index> gained = gain_nearby(rectangle, change, least);
      stage_.rank = gained ? before.rank + *gained
                           : independence_of(System(lr_bsplines(so_far_)), primes_).rank;
    }
    earlier_rectangles_.add(rectangle);
    return {split.at, before, stage_, growth ? std::optional(growth->predicted) : std::nullopt,
            least};
  }

 private:
  /// For each multiplicity up to the mesh-rectangle's, the parts of it that have less so far.
  [[nodiscard]] std::vector<MeshRectangle> fresh_parts(const MeshRectangle& rectangle) const {
    const Direction k = normal_of(rectangle.box);
    std::vector<MeshRectangle> fresh;
    for (int multiplicity = 1; multiplicity <= rectangle.multiplicity; ++multiplicity) {
      std::vector<Box> covered;
      for (const MeshRectangle& old : refinement_.rectangles().in_plane(k, rectangle.box[k].low)) {
        if (old.multiplicity >= multiplicity) {
          covered.push_back(old.box);
        }
      }
      for (const Box& part : partition(rectangle.box, covered).free) {
        fresh.push_back({part, multiplicity});
      }
    }
    return fresh;
  }

  [[nodiscard]] Index jump_rank(std::span<const MeshRectangle> fresh,
                                std::span<const BSplineId> ids) const {
    JumpCoordinates coordinates(axes_, refinement_.bsplines());
    TupleTable columns;
    Matrix matrix;
    for (const BSplineId id : ids) {
      Vector row;
      for (Index part = 0; part < count(fresh); ++part) {
        Box slab = fresh[part].box;
        const Direction k = normal_of(slab);
        const TruncatedPower jump{slab[k].low, so_far_.degree[k] + 1 - fresh[part].multiplicity};
        slab[k] = axes_.bounds()[k];
        coordinates.add(Vector{{id, 1}}, slab);
        for (const auto& [column, value] : coordinates.take()) {
          if (coordinates.powers(column)[k] == jump.code()) {
            row.push_back({columns.intern(std::array{part, column}), value});
          }
        }
      }
      std::ranges::sort(row, {}, &Entry<Rational>::index);
      matrix.append(row);
    }
    return rank(matrix, primes_);
  }

  /// Whether `suffices` holds for one of the ever larger windows around a box, short of the domain.
  [[nodiscard]] bool in_some_window(const Box& box,
                                    const std::function<bool(const Box&)>& suffices) const {
    for (Index margin = 2;; margin *= 2) {
      Box window = box;
      for (Interval& side : window) {
        side = {side.low - margin, side.high + margin};
      }
      window = intersection(window, axes_.bounds());
      if (2 * index_count(window) > index_count(axes_.bounds())) {
        return false;
      }
      if (suffices(window)) {
        return true;
      }
    }
  }

  /// From the first window in which the bound is sharp, or else from the whole plane.
  [[nodiscard]] Index most_growth_in_volume(const MeshRectangle& rectangle, Index least) const {
    const auto most_in = [&](const Box& window) {
      return most_growth_in_plane(window, rectangle, earlier_rectangles_, so_far_.degree, axes_,
                                  primes_);
    };
    const auto is_sharp = [&](const Box& window) { return most_in(window) == least; };
    return is_sharp(rectangle.box) || in_some_window(rectangle.box, is_sharp)
               ? least
               : most_in(axes_.bounds());
  }

  [[nodiscard]] bool grows_nearby(const MeshRectangle& rectangle, Index growth) const {
    return axes_.directions() > 1 && in_some_window(rectangle.box, [&](const Box& window) {
             return growth_within(window, rectangle, earlier_rectangles_, so_far_.degree, axes_,
                                  primes_) == growth;
           });
  }

  /// The functions that touch the window, and that the change leaves as they are.
  [[nodiscard]] std::vector<BSplineId> kept(const StepwiseRefinement::Change& change,
                                            const Box& window) const {
    std::vector<BSplineId> ids = refinement_.touching(window);
    std::erase_if(ids, [&](BSplineId id) { return std::ranges::binary_search(change.added, id); });
    return ids;
  }

  /// What `added` adds to the rank of `base`, all cut to the window.
  [[nodiscard]] Index gain(std::span<const BSplineId> base, std::span<const BSplineId> added,
                           const Box& window) const {
    JumpCoordinates coordinates(axes_, refinement_.bsplines());
    Matrix matrix;
    const auto rank_with = [&](std::span<const BSplineId> ids) {
      for (const BSplineId id : ids) {
        coordinates.add(Vector{{id, 1}}, window, UpperSides::kOmit);
        matrix.append(coordinates.take());
      }
      return rank(matrix, primes_);
    };
    const Index without = rank_with(base);
    return rank_with(added) - without;
  }

  /// The gain in rank, which is at least `least`, if the functions near the mesh-rectangle settle
  /// it.
  [[nodiscard]] std::optional<Index> gain_nearby(const MeshRectangle& rectangle,
                                                 const StepwiseRefinement::Change& change,
                                                 Index least) const {
    Index most = count(change.added);
    const auto settles = [&](const Box& window) {
      // The new functions add no more to all old ones than to some.
      std::vector<BSplineId> near = kept(change, window);
      std::vector<BSplineId> old = near;
      std::ranges::copy(change.removed, std::back_inserter(old));
      most = gain(old, change.added, axes_.bounds());
      // No others live in the window, and each removed one takes at most 1 away.
      return most == least || most == gain(near, change.added, window) - count(change.removed);
    };
    return most == least || in_some_window(rectangle.box, settles) ? std::optional(most)
                                                                   : std::nullopt;
  }

  LrDescription so_far_;
  Axes axes_;
  StepwiseRefinement refinement_;
  MeshRectangles earlier_rectangles_ = refinement_.rectangles();  ///< Without the split under way.
  Primes primes_;
  Stage stage_;  ///< At first, of a tensor-product basis.
};

}  // namespace

std::vector<TraceStep> trace(const LrDescription& description, Primes primes) {
  Tracer tracer(description, primes);
  std::vector<TraceStep> steps;
  steps.reserve(description.splits.size());
  for (const PlacedRectangle& split : description.splits) {
    steps.push_back(tracer.step(split));
  }
  return steps;
}

}  // namespace splinecert
