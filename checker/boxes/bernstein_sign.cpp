#include "checker/boxes/bernstein_sign.hpp"

#include <fmt/core.h>

#include <map>

#include "checker/naming.hpp"
#include "exact/bspline.hpp"
#include "exact/partition.hpp"
#include "exact/tensor_product.hpp"

namespace splinecert {
namespace {

/// One polynomial piece of a function.
class Polynomial {
 public:
  Polynomial(const System& system, Terms terms, const Box& box)
      : system_(system), degree_(box.size(), 0) {
    for (const Entry<Rational>& term : terms) {
      if (meets(system.bsplines.support(term.index), box)) {
        terms_.push_back(term);
        std::ranges::transform(degree_, system.bsplines.degree(term.index), degree_.begin(),
                               std::ranges::max);
      }
    }
    limits::kCellDimension.enforce(polynomial_dimension(degree_));
    Index stride = 1;
    for (const int p : degree_) {
      strides_.push_back(std::exchange(stride, stride * (p + 1)));
    }
    enqueue(system.mesh.axes.real(box));
  }

  /// A point with a negative value. If there is none, `settled` tells whether none exists.
  std::optional<RealPoint> negative_point() {
    for (int step = 0; step < limits::kSubdivisions.current() && !open_.empty(); ++step) {
      auto [box, coefficients] = std::move(open_.extract(open_.begin()).mapped());
      if (const std::optional<RealPoint> corner = negative_corner(box, coefficients)) {
        // The function may jump at the corner itself, so approach it from inside.
        RealPoint point = centre_of(box);
        while (value_at(point).sign() >= 0) {
          std::ranges::transform(point, *corner, point.begin(),
                                 [](const Rational& a, const Rational& b) { return (a + b) / 2; });
        }
        return point;
      }
      const Direction k = most_curved(coefficients);
      RealBox upper = box;
      box[k].high = upper[k].low = centre_of(box)[k];
      enqueue(box);
      enqueue(upper);
    }
    return std::nullopt;
  }

  [[nodiscard]] bool settled() const { return open_.empty(); }

  [[nodiscard]] Rational value_at(const RealPoint& point) const {
    return system_.bsplines.evaluate(terms_, system_.mesh.axes, point);
  }

 private:
  using Coefficients = std::vector<Rational>;

  [[nodiscard]] Index offset(const MultiIndex& index) const {
    return std::inner_product(index.begin(), index.end(), strides_.begin(), 0);
  }

  void enqueue(const RealBox& box) {
    Coefficients coefficients(polynomial_dimension(degree_));
    std::vector<Vector> forms(degree_.size());
    for (const auto& [id, weight] : terms_) {
      PerDirection<VectorView> factors;
      for (Direction k = 0; k < degree_.size(); ++k) {
        forms[k].clear();
        const RealKnots knots = system_.mesh.axes.real(k, system_.bsplines.knots(id, k));
        for (Rational& value : bernstein_form(knots, box[k], degree_[k])) {
          forms[k].push_back({count(forms[k]), std::move(value)});
        }
        factors.push_back(forms[k]);
      }
      for_each_product(factors, weight, [&](const MultiIndex& index, const Rational& value) {
        coefficients[offset(index)] += value;
      });
    }
    if (Rational least = std::ranges::min(coefficients); least.sign() < 0) {
      open_.emplace(std::move(least), std::pair(box, std::move(coefficients)));
    }
  }

  /// A corner coefficient is the polynomial's value at that corner.
  [[nodiscard]] std::optional<RealPoint> negative_corner(const RealBox& box,
                                                         const Coefficients& coefficients) const {
    std::optional<RealPoint> found;
    for_each_index(Box(degree_.size(), {0, 2}), [&](MultiIndex index) {
      RealPoint corner;
      for (Direction k = 0; k < index.size(); ++k) {
        corner.push_back(index[k] == 0 ? box[k].low : box[k].high);
        index[k] *= degree_[k];
      }
      if (!found && coefficients[offset(index)].sign() < 0) {
        found = corner;
      }
    });
    return found;
  }

  /// Second differences bound how far the coefficients are from the values.
  [[nodiscard]] Direction most_curved(const Coefficients& c) const {
    std::vector<Rational> curvature(degree_.size());
    for (Direction k = 0; k < degree_.size(); ++k) {
      const Index step = strides_[k];
      for (Index at = 0; at < count(c); ++at) {
        if ((at / step % (degree_[k] + 1)) + 2 <= degree_[k]) {
          curvature[k] = std::max(curvature[k], abs(c[at] - 2 * c[at + step] + c[at + (2 * step)]));
        }
      }
    }
    return static_cast<Direction>(std::ranges::max_element(curvature) - curvature.begin());
  }

  const System& system_;
  Vector terms_;
  Degree degree_;
  MultiIndex strides_;
  std::multimap<Rational, std::pair<RealBox, Coefficients>> open_;  ///< By least coefficient.
};

std::vector<Box> pieces_of(const System& system, Terms terms) {
  const std::vector<Box> walls = knot_walls(system.bsplines, terms).boxes();
  std::vector<Box> pieces;
  for (const Box& part : system.mesh.tiling.clip(system.bsplines.support(terms))) {
    std::ranges::copy(partition(part, walls).free, std::back_inserter(pieces));
  }
  return pieces;
}

}  // namespace

Verdict bernstein_sign(const System& system, FunctionId function, Terms terms) {
  const std::string method = "Bernstein coefficients of each piece, under subdivision";
  Verdict verdict = Verdict::yes(method);
  for (const Box& box : pieces_of(system, terms)) {
    Polynomial piece(system, terms, box);
    if (const std::optional<RealPoint> point = piece.negative_point()) {
      return Verdict::no(method, witness::NegativeValue{name_of(system, function), *point,
                                                        piece.value_at(*point)});
    }
    if (!piece.settled()) {
      verdict = Verdict::undecided(fmt::format(
          "function {} touches zero, or nearly so, in {}: {} subdivisions did not settle its sign",
          function, readable(system.mesh.axes.real(box)), limits::kSubdivisions.current()));
    }
  }
  return verdict;
}

}  // namespace splinecert
