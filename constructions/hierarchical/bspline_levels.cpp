#include "constructions/hierarchical/bspline_levels.hpp"

#include "exact/tensor_product.hpp"

namespace splinecert {

BSplineLevels::BSplineLevels(const Hierarchy& hierarchy)
    : hierarchy_(hierarchy),
      refinements_(hierarchy.levels(), std::vector<Matrix>(hierarchy.bounds.size())) {}

GeneratorId BSplineLevels::generator(int level, const MultiIndex& index) {
  std::array<Index, limits::kDirections.most + 1> key{};
  *std::ranges::copy(index, key.begin()).out = level;
  return generators_.intern(std::span(key).first(index.size() + 1));
}

std::vector<GeneratorId> BSplineLevels::candidates(int level) {
  // Each box of the domain brings the B-splines whose support, within the bounds, begins in it.
  const TensorBasis& basis = hierarchy_.bases[level];
  std::vector<MultiIndex> indices;
  for (const Box& box : hierarchy_.domains[level].inside().boxes()) {
    Box range;
    for (Direction k = 0; k < box.size(); ++k) {
      const auto [low, high] = box[k];
      range.push_back({low == hierarchy_.bounds[k].low ? basis[k].span_above(low) - basis[k].degree
                                                       : basis[k].span_above(low - 1) + 1,
                       basis[k].span_above(high - 1) + 1});
    }
    limits::kFunctions.enforce(count(indices) + index_count(range));
    for_each_index(range, [&](const MultiIndex& index) { indices.push_back(index); });
  }
  std::ranges::sort(indices, [](const MultiIndex& a, const MultiIndex& b) {
    return std::lexicographical_compare(
        std::reverse_iterator(a.end()), std::reverse_iterator(a.begin()),
        std::reverse_iterator(b.end()), std::reverse_iterator(b.begin()));
  });
  std::vector<GeneratorId> result(indices.size());
  std::ranges::transform(indices, result.begin(),
                         [&](const MultiIndex& index) { return generator(level, index); });
  return result;
}

Placement BSplineLevels::placement(GeneratorId generator) {
  const int level = level_of(generator);
  Box support;
  for (Direction k = 0; k < hierarchy_.bounds.size(); ++k) {
    support.push_back(hierarchy_.bases[level][k].support(generators_[generator][k]));
  }
  const Region& next = hierarchy_.domains[level + 1];
  const bool meets_next = next.meets(support);
  return {.in_own_domain = hierarchy_.domains[level].covers(support),
          .in_next_domain = meets_next && next.covers(support),
          .meets_next_domain = meets_next};
}

Vector BSplineLevels::children(GeneratorId generator) {
  const int level = level_of(generator);
  PerDirection<VectorView> factors;
  for (Direction k = 0; k < hierarchy_.bounds.size(); ++k) {
    factors.push_back(refinement(level, k).rows[generators_[generator][k]]);
  }
  Vector result;
  for_each_product(factors, 1, [&](const MultiIndex& index, Rational value) {
    result.push_back({this->generator(level + 1, index), std::move(value)});
  });
  return result;
}

const Matrix& BSplineLevels::refinement(int level, Direction k) {
  Matrix& known = refinements_[level][k];
  if (known.rows.size() == 0) {
    const SplineBasis& coarse = hierarchy_.bases[level][k];
    const SplineBasis& fine = hierarchy_.bases[level + 1][k];
    const Interval bounds = hierarchy_.bounds[k];
    Matrix parents{.columns = coarse.size()};
    for (Index child = 0; child < fine.size(); ++child) {
      const Interval support = fine.support(child);
      parents.rows.append(
          support.meets(bounds)
              ? refinement_coefficients(hierarchy_.axes, k, coarse,
                                        coarse.span_above(std::max(support.low, bounds.low)), fine,
                                        child)
              : Vector());
    }
    known = parents.transposed();
  }
  return known;
}

BSplineId BSplineLevels::intern(GeneratorId generator, BSplineTable& bsplines) const {
  const TensorBasis& basis = hierarchy_.bases[level_of(generator)];
  MultiIndex factors;
  for (Direction k = 0; k < count(basis); ++k) {
    factors.push_back(bsplines.intern_factor(k, basis[k].local_knots(generators_[generator][k])));
  }
  return bsplines.intern(factors);
}

}  // namespace splinecert
