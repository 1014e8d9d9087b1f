// B-splines are evaluated by the recurrence of Cox and de Boor, and elements from their
// polynomials.
#include "adaptive/fitting/sampler.hpp"

#include <cmath>

#include "base/parallel.hpp"
#include "checker/mesh_kind.hpp"

namespace splinecert {
namespace {

using RoundedQuadratic = std::array<double, kQuadraticExponents.size()>;

/// The polynomials of the element with centre 0 and spacing 2: by square, row by row, and then for
/// the right, upper, left and lower triangle.
std::vector<RoundedQuadratic> element_polynomials() {
  constexpr std::array<LatticePoint, 4> kTowards{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  PieceTable pieces;
  const Vector element{{pieces.intern({PieceKind::kElement, 0, 0, 2}), 1}};
  std::vector<RoundedQuadratic> polynomials;
  for_each_index(Box(2, {-1, 2}), [&](const MultiIndex& square) {
    for (const auto [x, y] : kTowards) {
      const Probe inside{(4 * square[0]) + x, (4 * square[1]) + y, 2};
      std::ranges::transform(polynomial_at(pieces, element, inside, {}),
                             polynomials.emplace_back().begin(), &Rational::approximation);
    }
  });
  return polynomials;
}

double monomial_derivative(double x, int exponent, int order) {
  double value = 1;
  for (int i = 0; i < std::max(exponent, order); ++i) {
    value *= i < order ? exponent - i : x;
  }
  return value;
}

/// Of that same element.
double element_derivative(double x, double y, const MultiIndex& orders) {
  static const std::vector<RoundedQuadratic> polynomials = element_polynomials();
  const auto square_of = [](double at) {
    return std::clamp(static_cast<int>(std::lround(at / 2)), -1, 1);
  };
  const double right = x - (2 * square_of(x));
  const double up = y - (2 * square_of(y));
  const int triangle = ((up > right) == (right + up < 0) ? 0 : 1) + (right + up < 0 ? 2 : 0);
  const RoundedQuadratic& own =
      polynomials[(4 * ((3 * (square_of(y) + 1)) + square_of(x) + 1)) + triangle];
  double value = 0;
  for (std::size_t i = 0; i < own.size(); ++i) {
    value += own.at(i) * monomial_derivative(x, kQuadraticExponents.at(i).x, orders[0]) *
             monomial_derivative(y, kQuadraticExponents.at(i).y, orders[1]);
  }
  return value;
}

}  // namespace

double bspline_derivative(std::span<const double> knots, double anchor, double x, int order) {
  const int degree = count(knots) - 2;
  if (order > degree) {
    return 0;
  }
  std::array<double, limits::kDegree.ceiling + 1> values;  // NOLINT(*-member-init): filled next
  for (int i = 0; i <= degree; ++i) {
    values[i] = knots[i] <= anchor && anchor < knots[i + 1] ? 1 : 0;
  }
  for (int p = 1; p <= degree; ++p) {
    const bool derives = p > degree - order;
    for (int i = 0; i + p <= degree; ++i) {
      const double left = values[i] == 0 ? 0 : values[i] / (knots[i + p] - knots[i]);
      const double right =
          values[i + 1] == 0 ? 0 : values[i + 1] / (knots[i + p + 1] - knots[i + 1]);
      values[i] =
          derives ? p * (left - right) : ((x - knots[i]) * left) + ((knots[i + p + 1] - x) * right);
    }
  }
  return values[0];
}

Index span_at(std::span<const double> breaks, double x) {
  // Knots that one double stands for leave empty spans, which must not be the last.
  const auto last = std::lower_bound(breaks.begin() + 1, breaks.end(), breaks.back());
  return static_cast<Index>(std::upper_bound(breaks.begin() + 1, last, x) - breaks.begin()) - 1;
}

Sampler::Sampler(const System& system, std::span<const FunctionId> functions)
    : columns_(count(functions)), bounds_(system.mesh().tiling.bounds()) {
  TupleTable used;
  Samples weights;
  std::vector<Entry<double>> row;
  for (const FunctionId function : functions) {
    row.clear();
    double& largest = scales_.emplace_back();
    for (const auto& [id, weight] : system.functions()[function]) {
      row.push_back({used.intern(std::array{id}), weight.approximation()});
      largest = std::max(largest, std::abs(row.back().value));
    }
    weights.append(row);
  }
  users_ = weights.transposed().rows;

  std::vector<Box> supports;
  if (!shape_of(system.mesh()).has_bsplines) {
    const auto& triangles = system.mesh().smoothness.as<CrissCross>();
    origin_ = {triangles.origin[0].approximation(), triangles.origin[1].approximation()};
    unit_ = triangles.unit.approximation();
    bounds_ = {{0, triangles.size.x}, {0, triangles.size.y}};
    for (Index term = 0; term < used.size(); ++term) {
      const Piece& piece = elements_.emplace_back(system.pieces()[used[term].front()]);
      if (piece.kind != PieceKind::kElement) {
        throw InputError({.cause = "on triangles, only Zwart-Powell elements can be fitted",
                          .remedy = "start from a file of the kind zwart-powell"});
      }
      supports.push_back(box_around(piece));
    }
  } else {
    for (Direction k = 0; k < bounds_.size(); ++k) {
      std::vector<double>& axis = axes_.emplace_back(system.mesh().axes[k].size());
      std::ranges::transform(system.mesh().axes[k], axis.begin(), &Rational::approximation);
      Lists<double>& knots = knots_.emplace_back();
      for (Index term = 0; term < used.size(); ++term) {
        for (const KnotId knot : system.bsplines().knots(used[term].front(), k)) {
          knots.push(axis[knot]);
        }
        knots.close();
      }
    }
    for (Index term = 0; term < used.size(); ++term) {
      supports.push_back(system.bsplines().support(used[term].front()));
    }
  }
  supports_ = BoxIndex(std::move(supports));
}

template <class Put>
void Sampler::for_each_term(std::span<const double> point, const MultiIndex& orders,
                            Put put) const {
  Box cell;
  if (axes_.empty()) {
    const std::array at{(point[0] - origin_[0]) / unit_, (point[1] - origin_[1]) / unit_};
    for (const Direction k : {0, 1}) {
      const Index low = std::clamp(static_cast<Index>(at.at(k)), 0, bounds_[k].high - 1);
      cell.push_back({low, low + 1});
    }
    supports_.for_each_meeting(cell, [&](Index term) {
      const Piece& element = elements_[term];
      const double scale = 2.0 / element.c;
      put(term,
          element_derivative((at[0] - element.a) * scale, (at[1] - element.b) * scale, orders) *
              std::pow(scale / unit_, orders[0] + orders[1]));
    });
    return;
  }
  for (const auto [low, high] : bounds_) {
    const Direction k = cell.size();
    const KnotId span = low + span_at(std::span(axes_[k]).subspan(low, high - low + 1), point[k]);
    cell.push_back({span, span + 1});
  }
  supports_.for_each_meeting(cell, [&](Index term) {
    double value = 1;
    for (Direction k = 0; k < cell.size(); ++k) {
      value *= bspline_derivative(knots_[k][term], axes_[k][cell[k].low], point[k], orders[k]);
    }
    put(term, value);
  });
}

Samples Sampler::at(const PointList& points, const MultiIndex& orders) const {
  constexpr Index kLeastRun = 2000;
  const auto rows_of = [&](Run run) {
    Lists<Entry<double>> rows;
    std::vector<Index> place(columns_, kNone);
    std::vector<Entry<double>> row;
    for (Index i = run.begin; i < run.end; ++i) {
      row.clear();
      for_each_term(points[i], orders, [&](Index term, double value) {
        for (const auto& [column, weight] : users_[term]) {
          if (place[column] == kNone) {
            place[column] = count(row);
            row.push_back({column, 0});
          }
          row[place[column]].value += weight * value;
        }
      });
      std::ranges::for_each(row, [&](const Entry<double>& entry) { place[entry.index] = kNone; });
      std::erase_if(row, [](const Entry<double>& entry) { return entry.value == 0; });
      std::ranges::sort(row, {}, &Entry<double>::index);
      rows.append(row);
    }
    return rows;
  };
  return {columns_, joined(by_runs(points.size(), kLeastRun, rows_of))};
}

PointList combined(const Samples& samples, const PointList& coefficients) {
  PointList values(coefficients.width(), samples.rows.size());
  for (Index row = 0; row < values.size(); ++row) {
    for (const auto& [column, value] : samples.rows[row]) {
      for (int i = 0; i < values.width(); ++i) {
        values[row][i] += value * coefficients[column][i];
      }
    }
  }
  return values;
}

}  // namespace splinecert
