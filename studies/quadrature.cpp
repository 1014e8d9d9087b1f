#include "studies/quadrature.hpp"

#include <cmath>
#include <numbers>

namespace splinecert {
namespace {

/// Points and weights on [0, 1], by Newton's method on the Legendre polynomial.
std::vector<std::pair<double, double>> gauss_rule(int points) {
  std::vector<std::pair<double, double>> rule;
  for (int i = 0; i < points; ++i) {
    double x = std::cos(std::numbers::pi * (i + 0.75) / (points + 0.5));
    double slope = 1;
    for (int step = 0; step < 8; ++step) {
      double value = 1;
      double before = 0;
      for (int n = 1; n <= points; ++n) {
        before = std::exchange(value, ((2 * n - 1) * x * value - (n - 1) * before) / n);
      }
      slope = points * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    rule.emplace_back((1 + x) / 2, 1 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

double raised(double base, int exponent) {
  double result = 1;
  for (; exponent > 0; --exponent) {
    result *= base;
  }
  return result;
}

}  // namespace

CellSamples Quadrature::on(CellId cell, std::span<const FunctionId> functions) {
  CellSamples samples;
  samples.values.resize(functions.size());
  samples.gradients.resize(functions.size());
  if (const auto* triangles = std::get_if<CrissCross>(&system_.mesh.smoothness)) {
    sample_triangle(*triangles, cell, functions, samples);
  } else {
    for (const TileId tile : system_.mesh.tiling.tiles_of(cell)) {
      sample_tile(tile, functions, samples);
    }
  }
  return samples;
}

void Quadrature::append(const std::vector<Monomial>& polynomial, const std::vector<Node>& nodes,
                        std::vector<double>& values, std::vector<double>& gradients) {
  for (const auto& [offset, weight] : nodes) {
    double value = 0;
    PerDirection<double> gradient(offset.size(), 0);
    for (const auto& [exponents, coefficient] : polynomial) {
      double term = coefficient * std::sqrt(weight);
      for (Direction k = 0; k < offset.size(); ++k) {
        term *= raised(offset[k], exponents[k]);
      }
      value += term;
      for (Direction k = 0; k < offset.size(); ++k) {
        gradient[k] += term * exponents[k] / offset[k];  // No node has an offset of zero.
      }
    }
    values.push_back(value);
    gradients.insert(gradients.end(), gradient.begin(), gradient.end());
  }
}

void Quadrature::sample_tile(TileId tile, std::span<const FunctionId> functions,
                             CellSamples& samples) {
  const Mesh& mesh = system_.mesh;
  const Box& box = mesh.tiling.tiles()[tile];
  std::vector<Node> nodes{{{}, 1}};
  for (Direction k = 0; k < box.size(); ++k) {
    const double width = (mesh.axes[k][box[k].high] - mesh.axes[k][box[k].low]).approximation();
    std::vector<Node> product;
    for (const auto& [point, weight] :
         gauss_rule(degree_on(mesh, mesh.tiling.cell_of(tile))[k] + 1)) {
      for (const Node& node : nodes) {
        product.push_back({node.offset, node.weight * weight * width});
        product.back().offset.push_back(point * width);
      }
    }
    nodes = std::move(product);
  }
  for (Index i = 0; i < count(functions); ++i) {
    const double scale =
        system_.rounded_weights ? system_.rounded_weights->stored[functions[i]].approximation() : 1;
    coordinates_.add(system_.functions[functions[i]], box, UpperSides::kOmit);
    std::vector<Monomial> polynomial;
    for (const auto& [column, value] : coordinates_.take()) {
      MultiIndex exponents = coordinates_.powers(column);
      std::ranges::for_each(exponents,
                            [](Index& code) { code = TruncatedPower::decode(code).exponent; });
      polynomial.push_back({exponents, scale * value.approximation()});
    }
    append(polynomial, nodes, samples.values[i], samples.gradients[i]);
  }
}

void Quadrature::sample_triangle(const CrissCross& mesh, CellId cell,
                                 std::span<const FunctionId> functions,
                                 CellSamples& samples) const {
  // A square's rule, collapsed onto the triangle, with offsets from the corner of its bounding box.
  const auto& [a, b, c] = mesh.triangles[cell].corners;
  const LatticePoint origin{std::min({a.x, b.x, c.x}), std::min({a.y, b.y, c.y})};
  const double unit = mesh.unit.approximation();
  const double jacobian =
      unit * unit * std::abs((1.0 * (b.x - a.x) * (c.y - a.y)) - (1.0 * (b.y - a.y) * (c.x - a.x)));
  std::vector<Node> nodes;
  for (const auto& [s, s_weight] : gauss_rule(3)) {
    for (const auto& [t, t_weight] : gauss_rule(3)) {
      nodes.push_back({{unit * (a.x - origin.x + s * (b.x - a.x + t * (c.x - b.x))),
                        unit * (a.y - origin.y + s * (b.y - a.y + t * (c.y - b.y)))},
                       s_weight * t_weight * s * jacobian});
    }
  }
  for (Index i = 0; i < count(functions); ++i) {
    std::vector<Monomial> polynomial;
    for (const Rational& value : polynomial_at(system_.pieces, system_.functions[functions[i]],
                                               centroid(mesh.triangles[cell]), origin)) {
      const auto [by_x, by_y] = kQuadraticExponents.at(polynomial.size());
      polynomial.push_back({{by_x, by_y}, value.approximation() / raised(unit, by_x + by_y)});
    }
    append(polynomial, nodes, samples.values[i], samples.gradients[i]);
  }
}

}  // namespace splinecert
