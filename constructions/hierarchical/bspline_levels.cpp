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
  return in_order(level, std::move(indices));
}

std::vector<GeneratorId> BSplineLevels::meeting(int level, const Region& domain) {
  std::vector<MultiIndex> indices;
  for (const Box& box : domain.inside().boxes()) {
    const Box range = bsplines_meeting(hierarchy_.bases[level], box);
    limits::kFunctions.enforce((count(indices) + index_count(range)) / 4);
    for_each_index(range, [&](const MultiIndex& index) { indices.push_back(index); });
  }
  return in_order(level, std::move(indices));
}

std::vector<GeneratorId> BSplineLevels::in_order(int level, std::vector<MultiIndex> indices) {
  sort_unique(indices, last_direction_slowest);
  std::vector<GeneratorId> result(indices.size());
  std::ranges::transform(indices, result.begin(),
                         [&](const MultiIndex& index) { return generator(level, index); });
  return result;
}

Box BSplineLevels::support(GeneratorId generator) const {
  Box box;
  for (const SplineBasis& basis : hierarchy_.bases[level_of(generator)]) {
    box.push_back(basis.support(generators_[generator][box.size()]));
  }
  return box;
}

Placement BSplineLevels::placement(GeneratorId generator) {
  const int level = level_of(generator);
  const Box box = support(generator);
  return placement_of({&box, 1}, hierarchy_.domains[level], hierarchy_.domains[level + 1]);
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
  return bsplines.intern(hierarchy_.bases[level_of(generator)],
                         MultiIndex(generators_[generator].first(bsplines.directions())));
}

}  // namespace splinecert
