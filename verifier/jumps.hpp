#pragma once

// Products of truncated powers are linearly independent. So a piecewise polynomial that is written
// as a sum of them is zero exactly if the sum is empty, and ranks can be taken on the coefficients.

#include <functional>
#include <map>
#include <span>

#include "verifier/certificate.hpp"

namespace splinecert::verifier {

using Jumps = std::map<Power, mpq_class>;  ///< No coefficient is zero.

/// Around the knots of a sum that is not empty. If its support is bounded, it lies in this box.
[[nodiscard]] Box extent(const Jumps& jumps);

class JumpAlgebra {
 public:
  JumpAlgebra(const Mesh& mesh, Budget& budget)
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

  /// The same for many boxes, by their positions; those in which it vanishes are left out.
  [[nodiscard]] std::map<int, Jumps> within_each(const Jumps& jumps, std::span<const Box> boxes,
                                                 int first = 0) const;

  /// Where, in a piece of a plane with normal k, a derivative of this order may not jump.
  using Forbidden = std::function<std::vector<Box>(const Box& plane, int k, int order)>;

  /// Whether no derivative jumps where that is forbidden. Up to a factor, the jump of order e
  /// across x_k = v is the part with the power (x_k - v)_+^e. The support must be bounded.
  [[nodiscard]] bool is_smooth(const Jumps& jumps, const Forbidden& forbidden) const;

  /// The coefficient of the product `at` in the expansion of the product `power` about its knots.
  [[nodiscard]] mpq_class taylor(const Power& power, const Power& at) const;

  /// The coefficient of x^order in (x + shift)^exponent.
  [[nodiscard]] mpq_class taylor(const mpq_class& shift, int exponent, int order) const;

  /// The blossom, at these knots, of the polynomial that a B-spline on axis k has just above
  /// `from`.
  [[nodiscard]] mpq_class blossom(int k, const Knots& knots, int from, std::span<const int> at);

 private:
  /// Of a univariate B-spline, with the powers of direction k only.
  [[nodiscard]] const Jumps& bspline(int k, const Knots& knots);

  /// Times the indicator function of x_k > origin.
  [[nodiscard]] Jumps above(const Jumps& jumps, int k, int origin) const;

  /// Times the indicator function of the box.
  [[nodiscard]] Jumps cut(Jumps jumps, const Box& box) const;
  [[nodiscard]] Jumps without_gaps(Jumps jumps) const;

  const Mesh& mesh_;
  Budget& budget_;
  BoxTree gaps_;
  std::map<std::pair<int, Knots>, Jumps> bsplines_;
};

}  // namespace splinecert::verifier
