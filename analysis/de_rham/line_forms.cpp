// Each component has the LR B-splines of the same mesh, in its own degrees. The derivative of one
// is two B-splines, which the mesh splits into those of the next component.
#include <map>

#include "analysis/de_rham/forms.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/refiner.hpp"
#include "constructions/lr/splitting.hpp"
#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {
namespace {

class LineForms {
 public:
  LineForms(Mesh mesh, Clamping clamping, Primes primes)
      : mesh_(std::move(mesh)), clamping_(clamping), forms_(directions_ + 2) {
    const TensorBasis whole = basis_of_whole_lines(mesh_);
    for (DirectionSet set = 0; set < 1U << directions_; ++set) {
      TensorBasis start = whole;
      for (Direction k = 0; k < directions_; ++k) {
        if (has_direction(set, k)) {
          start[k] = {whole[k].degree - 1, {whole[k].knots.begin() + 1, whole[k].knots.end() - 1}};
        }
      }
      Vector terms = split_sum(start, mesh_.axes, lines(), bsplines_);
      std::erase_if(terms,
                    [&](const Entry<Rational>& term) { return is_clamped(term.index, set); });
      add_component(set, std::move(terms), primes);
    }
  }

  [[nodiscard]] Index size(int degree) const { return count(forms_[degree]); }
  [[nodiscard]] bool is_complex() const { return is_complex_; }

  [[nodiscard]] Box support(int degree, Index form) const {
    return bsplines_.support(forms_[degree][form].bspline);
  }

  [[nodiscard]] Matrix derivative(int degree) {
    Matrix matrix{.columns = size(degree + 1)};
    Accumulator sum;
    for (const auto [set, id] : forms_[degree]) {
      for (Direction k = 0; k < directions_; ++k) {
        for (const auto& [part, weight] :
             has_direction(set, k) ? Vector() : split_derivative(id, k)) {
          add(part, wedge_sign(k, set) * weight, sum);
        }
      }
      if (set == clamping_.harmonic()) {
        sum.add(matrix.columns, integral(id, set));
      }
      matrix.rows.append(sum.take());
    }
    return matrix;
  }

  [[nodiscard]] Form spelt(int degree, VectorView cocycle) const {
    Form form{bsplines_, std::vector<Vector>(1U << directions_)};
    for (const auto& [number, weight] : cocycle) {
      const auto [set, id] = forms_[degree][number];
      form.components[set].push_back({id, weight});
    }
    return form;
  }

 private:
  struct Member {
    DirectionSet set;
    BSplineId bspline;
  };

  [[nodiscard]] const MeshRectangles& lines() const {
    return mesh_.smoothness.as<BoxMeshSmoothness>().rectangles;
  }

  [[nodiscard]] bool lives_at_low_end(BSplineId id, Direction k) const {
    return bsplines_.knots(id, k).end()[-2] == mesh_.tiling.bounds()[k].low;
  }

  [[nodiscard]] bool is_clamped(BSplineId id, DirectionSet set) const {
    return std::ranges::any_of(all_directions_, [&](Direction k) {
      return (has_direction(clamping_.low & ~set, k) && lives_at_low_end(id, k)) ||
             (has_direction(clamping_.high & ~set, k) &&
              bsplines_.knots(id, k)[1] == mesh_.tiling.bounds()[k].high);
    });
  }

  [[nodiscard]] Rational integral(BSplineId id, DirectionSet set) const {
    Rational product = 1;
    for (const Direction k : all_directions_) {
      const std::span<const KnotId> knots = bsplines_.knots(id, k);
      product *=
          has_direction(set, k)
              ? (mesh_.axes[k][knots.back()] - mesh_.axes[k][knots.front()]) / (count(knots) - 1)
              : Rational(lives_at_low_end(id, k) ? 1 : 0);
    }
    return product;
  }

  /// One function of each relation is written in the others.
  void add_component(DirectionSet set, Vector terms, Primes primes) {
    const System system({.mesh = mesh_,
                         .bsplines = bsplines_,
                         .functions = {all_indices(count(terms) + 1), terms}});
    for (auto& [function, others] :
         solved_for_own_rows(independence_of(system, primes).relations, count(terms))) {
      std::ranges::for_each(others,
                            [&](Entry<Rational>& own) { own.index = terms[own.index].index; });
      redundant_.emplace(terms[function].index, std::move(others));
    }
    numbers_.resize(bsplines_.size(), kNone);
    std::vector<Member>& same = forms_[std::popcount(set)];
    for (const Entry<Rational>& term : terms) {
      if (!redundant_.contains(term.index)) {
        numbers_[term.index] = count(same);
        same.push_back({set, term.index});
      }
    }
  }

  [[nodiscard]] Index number_of(BSplineId id) const {
    return id < count(numbers_) ? numbers_[id] : kNone;
  }

  [[nodiscard]] Vector split_derivative(BSplineId id, Direction k) {
    Vector terms = partial_derivative(id, k, mesh_.axes, bsplines_);
    return std::ranges::all_of(terms,
                               [&](const auto& term) { return number_of(term.index) != kNone; })
               ? terms
               : split_terms(terms, mesh_.axes, lines(), bsplines_);
  }

  void add(BSplineId id, const Rational& weight, Accumulator& sum) {
    if (number_of(id) != kNone) {
      sum.add(numbers_[id], weight);
    } else if (const auto found = redundant_.find(id); found != redundant_.end()) {
      for (const auto& [other, share] : found->second) {
        sum.add(numbers_[other], weight * share);
      }
    } else {
      is_complex_ = false;
    }
  }

  Mesh mesh_;
  int directions_ = mesh_.axes.directions();
  std::vector<Direction> all_directions_ = all_indices(directions_);
  Clamping clamping_;
  BSplineTable bsplines_{directions_};
  std::vector<std::vector<Member>> forms_;  ///< A basis, by degree, and none after the last.
  std::vector<Index> numbers_;              ///< By B-spline, among those.
  std::map<BSplineId, Vector> redundant_;
  bool is_complex_ = true;
};

}  // namespace

Vector partial_derivative(BSplineId id, Direction k, const Axes& axes, BSplineTable& bsplines) {
  const std::vector<KnotId> knots(bsplines.knots(id, k).begin(), bsplines.knots(id, k).end());
  const int degree = count(knots) - 2;
  MultiIndex factors(bsplines.factors(id));
  Vector terms;
  for (const int first : {0, 1}) {
    const std::span<const KnotId> part = std::span(knots).subspan(first, degree + 1);
    if (part.front() != part.back()) {
      factors[k] = bsplines.intern_factor(k, part);
      terms.push_back(
          {bsplines.intern(factors),
           (first == 0 ? degree : -degree) / (axes[k][part.back()] - axes[k][part.front()])});
    }
  }
  return terms;
}

FormComplex forms_on_lines(const Mesh& mesh, Clamping clamping, Primes primes) {
  FormComplex complex{mesh.axes, mesh.tiling.bounds()};
  const auto forms = std::make_shared<LineForms>(mesh, clamping, primes);
  for (int degree = 0; degree <= complex.bounds.size(); ++degree) {
    complex.dimensions.push_back(forms->size(degree));
    complex.derivatives.push_back(forms->derivative(degree));
  }
  complex.is_complex = forms->is_complex();
  complex.support = [forms](int degree, Index form) { return forms->support(degree, form); };
  complex.spelt = [forms](int degree, VectorView cocycle) { return forms->spelt(degree, cocycle); };
  return complex;
}

}  // namespace splinecert
