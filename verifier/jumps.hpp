#pragma once

// Products of truncated powers are linearly independent. So a piecewise polynomial that is written
// as a sum of them is zero exactly if the sum is empty, and ranks can be taken on the coefficients.

#include <map>

#include "verifier/certificate.hpp"

namespace splinecert::verifier {

using Jumps = std::map<Power, mpq_class>;  ///< No coefficient is zero.

[[nodiscard]] Box support(const Term& term);

/// Around the knots of a sum that is not empty. If its support is bounded, it lies in this box.
[[nodiscard]] Box extent(const Jumps& jumps);

class Calculus {
 public:
  Calculus(const Mesh& mesh, Budget& budget)
      : mesh_(mesh), budget_(budget), gaps_(mesh.gaps, budget) {}

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

  void add(Jumps& sum, const Power& power, const mpq_class& value) const;
  void add(Jumps& sum, const Jumps& jumps, const mpq_class& factor) const;

  /// What equals the function or the spline on the domain, and is zero elsewhere.
  [[nodiscard]] Jumps on_domain(const Function& function);
  [[nodiscard]] Jumps on_domain(const Spline& spline) const;

  /// What equals `jumps` in the box, and has knots only from its lower up to before its upper ends.
  /// It is empty exactly if `jumps` vanishes there. Flat directions are left as they are.
  [[nodiscard]] Jumps within(Jumps jumps, const Box& box) const;

  /// The coefficient of (x - origin)^order in (x - knot)^exponent, on axis k.
  [[nodiscard]] mpq_class taylor(int k, int knot, int exponent, int origin, int order) const;

 private:
  /// Of a univariate B-spline, with the powers of direction k only.
  [[nodiscard]] const Jumps& bspline(int k, const Knots& knots);

  /// Times the indicator function of x_k > origin.
  [[nodiscard]] Jumps above(const Jumps& jumps, int k, int origin) const;

  /// Times the indicator function of the box.
  [[nodiscard]] Jumps cut(Jumps jumps, const Box& box) const;
  [[nodiscard]] Jumps without_gaps(const Jumps& jumps) const;

  const Mesh& mesh_;
  Budget& budget_;
  BoxTree gaps_;
  std::map<std::pair<int, Knots>, Jumps> bsplines_;
};

}  // namespace splinecert::verifier
