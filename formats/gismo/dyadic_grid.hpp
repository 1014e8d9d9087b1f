#pragma once

#include <map>

#include "constructions/description.hpp"

namespace splinecert {

/// The knots of one direction by their places on G+Smo's dyadic grid, in units of level 0's spans.
class DyadicGrid {
 public:
  DyadicGrid(const KnotValues& knots, int degree, const Location& where);

  [[nodiscard]] std::int64_t spans(int level) const { return std::int64_t{spans_} << level; }

  /// Places the new knots of a manual level: the middle one of a span at its middle, and so on.
  /// Throws InputError if they have no places.
  void add_level(const KnotValues& knots, int level, const Location& where);

  /// Between the knots that have a place, the grid is evenly spaced.
  [[nodiscard]] Rational coordinate(std::int64_t index, int level) const;

  /// The inverse. It is a whole number only on the grid of that level.
  [[nodiscard]] Rational index(const Rational& coordinate, int level) const;

 private:
  [[nodiscard]] KnotValues breaks(const KnotValues& knots) const;
  void place(const Rational& knot, const Rational& at);

  ParameterInterval range_;
  std::map<Rational, Rational> knot_at_;
  std::map<Rational, Rational> place_of_;
  Index spans_ = 0;
};

}  // namespace splinecert
