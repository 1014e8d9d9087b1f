// A polynomial's coefficient for a B-spline is its blossom at that B-spline's inner knots. For a
// member of the space, it is the same on all cells of one level that hang together within the
// B-spline's support. So one cell of each such piece is enough.
#include "checker/boxes/mother_coefficients.hpp"

#include <algorithm>

#include "exact/boxes/partition.hpp"

namespace splinecert {

MotherCoefficients::MotherCoefficients(const System& system, const Incidence& incidence)
    : system_(system), incidence_(incidence), preserved_(system.functions().size()) {
  for (Direction k = 0; k < bsplines_.directions(); ++k) {
    weights_.emplace_back(bsplines_.factor_count(k));
  }
}

bool MotherCoefficients::are_preserved_around(CellId cell) {
  return std::ranges::all_of(incidence_[cell], [&](FunctionId function) {
    const Origin origin = system_.origins()[function];
    if (origin.level != levels_.level_of[cell]) {
      return true;
    }
    std::optional<bool>& known = preserved_[function];
    if (!known) {
      known = is_preserved(origin);
    }
    return *known;
  });
}

bool MotherCoefficients::is_preserved(Origin origin) {
  watch_the_time();
  if (tiling_.gaps().any_meets(bsplines_.support(origin.mother))) {
    return false;  // Cells that touch beside a gap need not hang together.
  }
  std::vector<TileId> tiles;
  bool is_one_piece = true;
  tiling_.tiles().for_each_meeting(bsplines_.support(origin.mother), [&](TileId tile) {
    if (levels_.level_of[tiling_.cell_of(tile)] == origin.level) {
      tiles.push_back(tile);
    } else {
      is_one_piece = false;
    }
  });
  const auto living = [&](TileId tile) { return incidence_[tiling_.cell_of(tile)]; };
  const auto is_preserved_on = [&](std::span<const TileId> piece) {
    const auto has_daughter = [&](TileId tile) {
      return std::ranges::any_of(
          living(tile), [&](FunctionId function) { return system_.origins()[function] == origin; });
    };
    return std::ranges::none_of(piece, has_daughter) ||
           has_one_heir(origin, std::ranges::min(piece, {},
                                                 [&](TileId tile) { return living(tile).size(); }));
  };
  if (is_one_piece) {
    return is_preserved_on(tiles);
  }
  std::vector<Box> boxes(tiles.size());
  std::ranges::transform(tiles, boxes.begin(), [&](TileId tile) { return tiling_.tiles()[tile]; });
  const Classes pieces = touching_components(boxes);
  std::vector<std::vector<TileId>> by_piece(pieces.size);
  for (Index i = 0; i < count(tiles); ++i) {
    by_piece[pieces.of[i]].push_back(tiles[i]);
  }
  return std::ranges::all_of(by_piece, is_preserved_on);
}

bool MotherCoefficients::has_one_heir(Origin origin, TileId tile) {
  ++look_;
  int heirs = 0;
  for (const FunctionId function : incidence_[tiling_.cell_of(tile)]) {
    const Rational value =
        coefficient(system_.functions()[function], origin.mother, tiling_.tiles()[tile]);
    if (value.is_zero()) {
      continue;
    }
    if (value != 1 || system_.origins()[function] != origin) {
      return false;
    }
    ++heirs;
  }
  return heirs == 1;
}

Rational MotherCoefficients::coefficient(Terms terms, BSplineId mother, const Box& tile) {
  Rational sum;
  for (const Entry<Rational>& term : terms) {
    const std::span<const FactorId> factors = bsplines_.factors(term.index);
    bool is_zero = false;
    for (Direction k = 0; k < tile.size() && !is_zero; ++k) {
      Weight& weight = weights_[k][factors[k]];
      if (weight.look != look_) {
        weight = {look_, univariate(k, factors[k], bsplines_.factors(mother)[k], tile[k].low)};
      }
      is_zero = weight.value.is_zero();
    }
    if (!is_zero) {
      Rational product = term.value;
      for (Direction k = 0; k < tile.size(); ++k) {
        product *= weights_[k][factors[k]].value;
      }
      sum += product;
    }
  }
  return sum;
}

// A term may have a higher degree than the cell. Such powers cancel in the sum, and are left out.
Rational MotherCoefficients::univariate(Direction k, FactorId factor, FactorId mother,
                                        KnotId corner) {
  const std::span<const KnotId> own = bsplines_.factor_knots(k, factor);
  if (corner < own.front() || own.back() <= corner) {
    return 0;
  }
  const Index slot = known_.intern(std::array{k, factor, mother, corner});
  if (slot < count(values_)) {
    return values_[slot];
  }
  // The blossom of the power e is the mean of the products of e arguments.
  const std::span<const Rational> axis = system_.mesh().axes[k];
  const std::span<const KnotId> knots = bsplines_.factor_knots(k, mother);
  const int degree = count(knots) - 2;
  std::vector<Rational> means(degree + 1);
  means[0] = 1;
  for (int taken = 1; taken <= degree; ++taken) {
    const Rational argument = axis[knots[taken]] - axis[corner];
    for (int e = taken; e > 0; --e) {
      means[e] = ((means[e] * (taken - e)) + (means[e - 1] * argument * e)) / taken;
    }
  }
  Rational& sum = values_.emplace_back();
  for (const auto& [exponent, value] : coordinates_.taylor_form(k, factor, corner, true)) {
    sum += exponent <= degree ? value * means[exponent] : 0;
  }
  return sum;
}

}  // namespace splinecert
