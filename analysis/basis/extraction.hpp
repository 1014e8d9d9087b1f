// Bézier extraction: the functions on an element, in its Bernstein polynomials.
#pragma once

#include <deque>

#include "analysis/basis/explicit_basis.hpp"

namespace splinecert {

/// The Bernstein polynomials of a triangle are the products of these barycentric coordinates, times
/// 2 where they differ. Those of a box go with the first direction fastest.
inline constexpr std::array<std::array<int, 2>, 6> kCornerPairs{
    {{0, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}, {2, 2}}};

/// `Number` is Rational or double.
template <class Number>
[[nodiscard]] Number as_number(const Rational& value) {
  if constexpr (std::is_same_v<Number, double>) {
    return value.nearest();
  } else {
    return value;
  }
}

template <class Number>
struct Extraction {
  std::vector<FunctionId> functions{};  ///< Those that are not zero on the element, ascending.
  Index polynomials = 0;
  std::vector<Number> coefficients{};  ///< A row for each of those.
  std::vector<Number> denominator{};   ///< One more row, if any functions are NURBS.

  [[nodiscard]] std::span<const Number> row(Index i) const {
    return std::span(coefficients).subspan(std::size_t{1} * i * polynomials, polynomials);
  }
};

/// Keeps the univariate results, so each thread has its own. The basis must outlive it.
class Extractor {
 public:
  explicit Extractor(const ExplicitBasis& basis) : basis_(basis) {}

  /// Doubles have a small relative error in each entry, and are zero where the exact ones are.
  template <class Number>
  [[nodiscard]] Extraction<Number> on(ElementId element);

 private:
  /// The Bernstein coefficients of what a univariate B-spline is at the low end of an interval.
  struct Form {
    std::vector<Rational> exact;
    std::vector<double> rounded;
    bool is_whole;  ///< They give the B-spline on all of the interval, so none is negative.
  };

  struct Use {
    FunctionId function;
    Index term;  ///< Among `terms_`.
    const Rational* weight;
  };

  [[nodiscard]] const Form& form_of(Direction k, FactorId factor, Interval side, int degree);
  void gather(ElementId element);
  template <class Number>
  [[nodiscard]] std::vector<Number> sum_of(std::span<const Use> uses, Index polynomials) const;
  template <class Number>
  [[nodiscard]] std::vector<Number> row_of(std::span<const Use> uses, Index polynomials) const;

  const ExplicitBasis& basis_;
  TupleTable known_;
  std::deque<Form> forms_;
  std::vector<PerDirection<const Form*>> terms_;
  std::vector<Use> uses_;
};

/// All elements side by side.
struct WholeExtraction {
  Lists<Entry<double>> columns{};     ///< By Bernstein polynomial, the functions that have it.
  std::vector<Index> offsets{0};      ///< By element its first column, and then their number.
  std::vector<double> denominator{};  ///< By column, if any functions are NURBS.
};

[[nodiscard]] WholeExtraction whole_extraction(const ExplicitBasis& basis);

}  // namespace splinecert
