#include "checker/boxes/tensor_shortcut.hpp"

#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {

bool TensorShortcut::applies(const Vertex& corner, std::span<const FunctionId> functions) {
  std::vector<BSplineId> ids;
  for (const FunctionId function : functions) {
    const Terms terms = system_.functions()[function];
    const auto is_alive = [&](const Entry<Rational>& term) {
      return terms.size() == 1 || std::ranges::equal(corner, system_.bsplines().support(term.index),
                                                     [](KnotId knot, Interval side) {
                                                       return side.low <= knot && knot < side.high;
                                                     });
    };
    const auto alive = std::ranges::find_if(terms, is_alive);
    if (alive == terms.end() || std::any_of(alive + 1, terms.end(), is_alive)) {
      return false;
    }
    ids.push_back(alive->index);
  }
  std::ranges::sort(ids);
  if (std::ranges::adjacent_find(ids) != ids.end()) {
    return false;
  }
  for (Direction k = 0; k < corner.size(); ++k) {
    std::vector<FactorId> factors(ids.size());
    std::ranges::transform(ids, factors.begin(),
                           [&](BSplineId id) { return system_.bsplines().factors(id)[k]; });
    sort_unique(factors);
    if (!are_independent_factors(k, corner[k], factors)) {
      return false;
    }
  }
  return true;
}

bool TensorShortcut::are_independent_factors(Direction k, KnotId knot,
                                             const std::vector<FactorId>& factors) {
  std::vector<Index> key = factors;
  key.insert(key.end(), {k, knot});
  const Index id = known_.intern(key);
  if (id == count(independent_)) {
    Matrix matrix;
    for (const FactorId factor : factors) {
      matrix.append(coordinates_.taylor_form(k, factor, knot, true));
    }
    independent_.push_back(rank_lower_bound(matrix) == count(factors));
  }
  return independent_[id];
}

}  // namespace splinecert
