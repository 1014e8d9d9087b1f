// After each split, only the B-splines that it touches are looked at. They are found in a few box
// trees of doubling size.
#include "constructions/lr/stepwise.hpp"

#include <ranges>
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

void StepwiseRefinement::append_parts(BSplineId id, Direction k, std::span<const KnotId> knots,
                                      std::vector<BSplineId>& parts) {
  MultiIndex factors(bsplines_.factors(id));
  for (const FactorId factor : factors_on(bsplines_, k, bsplines_.degree(id)[k], knots)) {
    factors[k] = factor;
    parts.push_back(bsplines_.intern(factors));
  }
}

bool StepwiseRefinement::is_on_trial(BSplineId id, Direction k,
                                     std::span<const KnotId> knots) const {
  if (!trial_ || normal_of(*trial_) != k) {
    return false;
  }
  const KnotId knot = (*trial_)[k].low;
  return std::ranges::count(knots, knot) > std::ranges::count(bsplines_.knots(id, k), knot) &&
         touches(bsplines_.support(id), *trial_);
}

std::vector<BSplineId> StepwiseRefinement::absent_parts(std::span<const BSplineId> wholes) {
  struct Split {
    BSplineId whole;
    Interval parts;
  };
  std::vector<Split> lasting;
  std::vector<BSplineId> absent;
  std::vector<BSplineId> parts(wholes.begin(), wholes.end());
  std::unordered_set<BSplineId> seen;
  std::vector<KnotId> knots;
  const auto is_spanned = [&](BSplineId id) { return id < count(is_spanned_) && is_spanned_[id]; };
  for (Index next = 0; next < count(parts); ++next) {
    const BSplineId id = parts[next];
    if (is_spanned(id) || !seen.insert(id).second) {
      continue;
    }
    const Direction k = direction_to_split(bsplines_, id, rectangles_, knots);
    if (k == kNone) {
      absent.push_back(id);
      continue;
    }
    const Index first = count(parts);
    append_parts(id, k, knots, parts);
    if (!is_on_trial(id, k, knots)) {
      lasting.push_back({id, {first, count(parts)}});
    }
  }
  is_spanned_.resize(bsplines_.size());
  for (const auto& [whole, own] : lasting | std::views::reverse) {
    is_spanned_[whole] = std::all_of(parts.begin() + own.low, parts.begin() + own.high, is_spanned);
  }
  std::ranges::sort(absent);
  return absent;
}

StepwiseRefinement::Change StepwiseRefinement::change_by(const Box& split) {
  Change change;
  std::vector<BSplineId> parts;
  std::vector<KnotId> knots;
  const Direction k = normal_of(split);
  const KnotId knot = split[k].low;
  // No other plane crosses one that is present, so only this one is looked at.
  for (const BSplineId id : touching(split)) {
    const Box support = bsplines_.support(id);
    const std::span<const KnotId> own = bsplines_.knots(id, k);
    const auto missing = support[k].surrounds(knot) ? rectangles_.least(section(support, k, knot)) -
                                                          std::ranges::count(own, knot)
                                                    : 0;
    if (missing > 0) {
      knots.assign(own.begin(), own.end());
      knots.insert(std::ranges::upper_bound(knots, knot), missing, knot);
      append_parts(id, k, knots, parts);
      change.removed.push_back(id);
    }
  }
  change.added = absent_parts(parts);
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
  trial_ = rectangle.box;
  rectangles_.with(rectangle, [&] { look(change_by(rectangle.box)); });
  trial_.reset();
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
  is_spanned_.resize(bsplines_.size());
  std::ranges::for_each(ids, [&](BSplineId id) { is_spanned_[id] = true; });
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
