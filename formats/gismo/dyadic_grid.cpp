#include "formats/gismo/dyadic_grid.hpp"

#include <fmt/core.h>

#include "constructions/hierarchical/level_knots.hpp"

namespace splinecert {
namespace {

Rational interpolated(const std::map<Rational, Rational>& graph, const Rational& x) {
  const auto high = graph.lower_bound(x);
  if (high->first == x) {
    return high->second;
  }
  const auto low = std::prev(high);
  return low->second + (high->second - low->second) * (x - low->first) / (high->first - low->first);
}

}  // namespace

DyadicGrid::DyadicGrid(const KnotValues& knots, int degree, const Location& where)
    : range_(parameter_range(knots, degree, where)) {
  for (const Rational& knot : breaks(knots)) {
    place(knot, count(knot_at_));
  }
  spans_ = count(knot_at_) - 1;
}

void DyadicGrid::place(const Rational& knot, const Rational& at) {
  knot_at_.emplace(at, knot);
  place_of_.emplace(knot, at);
}

void DyadicGrid::add_level(const KnotValues& knots, int level, const Location& where) {
  const KnotValues all = breaks(knots);
  const std::map<Rational, Rational> old = knot_at_;
  for (auto low = old.begin(), high = std::next(low); high != old.end(); low = high++) {
    const std::span<const Rational> fresh(std::ranges::upper_bound(all, low->second),
                                          std::ranges::lower_bound(all, high->second));
    const Rational step = (high->first - low->first) / (count(fresh) + 1);
    const Rational indices = step * power(2, level);
    if (!fresh.empty() && (!std::has_single_bit(fresh.size() + 1) || indices != indices.floor())) {
      throw InputError(
          {.where = where,
           .cause = fmt::format("{} new knots in the span {} have no places on G+Smo's dyadic grid",
                                fresh.size(), readable(ParameterBox{{low->second, high->second}})),
           .remedy = "add at most one knot to a span on each level"});
    }
    for (Index i = 0; i < count(fresh); ++i) {
      place(fresh[i], low->first + step * (i + 1));
    }
  }
}

Rational DyadicGrid::coordinate(std::int64_t index, int level) const {
  return interpolated(knot_at_, index * power(2, -level));
}

Rational DyadicGrid::index(const Rational& coordinate, int level) const {
  return interpolated(place_of_, coordinate) * power(2, level);
}

KnotValues DyadicGrid::breaks(const KnotValues& knots) const {
  KnotValues result;
  std::unique_copy(std::ranges::lower_bound(knots, range_.low),
                   std::ranges::upper_bound(knots, range_.high), std::back_inserter(result));
  return result;
}

}  // namespace splinecert
