// After each split, only the B-splines that it touches are looked at. They are found in a few box
// trees of doubling size.
#include "constructions/lr/stepwise.hpp"

#include <unordered_set>

#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/splitting.hpp"

namespace splinecert {

StepwiseRefinement::StepwiseRefinement(const LrDescription& description, const Axes& axes)
    : bsplines_(axes.directions()),
      rectangles_(tensor_rectangles(starting_basis(description, axes))) {
  const TensorBasis start = starting_basis(description, axes);
  Box range;
  for (Direction k = 0; k < axes.directions(); ++k) {
    range.push_back({0, start[k].size()});
  }
  for_each_index(range, [&](const MultiIndex& index) { bsplines_.intern(start, index); });
  size_ = bsplines_.size();
  is_present_.assign(size_, true);
  file(all_indices(size_));
}

StepwiseRefinement::StepwiseRefinement(const System& system)
    : bsplines_(system.bsplines()),
      rectangles_(system.mesh().smoothness.as<BoxMeshSmoothness>().rectangles),
      is_present_(bsplines_.size()),
      size_(system.functions().size()) {
  std::vector<BSplineId> ids;
  for (const Entry<Rational>& term : system.functions().items()) {
    is_present_[ids.emplace_back(term.index)] = true;
  }
  file(std::move(ids));
}

StepwiseRefinement::Change StepwiseRefinement::change_by(const Box& split) {
  Change change;
  std::vector<BSplineId> parts;
  std::unordered_set<BSplineId> seen;
  std::vector<KnotId> knots;
  const auto falls_apart = [&](BSplineId id) {
    const Direction k = direction_to_split(bsplines_, id, rectangles_, knots);
    if (k == kNone) {
      return false;
    }
    MultiIndex factors(bsplines_.factors(id));
    for (const FactorId factor : factors_on(bsplines_, k, bsplines_.degree(id)[k], knots)) {
      factors[k] = factor;
      if (const BSplineId part = bsplines_.intern(factors); seen.insert(part).second) {
        (is_present(part) ? change.fed : parts).push_back(part);
      }
    }
    return true;
  };
  // No other plane crosses one that is present, so only this one is looked at.
  const auto is_crossed = [&, k = normal_of(split)](BSplineId id) {
    const Box support = bsplines_.support(id);
    const KnotId knot = split[k].low;
    return support[k].surrounds(knot) && rectangles_.least(section(support, k, knot)) >
                                             std::ranges::count(bsplines_.knots(id, k), knot);
  };
  std::ranges::copy_if(touching(split), std::back_inserter(change.removed),
                       [&](BSplineId id) { return is_crossed(id) && falls_apart(id); });
  for (Index next = 0; next < count(parts); ++next) {
    if (!falls_apart(parts[next])) {
      change.added.push_back(parts[next]);
    }
  }
  std::ranges::sort(change.added);
  return change;
}

StepwiseRefinement::Change StepwiseRefinement::insert(const MeshRectangle& rectangle) {
  rectangles_.add(rectangle);
  Change change = change_by(rectangle.box);
  is_present_.resize(bsplines_.size());
  std::ranges::for_each(change.removed, [&](BSplineId id) { is_present_[id] = false; });
  std::ranges::for_each(change.added, [&](BSplineId id) { is_present_[id] = true; });
  size_ += count(change.added) - count(change.removed);
  limits::kFunctions.enforce(size_);
  file(change.added);
  return change;
}

void StepwiseRefinement::try_out(const MeshRectangle& rectangle,
                                 const std::function<void(const Change&)>& look) {
  rectangles_.with(rectangle, [&] { look(change_by(rectangle.box)); });
}

std::vector<BSplineId> StepwiseRefinement::touching(const Box& box) const {
  std::vector<BSplineId> found;
  for (const Batch& batch : batches_) {
    batch.supports.for_each_touching(box, [&](Index i) {
      if (is_present_[batch.ids[i]]) {
        found.push_back(batch.ids[i]);
      }
    });
  }
  return found;
}

void StepwiseRefinement::file(std::vector<BSplineId> ids) {
  while (!batches_.empty() && batches_.back().ids.size() <= 2 * ids.size()) {
    std::ranges::copy_if(batches_.back().ids, std::back_inserter(ids),
                         [&](BSplineId id) { return is_present_[id]; });
    batches_.pop_back();
  }
  std::vector<Box> supports(ids.size());
  std::ranges::transform(ids, supports.begin(),
                         [&](BSplineId id) { return bsplines_.support(id); });
  batches_.push_back({std::move(ids), BoxIndex(std::move(supports))});
}

}  // namespace splinecert
