// A function is one polynomial on an element, though its terms need not be: those of a truncated
// function have finer knots. So the terms are taken as they are at the element's lowest corner, and
// continued from there. That cancels, and is done exactly even where doubles are asked for.
#include "analysis/basis/extraction.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "exact/splines/bspline.hpp"

namespace splinecert {
namespace {

/// Drops the powers above `degree`. That is linear, and so changes no sum which lacks them.
std::vector<Rational> lowered_form(std::vector<Rational> form, int degree) {
  const int own = count(form) - 1;
  std::vector<Rational> lower(degree + 1);
  for (int j = 0; j <= degree; ++j) {
    const Rational share = form.front() * binomial(own, j) / binomial(degree, j);
    for (int i = j; i <= degree; ++i) {
      lower[i] += binomial(i, j) * share;
    }
    for (int i = 0; i < own - j; ++i) {
      form[i] = form[i + 1] - form[i];
    }
  }
  return lower;
}

/// The coefficients are the values of the blossom at the pairs of corners.
std::vector<Rational> form_on_triangle(const Quadratic& q, const Triangle& triangle) {
  const auto offset = [&](int corner) {
    const LatticePoint own = triangle.corners.at(corner);
    return std::array<Rational, 2>{own.x - triangle.corners[0].x, own.y - triangle.corners[0].y};
  };
  std::vector<Rational> form;
  for (const auto& [first, second] : kCornerPairs) {
    const auto [x, y] = offset(first);
    const auto [u, v] = offset(second);
    form.push_back(q[0] + (q[1] * (x + u) + q[2] * (y + v) + q[4] * (x * v + y * u)) / 2 +
                   q[3] * x * u + q[5] * y * v);
  }
  return form;
}

template <class Number>
std::vector<Number> as_numbers(const std::vector<Rational>& values) {
  std::vector<Number> numbers(values.size());
  std::ranges::transform(values, numbers.begin(), as_number<Number>);
  return numbers;
}

template <class Number>
void add_row(FunctionId function, std::vector<Number> row, Extraction<Number>& extraction) {
  if (std::ranges::any_of(row, [](const Number& value) { return value != Number(); })) {
    extraction.functions.push_back(function);
    std::ranges::move(row, std::back_inserter(extraction.coefficients));
  }
}

}  // namespace

const Extractor::Form& Extractor::form_of(Direction k, FactorId factor, Interval side, int degree) {
  const Index id = known_.intern(std::array{k, factor, side.low, side.high, degree});
  if (id == count(forms_)) {
    const Axes& axes = basis_.system().mesh().axes;
    const std::span<const KnotId> knots = basis_.bsplines().factor_knots(k, factor);
    const int own = count(knots) - 2;
    std::vector<Rational> exact = bernstein_form(
        axes.value_of(k, knots), {axes[k][side.low], axes[k][side.high]}, std::max(own, degree));
    if (own > degree) {
      exact = lowered_form(std::move(exact), degree);
    }
    const bool is_cut = std::ranges::any_of(knots, [&](KnotId at) { return side.surrounds(at); });
    forms_.push_back({exact, as_numbers<double>(exact), own <= degree && !is_cut});
  }
  return forms_[id];
}

void Extractor::gather(ElementId element) {
  const Box& box = basis_.boxes()[element];
  const Degree degree = basis_.degree_on(element);
  terms_.clear();
  uses_.clear();
  basis_.for_each_term_above(lower_corner(box), [&](BSplineId id, VectorView users) {
    for (const Entry<Rational>& user : users) {
      uses_.push_back({user.index, count(terms_), &user.value});
    }
    PerDirection<const Form*>& forms = terms_.emplace_back();
    for (Direction k = 0; k < box.size(); ++k) {
      forms.push_back(&form_of(k, basis_.bsplines().factors(id)[k], box[k], degree[k]));
    }
  });
  std::ranges::sort(uses_, {}, [](const Use& use) { return std::pair(use.function, use.term); });
}

template <class Number>
std::vector<Number> Extractor::sum_of(std::span<const Use> uses, Index polynomials) const {
  const auto numbers_of = [](const Form& form) -> const std::vector<Number>& {
    if constexpr (std::is_same_v<Number, double>) {
      return form.rounded;
    } else {
      return form.exact;
    }
  };
  std::vector<Number> sum;
  std::vector<Number> product;
  for (const Use& use : uses) {
    product.resize(polynomials);
    product.front() = as_number<Number>(*use.weight);
    Index filled = 1;
    for (const Form* form : terms_[use.term]) {
      const std::vector<Number>& factor = numbers_of(*form);
      for (Index j = count(factor) - 1; j >= 0; --j) {
        for (Index i = 0; i < filled; ++i) {
          product[(j * filled) + i] = product[i] * factor[j];
        }
      }
      filled *= count(factor);
    }
    if (sum.empty()) {
      sum.swap(product);
    } else {
      std::ranges::transform(sum, product, sum.begin(), std::plus<>());
    }
  }
  return sum;
}

template <class Number>
std::vector<Number> Extractor::row_of(std::span<const Use> uses, Index polynomials) const {
  const auto can_cancel = [&](const Use& use) {
    return use.weight->sign() != uses.front().weight->sign() ||
           !std::ranges::all_of(terms_[use.term], &Form::is_whole);
  };
  if (std::is_same_v<Number, double> && std::ranges::any_of(uses, can_cancel)) {
    return as_numbers<Number>(sum_of<Rational>(uses, polynomials));
  }
  return sum_of<Number>(uses, polynomials);
}

template <class Number>
Extraction<Number> Extractor::on(ElementId element) {
  watch_the_time();
  if (const CrissCross* mesh = basis_.triangles()) {
    const System& system = basis_.system();
    const Triangle& triangle = mesh->triangles[element];
    Extraction<Number> found{.polynomials = count(kCornerPairs)};
    for (const FunctionId function : basis_.on_triangles()[element]) {
      const Quadratic own = polynomial_on(system.pieces(), system.functions()[function], triangle);
      add_row(function, as_numbers<Number>(form_on_triangle(own, triangle)), found);
    }
    return found;
  }
  gather(element);
  Extraction<Number> found{.polynomials =
                               static_cast<Index>(polynomial_dimension(basis_.degree_on(element)))};
  found.denominator.resize(basis_.is_rational() ? found.polynomials : 0, 1);
  for (auto first = uses_.begin(); first != uses_.end();) {
    const FunctionId function = first->function;
    const auto end = std::ranges::upper_bound(first, uses_.end(), function, {}, &Use::function);
    std::vector<Number> row = row_of<Number>({first, end}, found.polynomials);
    if (function == basis_.size()) {
      found.denominator = std::move(row);
    } else {
      add_row(function, std::move(row), found);
    }
    first = end;
  }
  return found;
}

template Extraction<double> Extractor::on(ElementId);
template Extraction<Rational> Extractor::on(ElementId);

WholeExtraction whole_extraction(const ExplicitBasis& basis) {
  const Activity activity("extraction");
  std::vector<WholeExtraction> parts = by_runs(basis.element_count(), 4000, [&](Run run) {
    Extractor extractor(basis);
    WholeExtraction part;
    for (ElementId element = run.begin; element < run.end; ++element) {
      const Extraction<double> own = extractor.on<double>(element);
      for (Index column = 0; column < own.polynomials; ++column) {
        for (Index i = 0; i < count(own.functions); ++i) {
          if (const double value = own.row(i)[column]; value != 0) {
            part.columns.push({own.functions[i], value});
          }
        }
        part.columns.close();
      }
      part.offsets.push_back(part.columns.size());
      std::ranges::copy(own.denominator, std::back_inserter(part.denominator));
    }
    return part;
  });
  WholeExtraction whole;
  std::vector<Lists<Entry<double>>> columns;
  for (WholeExtraction& part : parts) {
    const Index before = whole.offsets.back();
    limits::kEntries.enforce(std::int64_t{before} + part.offsets.back());
    std::transform(part.offsets.begin() + 1, part.offsets.end(), std::back_inserter(whole.offsets),
                   [&](Index offset) { return before + offset; });
    std::ranges::copy(part.denominator, std::back_inserter(whole.denominator));
    columns.push_back(std::move(part.columns));
  }
  whole.columns = joined(std::move(columns));
  return whole;
}

}  // namespace splinecert
