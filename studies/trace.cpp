#include "studies/trace.hpp"

#include "checker/independence.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/stepwise.hpp"
#include "dimension/growth.hpp"
#include "exact/linear_algebra.hpp"
#include "exact/partition.hpp"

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

  TraceStep step(const MeshRectangle& split) {
    so_far_.splits.push_back(split);
    const Wall wall{axes_.find(split.at), split.multiplicity};
    const std::optional<Growth> growth = growth_by(wall, refinement_.walls(), so_far_.degree);
    const std::vector<Wall> fresh = fresh_parts(wall);
    const StepwiseRefinement::Change change = refinement_.insert(wall);

    // The old span and the old space have none of the new jumps, so both grow by at least this.
    const Index least = jump_rank(fresh, change.added);
    const Stage before = stage_;
    stage_ = {refinement_.size(), before.rank + least, before.space_dimension + least};
    if (!fresh.empty() && (!growth || growth->most != least)) {
      stage_.space_dimension = dimension(*space_of(lr_mesh(so_far_)), primes_);
    }
    if (!stage_.is_independent() && !stage_.is_complete() && gain_nearby(change) != least) {
      stage_.rank = independence(*calculus_of(lr_bsplines(so_far_)), primes_).rank;
    }
    return {split.at, before, stage_, growth ? std::optional(growth->predicted) : std::nullopt,
            least};
  }

 private:
  /// For each multiplicity up to the wall's, the parts of it that have less so far.
  [[nodiscard]] std::vector<Wall> fresh_parts(const Wall& wall) const {
    const Direction k = normal_of(wall.box);
    std::vector<Wall> fresh;
    for (int multiplicity = 1; multiplicity <= wall.multiplicity; ++multiplicity) {
      std::vector<Box> covered;
      for (const Wall& old : refinement_.walls().in_plane(k, wall.box[k].low)) {
        if (old.multiplicity >= multiplicity) {
          covered.push_back(old.box);
        }
      }
      for (const Box& part : partition(wall.box, covered).free) {
        fresh.push_back({part, multiplicity});
      }
    }
    return fresh;
  }

  [[nodiscard]] Index jump_rank(std::span<const Wall> fresh, std::span<const BSplineId> ids) const {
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

  /// What the added functions add to the span of the old ones around them. To a larger span they
  /// add no more.
  [[nodiscard]] Index gain_nearby(const StepwiseRefinement::Change& change) const {
    std::vector<BSplineId> old = change.removed;
    for (const BSplineId id : change.removed) {
      std::ranges::copy(refinement_.meeting(refinement_.bsplines().support(id)),
                        std::back_inserter(old));
    }
    std::ranges::sort(old);
    old.erase(std::ranges::unique(old).begin(), old.end());
    std::erase_if(old, [&](BSplineId id) { return std::ranges::binary_search(change.added, id); });

    JumpCoordinates coordinates(axes_, refinement_.bsplines());
    Matrix matrix;
    const auto rank_with = [&](std::span<const BSplineId> ids) {
      for (const BSplineId id : ids) {
        coordinates.add(Vector{{id, 1}}, axes_.bounds());
        matrix.append(coordinates.take());
      }
      return rank(matrix, primes_);
    };
    const Index without = rank_with(old);
    return rank_with(change.added) - without;
  }

  LrDescription so_far_;
  Axes axes_;
  StepwiseRefinement refinement_;
  Primes primes_;
  Stage stage_;  ///< At first, of a tensor-product basis.
};

}  // namespace

std::vector<TraceStep> trace(const LrDescription& description, Primes primes) {
  Tracer tracer(description, primes);
  std::vector<TraceStep> steps;
  steps.reserve(description.splits.size());
  for (const MeshRectangle& split : description.splits) {
    steps.push_back(tracer.step(split));
  }
  return steps;
}

}  // namespace splinecert
