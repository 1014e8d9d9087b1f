#include "dimension/membership.hpp"

#include "exact/tensor_product.hpp"

namespace splinecert {
namespace {

/// More continuous derivatives than any polynomial has.
constexpr int kAll = TruncatedPower::kExponents;

int multiplicity_in(std::span<const KnotId> knots, KnotId knot) {
  return static_cast<int>(std::ranges::count(knots, knot));
}

}  // namespace

std::optional<Violation> Membership::violation(Terms terms) {
  const auto* walls = std::get_if<WallSmoothness>(&mesh_.smoothness);
  Vector doubtful;
  for (const Entry<Rational>& term : terms) {
    if (!(walls != nullptr ? fits(term.index, *walls)
                           : fits(term.index, std::get<LevelSmoothness>(mesh_.smoothness)))) {
      doubtful.push_back(term);
    }
  }
  return violation_by_cells(doubtful);
}

bool Membership::fits(BSplineId id, const WallSmoothness& smoothness) const {
  const Box support = bsplines_.support(id);
  if (bsplines_.degree(id) != smoothness.degree || mesh_.tiling.gaps().any_meets(support)) {
    return false;
  }
  for (Direction k = 0; k < support.size(); ++k) {
    const std::span<const KnotId> knots = bsplines_.knots(id, k);
    for (const KnotId knot : knots) {
      if (smoothness.walls.least(section(support, k, knot)) < multiplicity_in(knots, knot)) {
        return false;
      }
    }
  }
  return true;
}

bool Membership::fits(BSplineId id, const LevelSmoothness& smoothness) const {
  // A spline of the lowest level under it is one of every level that it has to satisfy.
  const Tiling& tiling = mesh_.tiling;
  int lowest = count(smoothness.levels) - 1;
  tiling.tiles().for_each_meeting(bsplines_.support(id), [&](TileId tile) {
    lowest = std::min(lowest, smoothness.level_of[tiling.cell_of(tile)]);
  });
  for (Direction k = 0; k < bsplines_.directions(); ++k) {
    const SplineBasis& basis = smoothness.levels[lowest][k];
    const std::span<const KnotId> knots = bsplines_.knots(id, k);
    const int rise = basis.degree - (count(knots) - 2);
    const auto is_too_rough = [&](KnotId knot) {
      return tiling.bounds()[k].surrounds(knot) &&
             multiplicity_in(knots, knot) + rise > basis.multiplicity(knot);
    };
    if (rise < 0 || std::ranges::any_of(knots, is_too_rough)) {
      return false;
    }
  }
  return true;
}

std::optional<Violation> Membership::violation_by_cells(Terms terms) {
  const Tiling& tiling = mesh_.tiling;
  std::vector<std::pair<TileId, Index>> living;
  for (Index term = 0; term < count(terms); ++term) {
    const Box support = bsplines_.support(terms[term].index);
    tiling.tiles().for_each_touching(support,
                                     [&](TileId tile) { living.emplace_back(tile, term); });
  }
  std::ranges::sort(living);
  std::vector<std::pair<TileId, Vector>> nearby;
  for (const auto& [tile, term] : living) {
    if (nearby.empty() || nearby.back().first != tile) {
      nearby.emplace_back(tile, Vector());
    }
    nearby.back().second.push_back(terms[term]);
  }

  for (const auto& [tile, own] : nearby) {
    if (!is_polynomial_on(own, tile)) {
      return NotPolynomial{tiling.cell_of(tile)};
    }
  }
  for (const auto& [tile, own] : nearby) {
    if (std::optional<Violation> found = violation_around(own, tile)) {
      return found;
    }
  }
  return std::nullopt;
}

bool Membership::is_polynomial_on(Terms terms, TileId tile) {
  const Box& box = mesh_.tiling.tiles()[tile];
  const Degree degree = degree_on(mesh_, mesh_.tiling.cell_of(tile));
  coordinates_.add(terms, box, UpperSides::kOmit);
  return std::ranges::all_of(coordinates_.take(), [&](const Entry<Rational>& jump) {
    return coordinates_.vertex(jump.index) == lower_corner(box) &&
           std::ranges::equal(coordinates_.powers(jump.index), degree, [](Index code, int p) {
             return TruncatedPower::decode(code).exponent <= p;
           });
  });
}

std::optional<Violation> Membership::violation_around(Terms terms, TileId tile) {
  // Each contact is seen from both its tiles, since every term that touches it touches both.
  const Tiling& tiling = mesh_.tiling;
  const Box& box = tiling.tiles()[tile];
  std::optional<Violation> found;
  const auto compare = [&](TileId other, const Box& contact, const MultiIndex& continuous) {
    if (found || other >= tile) {
      return;
    }
    if (const std::optional<MultiIndex> derivative =
            difference(terms, tile, other, contact, continuous)) {
      const bool same_cell = other != kNone && tiling.cell_of(other) == tiling.cell_of(tile);
      found = same_cell ? Violation(NotPolynomial{tiling.cell_of(tile)})
                        : Violation(NotSmooth{contact, *derivative});
    }
  };

  if (const auto* walls = std::get_if<WallSmoothness>(&mesh_.smoothness)) {
    for (const Face& face : tiling.faces_of(tile)) {
      const Direction k = normal_of(face.box);
      MultiIndex continuous(box.size(), kAll);
      continuous[k] = walls->degree[k] + 1 - walls->walls.least(face.box);
      compare(face.below == tile ? face.above : face.below, face.box, continuous);
    }
    return found;
  }
  const auto& levels = std::get<LevelSmoothness>(mesh_.smoothness);
  tiling.tiles().for_each_touching(box, [&](TileId other) {
    const Box contact = intersection(box, tiling.tiles()[other]);
    const TensorBasis& higher = levels.levels[std::max(levels.level_of[tiling.cell_of(tile)],
                                                       levels.level_of[tiling.cell_of(other)])];
    MultiIndex continuous;
    for (Direction k = 0; k < box.size(); ++k) {
      const int multiplicity = contact[k].is_point() ? higher[k].multiplicity(contact[k].low) : 0;
      continuous.push_back(higher[k].degree + 1 - multiplicity);
    }
    compare(other, contact, continuous);
  });
  return found;
}

std::optional<MultiIndex> Membership::difference(Terms terms, TileId tile, TileId other,
                                                 const Box& contact, const MultiIndex& continuous) {
  const Vertex origin = lower_corner(contact);
  std::vector<Vector> forms(origin.size());
  for (const TileId side : {tile, other}) {
    for (const auto& [id, weight] : side == kNone ? Terms() : terms) {
      if (!meets(bsplines_.support(id), mesh_.tiling.tiles()[side])) {
        continue;
      }
      PerDirection<VectorView> factors;
      for (Direction k = 0; k < origin.size(); ++k) {
        const bool above = mesh_.tiling.tiles()[side][k].high > origin[k];
        forms[k] = coordinates_.taylor_form(k, bsplines_.factors(id)[k], origin[k], above);
        std::erase_if(forms[k], [&](const Entry<Rational>& e) { return e.index >= continuous[k]; });
        factors.push_back(forms[k]);
      }
      for_each_product(factors, side == tile ? weight : -weight,
                       [&](const MultiIndex& derivative, const Rational& value) {
                         sum_.add(derivatives_.intern(derivative), value);
                       });
    }
  }
  std::optional<MultiIndex> lowest;
  const auto order = [](const MultiIndex& d) { return std::reduce(d.begin(), d.end()); };
  for (const Entry<Rational>& entry : sum_.take()) {
    const MultiIndex derivative(derivatives_[entry.index]);
    if (!lowest || order(derivative) < order(*lowest)) {
      lowest = derivative;
    }
  }
  return lowest;
}

}  // namespace splinecert
