// Each point finds its element, and there the extraction multiplies the Bernstein polynomials. That
// serves boxes and triangles, doubles and fractions alike. Points on one element share its matrix.
#include "analysis/basis/evaluation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/basis/extraction.hpp"
#include "base/parallel.hpp"

namespace splinecert {
namespace {

/// Of all Bernstein polynomials of a degree, at the share `t` of an interval.
template <class Number>
std::vector<Number> bernstein_derivatives(int degree, int order, const Number& t,
                                          const Number& width) {
  std::vector<Number> values(degree + 1);
  values.front() = order > degree ? 0 : 1;
  for (int p = 1; p <= degree; ++p) {
    const bool derives = p > degree - order;
    const Number rising = derives ? Number(p) / width : t;
    const Number falling = derives ? -rising : Number(1) - t;
    for (int i = p; i >= 0; --i) {
      values[i] = falling * values[i] + (i > 0 ? rising * values[i - 1] : Number());
    }
  }
  return values;
}

/// The elements of one patch, as places for points.
template <class Number>
class ElementPlaces {
 public:
  using Point = std::span<const Number>;

  ElementPlaces(const ExplicitBasis& basis, PatchNumber patch)
      : basis_(basis), patch_(patch), mesh_(basis.mesh_of(patch)) {}

  /// kNone if there is none.
  [[nodiscard]] ElementId element_at(Point given) const {
    PerDirection<Number> point;
    Box place;
    for (const auto [low, high] : mesh_.tiling.bounds()) {
      const std::span<const Number> axis = knots(point.size());
      const Number& x = given[point.size()];
      const Number slack = rounding_within(axis[low], axis[high]);
      if (const bool is_within = axis[low] - slack <= x && x <= axis[high] + slack; !is_within) {
        return kNone;
      }
      point.push_back(std::clamp(x, axis[low], axis[high]));
      const auto below = static_cast<KnotId>(
          std::upper_bound(axis.begin() + low, axis.begin() + high + 1, point.end()[-1]) -
          axis.begin() - 1);
      place.push_back({below, axis[below] == point.end()[-1] ? below : below + 1});
    }
    return triangles_ != nullptr ? triangle_at(point) : box_at(place);
  }

  /// Of the element's Bernstein polynomials.
  [[nodiscard]] std::vector<Number> derivatives(ElementId element, Point point,
                                                const MultiIndex& orders) {
    if (triangles_ != nullptr) {
      return derivatives_on_triangle(barycentric(element, point), orders);
    }
    if (std::exchange(current_, element) != element) {
      const Element own = basis_.element(element);
      degree_ = own.degree;
      lows_ = widths_ = {};
      for (const auto& [low, high] : own.box) {
        lows_.push_back(as_number<Number>(low));
        widths_.push_back(as_number<Number>(high - low));
      }
    }
    std::vector<Number> values{1};
    for (Direction k = 0; k < degree_.size(); ++k) {
      const Number t = std::clamp<Number>((point[k] - lows_[k]) / widths_[k], 0, 1);
      std::vector<Number> next;
      next.reserve(values.size() * (degree_[k] + 1));
      for (const Number& factor : bernstein_derivatives(degree_[k], orders[k], t, widths_[k])) {
        std::ranges::transform(values, std::back_inserter(next),
                               [&](const Number& value) { return value * factor; });
      }
      values = std::move(next);
    }
    return values;
  }

 private:
  static constexpr bool kIsRounded = std::is_same_v<Number, double>;

  struct Barycentric {
    std::array<Number, 3> values;
    std::array<std::array<Number, 2>, 3> gradients;
  };

  [[nodiscard]] std::span<const Number> knots(Direction k) const {
    if constexpr (kIsRounded) {
      return basis_.rounded_knots(patch_, k);
    } else {
      return mesh_.axes[k];
    }
  }

  /// By how much a point that was computed to lie on the boundary may miss it.
  [[nodiscard]] static Number rounding_within(const Number& low, const Number& high) {
    if constexpr (kIsRounded) {
      return 4 * std::numeric_limits<double>::epsilon() * std::max(std::abs(low), std::abs(high));
    } else {
      return 0;
    }
  }

  [[nodiscard]] ElementId box_at(Box place) const {
    if (const Atlas* atlas = atlas_of(basis_.system().mesh())) {
      place = atlas->charts[patch_].in_layout(place);
    }
    std::pair<unsigned, ElementId> best{0, kNone};
    basis_.boxes().for_each_touching(place, [&](ElementId element) {
      const Box& box = basis_.boxes()[element];
      unsigned goes_on = 0;
      for (Direction k = 0; k < box.size(); ++k) {
        goes_on |= box[k].high > place[k].low ? 1U << k : 0;
      }
      best = contains(box, place) ? std::max(best, {goes_on, element}) : best;
    });
    return best.second;
  }

  [[nodiscard]] Number in_lattice(Point point, Direction k) const {
    return (point[k] - as_number<Number>(triangles_->origin[k])) /
           as_number<Number>(triangles_->unit);
  }

  /// The one in which it lies deepest.
  [[nodiscard]] ElementId triangle_at(Point point) const {
    Box near;
    for (const Direction k : {0, 1}) {
      double at = 0;
      if constexpr (kIsRounded) {
        at = in_lattice(point, k);
      } else {
        at = in_lattice(point, k).nearest();
      }
      near.push_back({static_cast<Index>(at), static_cast<Index>(at) + 1});
    }
    std::pair<Number, ElementId> best{-1, kNone};
    basis_.boxes().for_each_touching(near, [&](ElementId element) {
      best = std::max(best, {std::ranges::min(barycentric(element, point).values), element});
    });
    return best.second;
  }

  [[nodiscard]] Barycentric barycentric(ElementId element, Point point) const {
    const auto& corners = triangles_->triangles[element].corners;
    const auto unit = as_number<Number>(triangles_->unit);
    Barycentric own;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const LatticePoint from = corners.at((i + 1) % 3);
      const LatticePoint to = corners.at((i + 2) % 3);
      const auto height = [&](const Number& x, const Number& y) {
        return (Number(to.x - from.x) * (y - from.y)) - (Number(to.y - from.y) * (x - from.x));
      };
      const Number whole = height(corners.at(i).x, corners.at(i).y);
      own.values.at(i) = height(in_lattice(point, 0), in_lattice(point, 1)) / whole;
      own.gradients.at(i) = {Number(from.y - to.y) / (whole * unit),
                             Number(to.x - from.x) / (whole * unit)};
    }
    return own;
  }

  [[nodiscard]] static std::vector<Number> derivatives_on_triangle(const Barycentric& at,
                                                                   const MultiIndex& orders) {
    const int total = orders[0] + orders[1];
    const auto factor = [&](int corner, int which) {
      return which < total ? at.gradients.at(corner).at(which < orders[0] ? 0 : 1)
                           : at.values.at(corner);
    };
    std::vector<Number> values;
    for (const auto& [i, j] : kCornerPairs) {
      const Number both = (factor(i, 0) * factor(j, 1)) + (factor(j, 0) * factor(i, 1));
      values.push_back(total > 2 ? Number() : both * (i == j ? 1 : 2) / (total == 0 ? 2 : 1));
    }
    return values;
  }

  const ExplicitBasis& basis_;
  PatchNumber patch_;
  const Mesh& mesh_;
  const CrissCross* triangles_ = basis_.triangles();

  ElementId current_ = kNone;
  Degree degree_;
  PerDirection<Number> lows_;
  PerDirection<Number> widths_;
};

template <class Number>
Number dot_product(std::span<const Number> a, std::span<const Number> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), Number());
}

/// By the extraction's rows. `bernstein(orders)` gives the derivatives of its polynomials.
template <class Number, class Bernstein>
std::vector<Number> derivatives_of(const Extraction<Number>& extraction, const MultiIndex& orders,
                                   Bernstein bernstein) {
  const auto numerators = [&](const std::vector<Number>& polynomials) {
    std::vector<Number> values(extraction.functions.size());
    for (Index i = 0; i < count(values); ++i) {
      values[i] = dot_product<Number>(extraction.row(i), polynomials);
    }
    return values;
  };
  if (extraction.denominator.empty()) {
    return numerators(bernstein(orders));
  }
  // Leibniz's rule for numerator = quotient * denominator, from the lowest orders up.
  const auto up_to = [](const MultiIndex& top) {
    Box range;
    std::ranges::for_each(top, [&](Index order) { range.push_back({0, order + 1}); });
    return range;
  };
  const Box all = up_to(orders);
  std::vector<Number> denominators;
  std::vector<std::vector<Number>> quotients;
  for_each_index(all, [&](const MultiIndex& own) {
    watch_the_time();
    const std::vector<Number> polynomials = bernstein(own);
    denominators.push_back(dot_product<Number>(extraction.denominator, polynomials));
    std::vector<Number> values = numerators(polynomials);
    for_each_index(up_to(own), [&](const MultiIndex& lower) {
      if (lower != own) {
        Number share = denominators[position_in(all, own) - position_in(all, lower)];
        share *= as_number<Number>(std::inner_product(own.begin(), own.end(), lower.begin(),
                                                      Rational(1), std::multiplies<>(), binomial));
        std::ranges::transform(values, quotients[position_in(all, lower)], values.begin(),
                               [&](const Number& a, const Number& b) { return a - (share * b); });
      }
    });
    std::ranges::for_each(values, [&](Number& value) { value /= denominators.front(); });
    quotients.push_back(std::move(values));
  });
  return quotients.back();
}

std::string coordinates_text(std::span<const double> point) {
  return fmt::format("({})", fmt::join(point, ","));
}
std::string coordinates_text(std::span<const Rational> point) {
  return readable_point({point.begin(), point.end()});
}

}  // namespace

template <class Number>
Lists<Entry<Number>> values_at(const ExplicitBasis& basis, std::span<const Number> coordinates,
                               const MultiIndex& orders, PatchNumber patch) {
  constexpr Index kLeastPoints = 20'000;
  const Activity activity("evaluating");
  const std::size_t width = basis.directions();
  limits::kEntries.enforce(std::ssize(coordinates));
  limits::kCellDimension.enforce(basis.is_rational() ? polynomial_dimension(orders) : 0);
  const auto point = [&](Index i) { return coordinates.subspan(i * width, width); };

  std::vector<std::pair<ElementId, Index>> visits(coordinates.size() / width);
  const ElementPlaces<Number> finder(basis, patch);
  for (Index i = 0; i < count(visits); ++i) {
    watch_the_time();
    visits[i] = {finder.element_at(point(i)), i};
    if (visits[i].first == kNone) {
      throw InputError({Location(0, 0, fmt::format("points[{}]", i)),
                        coordinates_text(point(i)) + " lies on no cell",
                        "give points of the mesh, which lies within " +
                            readable_place(domain_of(basis.mesh_of(patch)))});
    }
  }
  std::ranges::sort(visits);

  const auto sorted = joined(by_runs(count(visits), kLeastPoints, [&](Run run) {
    Extractor extractor(basis);
    ElementPlaces<Number> places(basis, patch);
    Extraction<Number> extraction;
    Lists<Entry<Number>> rows;
    for (Index at = run.begin; at < run.end; ++at) {
      const ElementId element = visits[at].first;
      const std::span<const Number> own_point = point(visits[at].second);
      if (at == run.begin || element != visits[at - 1].first) {
        extraction = extractor.on<Number>(element);
      }
      std::vector<Number> values = derivatives_of(extraction, orders, [&](const MultiIndex& own) {
        return places.derivatives(element, own_point, own);
      });
      for (Index row = 0; row < count(values); ++row) {
        if (values[row] != Number()) {
          rows.push({extraction.functions[row], std::move(values[row])});
        }
      }
      rows.close();
    }
    return rows;
  }));
  return Lists<Entry<Number>>::grouped(count(visits), [&](auto put) {
    for (Index at = 0; at < count(visits); ++at) {
      std::ranges::for_each(sorted[at], [&](const auto& entry) { put(visits[at].second, entry); });
    }
  });
}

template Lists<Entry<double>> values_at(const ExplicitBasis&, std::span<const double>,
                                        const MultiIndex&, PatchNumber);
template Lists<Entry<Rational>> values_at(const ExplicitBasis&, std::span<const Rational>,
                                          const MultiIndex&, PatchNumber);

}  // namespace splinecert
