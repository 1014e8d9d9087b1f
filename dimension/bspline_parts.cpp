#include "dimension/bspline_parts.hpp"

#include "exact/boxes/partition.hpp"
#include "exact/splines/bspline.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {

BSplineParts::BSplineParts(const Mesh& mesh)
    : mesh_(mesh), levels_(mesh.smoothness.as<LevelSmoothness>()), rings_(*levels_.rings) {}

Box BSplineParts::support(const LevelBSpline& bspline) const {
  Box box;
  for (const SplineBasis& factor : levels_.basis(bspline.level)) {
    box.push_back(factor.support(bspline.index[box.size()]));
  }
  return intersection(box, mesh_.tiling.bounds());
}

// Two boxes that meet the open support and touch, touch within it.
BSplineParts::Division BSplineParts::divide(const LevelBSpline& bspline) const {
  Division division;
  Index lower = 0;
  rings_.boxes.for_each_meeting(support(bspline), [&](Index box) {
    const int level = rings_.level_of[box];
    division.meets_finer = division.meets_finer || level > bspline.level;
    lower += level < bspline.level ? 1 : 0;
    if (level <= bspline.level) {
      division.boxes.push_back(box);
    }
  });
  std::ranges::sort(division.boxes);
  if (mesh_.tiling.gaps().any_meets(support(bspline))) {
    division.parts = joined_beside_gaps(division.boxes, support(bspline));
    division.pieces = joined_beside_gaps(std::span(division.boxes).first(lower), support(bspline));
    return division;
  }
  std::vector<Box> shapes(division.boxes.size());
  std::ranges::transform(division.boxes, shapes.begin(),
                         [&](Index box) { return rings_.boxes[box]; });
  division.parts = touching_components(shapes);
  division.pieces = touching_components(std::span(shapes).first(lower));
  return division;
}

Classes BSplineParts::joined_beside_gaps(std::span<const Index> boxes, const Box& support) const {
  const auto are_joined = [&](Index a, Index b) {
    const Box contact = intersection(intersection(rings_.boxes[a], rings_.boxes[b]), support);
    const bool is_within_a_cell =
        rings_.level_of[a] == rings_.level_of[b] &&
        std::ranges::equal(contact, levels_.basis(rings_.level_of[a]),
                           [](Interval side, const SplineBasis& basis) {
                             return !side.is_point() || basis.multiplicity(side.low) == 0;
                           });
    return is_within_a_cell || mesh_.tiling.is_surrounded(contact);
  };
  DisjointSets sets(count(boxes));
  for (Index a = 0; a < count(boxes); ++a) {
    for (Index b = 0; b < a; ++b) {
      if (touches(rings_.boxes[boxes[a]], rings_.boxes[boxes[b]]) && !sets.are_united(a, b) &&
          are_joined(boxes[a], boxes[b])) {
        sets.unite(a, b);
      }
    }
  }
  return sets.classes();
}

Index BSplineParts::number_of(const LevelBSpline& bspline) {
  std::array<Index, limits::kDirections.most + 1> key{bspline.level};
  std::ranges::copy(bspline.index, key.begin() + 1);
  const Index next = numbers_.size();
  const Index number = numbers_.intern(std::span(key).first(bspline.index.size() + 1));
  if (number == next) {
    known_.emplace_back(bspline, divide(bspline));
  }
  return number;
}

VectorView BSplineParts::children(int level, Direction k, Index parent) {
  const Index id = parents_.intern(std::array{level, k, parent});
  if (id == count(children_)) {
    const SplineBasis& own = levels_.basis(level)[k];
    children_.push_back(expansion(mesh_.axes, k, own.local_knots(parent),
                                  levels_.basis(level + 1)[k],
                                  intersection(own.support(parent), mesh_.tiling.bounds()[k])));
  }
  return children_[id];
}

void BSplineParts::compare_parts(Index number, std::span<const Rational> on_parts,
                                 Vector& differences) {
  for (Index part = 1; part < count(on_parts); ++part) {
    if (on_parts[part] != on_parts.front()) {
      differences.push_back(
          {columns_.intern(std::array{number, part}), on_parts[part] - on_parts.front()});
    }
  }
}

// A part takes the coefficient of its first piece, since the others agree with it.
void BSplineParts::hand_down(Index number, std::span<const Rational> on_parts,
                             Coefficients& inherited) {
  const LevelBSpline& parent = bspline(number);
  PerDirection<VectorView> factors;
  for (Direction k = 0; k < parent.index.size(); ++k) {
    factors.push_back(children(parent.level, k, parent.index[k]));
  }
  for_each_product(factors, 1, [&](const MultiIndex& index, const Rational& share) {
    const Index child = number_of({parent.level + 1, index});
    const Division& own = division(child);
    own.parts.for_each_first([&](Index at) {
      if (!own.is_lower(at)) {
        return;
      }
      if (const Rational& value = on_parts[division(number).part_of(own.boxes[at])];
          !value.is_zero()) {
        std::vector<Rational>& sums = inherited[child];
        sums.resize(own.parts.size);
        sums[own.parts.of[at]] += share * value;
      }
    });
  });
}

void BSplineParts::add_cut_terms(Index number, std::span<const Rational> on_parts,
                                 Extension& found) const {
  const Division& own = division(number);
  for (Index at = 0; at < count(own.boxes); ++at) {
    if (const Rational& value = on_parts[own.parts.of[at]]; !value.is_zero()) {
      found.cut_terms.push_back({bspline(number), value, rings_.boxes[own.boxes[at]]});
    }
  }
}

// A B-spline that meets no finer ring becomes a term. Nor do its children, so they need no share.
BSplineParts::Extension BSplineParts::extend(std::span<const ExtraPart> extras,
                                             VectorView coefficients) {
  Extension found;
  Coefficients inherited;
  for (int level = 0; !coefficients.empty() || !inherited.empty(); ++level) {
    watch_the_time();
    Coefficients current = std::exchange(inherited, {});
    for (; !coefficients.empty() && extras[coefficients.front().index].bspline.level == level;
         coefficients = coefficients.subspan(1)) {
      const ExtraPart& extra = extras[coefficients.front().index];
      const Index number = number_of(extra.bspline);
      current[number].resize(division(number).parts.size);
      current[number][extra.part] = coefficients.front().value;
    }
    for (const auto& [number, on_parts] : current) {
      if (division(number).meets_finer) {
        compare_parts(number, on_parts, found.differences);
        hand_down(number, on_parts, inherited);
      } else if (std::ranges::count(on_parts, on_parts.front()) < count(on_parts)) {
        add_cut_terms(number, on_parts, found);
      } else if (!on_parts.front().is_zero()) {
        found.terms.emplace_back(bspline(number), on_parts.front());
      }
    }
  }
  return found;
}

// The coefficient on a part is the blossom of the polynomial at any point of it.
void BSplineParts::add_differences(const BSplineTable& table, BSplineId member,
                                   const LevelBSpline& divided, Vector& differences) {
  const Index number = number_of(divided);
  const Division& division = known_[number].second;
  std::vector<Rational> on_parts;
  division.parts.for_each_first([&](Index at) {
    const Vertex point =
        lower_corner(intersection(rings_.boxes[division.boxes[at]], support(divided)));
    const bool is_alive = std::ranges::equal(
        point, table.support(member),
        [](KnotId knot, Interval side) { return side.low <= knot && knot < side.high; });
    Rational& value = on_parts.emplace_back(is_alive ? 1 : 0);
    for (Direction k = 0; k < point.size() && is_alive; ++k) {
      const SplineBasis& basis = levels_.basis(divided.level)[k];
      value *= blossom_above(
          mesh_.axes.value_of(k, table.knots(member, k)), mesh_.axes[k][point[k]],
          mesh_.axes.value_of(k, basis.local_knots(divided.index[k]).subspan(1, basis.degree)));
    }
  });
  compare_parts(number, on_parts, differences);
}

}  // namespace splinecert
