// The exact values at the Greville points are eliminated modulo a prime. A full tensor product
// needs only the theorem of Schoenberg and Whitney (1953).
#include <fmt/core.h>

#include <unordered_map>

#include "checker/naming.hpp"
#include "checker/properties/decide.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/algebra/nested_dissection.hpp"
#include "exact/splines/bspline.hpp"

namespace splinecert {
namespace {

Rational greville_abscissa(const KnotValues& knots) {
  const KnotView inner =
      knots.size() == 2 ? KnotView(knots) : KnotView(knots).subspan(1, knots.size() - 2);
  return std::accumulate(inner.begin(), inner.end(), Rational()) / count(inner);
}

/// The values of univariate B-splines at the points' coordinates, which are numbered in order.
class Abscissae {
 public:
  Abscissae(const System& system, Direction k, std::span<const BSplineId> owners)
      : system_(system),
        k_(k),
        end_(domain_of(system.mesh())[k].high),
        place_(system.bsplines().factor_count(k), kNone),
        reach_(place_.size()) {
    std::vector<FactorId> factors;
    for (const BSplineId owner : owners) {
      factors.push_back(system.bsplines().factors(owner)[k]);
    }
    sort_unique(factors);
    KnotValues own(factors.size());
    std::ranges::transform(factors, own.begin(),
                           [&](FactorId factor) { return greville_abscissa(knots(factor)); });
    values_ = own;
    sort_unique(values_);
    for (Index i = 0; i < count(factors); ++i) {
      place_[factors[i]] = first_from(own[i]);
    }
    for (FactorId factor = 0; factor < count(reach_); ++factor) {
      const KnotValues local = knots(factor);
      const auto after = std::ranges::upper_bound(values_, local.back());
      reach_[factor] = {first_from(local.front()), static_cast<Index>(after - values_.begin()) - 1};
    }
    owners_ = std::move(factors);
  }

  [[nodiscard]] const Rational& operator[](Index place) const { return values_[place]; }
  [[nodiscard]] Index size() const { return count(values_); }
  [[nodiscard]] Index place(FactorId owner) const { return place_[owner]; }

  /// The places in its closed support; backwards if there are none.
  [[nodiscard]] Interval reach(FactorId factor) const { return reach_[factor]; }

  const Rational& value(FactorId factor, Index place) {
    const auto [known, is_new] = known_.try_emplace((std::int64_t{factor} << 32) | place);
    if (is_new) {
      KnotValues local = knots(factor);
      Rational x = values_[place];
      if (x == end_) {  // From below is from above in a mirror.
        std::ranges::reverse(local);
        std::ranges::transform(local, local.begin(), std::negate<>());
        x = -x;
      }
      known->second = evaluate(local, x);
    }
    return known->second;
  }

  /// The factors that own a point.
  [[nodiscard]] Index owner_count() const { return count(owners_); }

  /// Whether each of those is not zero at its own point, and they follow one another on one knot
  /// vector. They then interpolate, by the theorem of Schoenberg and Whitney.
  [[nodiscard]] bool interlace() {
    std::vector<FactorId> order = owners_;
    std::ranges::sort(order, {}, [&](FactorId factor) { return place_[factor]; });
    const BSplineTable& table = system_.bsplines();
    for (Index i = 0; i < count(order); ++i) {
      const std::span<const KnotId> own = table.factor_knots(k_, order[i]);
      if (value(order[i], place_[order[i]]).is_zero() ||
          (i > 0 && !std::ranges::equal(table.factor_knots(k_, order[i - 1]).subspan(1),
                                        own.first(own.size() - 1)))) {
        return false;
      }
    }
    return owner_count() == size();
  }

 private:
  [[nodiscard]] KnotValues knots(FactorId factor) const {
    return system_.mesh().axes.value_of(k_, system_.bsplines().factor_knots(k_, factor));
  }
  [[nodiscard]] Index first_from(const Rational& x) const {
    return static_cast<Index>(std::ranges::lower_bound(values_, x) - values_.begin());
  }

  const System& system_;
  Direction k_;
  Rational end_;
  KnotValues values_;
  std::vector<FactorId> owners_;
  std::vector<Index> place_;
  std::vector<Interval> reach_;
  std::unordered_map<std::int64_t, Rational> known_;
};

class Collocation {
 public:
  Collocation(const System& system, std::span<const BSplineId> owners) : system_(system) {
    for (Direction k = 0; k < system.bsplines().directions(); ++k) {
      axes_.emplace_back(system, k, owners);
    }
    std::vector<Box> points;
    for (const BSplineId owner : owners) {
      Vertex point;
      for (Direction k = 0; k < count(axes_); ++k) {
        point.push_back(axes_[k].place(system.bsplines().factors(owner)[k]));
      }
      points.push_back(point_box(point));
    }
    points_ = BoxIndex(std::move(points));
  }

  [[nodiscard]] ParameterPoint point(FunctionId function) const {
    ParameterPoint values;
    for (Direction k = 0; k < count(axes_); ++k) {
      values.push_back(axes_[k][points_[function][k].low]);
    }
    return values;
  }

  [[nodiscard]] std::vector<Vertex> places() const {
    std::vector<Vertex> all(points_.size());
    std::ranges::transform(points_.boxes(), all.begin(), lower_corner);
    return all;
  }

  [[nodiscard]] std::optional<witness::SharedPoint> shared_point() const {
    std::vector<Index> tuples;
    for (const Box& own : points_.boxes()) {
      std::ranges::copy(lower_corner(own), std::back_inserter(tuples));
    }
    const std::vector<Index> order = tuple_order(tuples, count(axes_));
    const auto twin = std::ranges::adjacent_find(
        order, [&](FunctionId a, FunctionId b) { return points_[a] == points_[b]; });
    if (twin == order.end()) {
      return std::nullopt;
    }
    return witness::SharedPoint{name_of(system_, twin[0]), name_of(system_, twin[1]), point(*twin)};
  }

  [[nodiscard]] std::optional<FunctionId> first_outside_domain() const {
    const Mesh& mesh = system_.mesh();
    for (FunctionId function = 0; function < points_.size(); ++function) {
      // The cell of the grid of all knots that gives the value.
      Box cell;
      for (Direction k = 0; k < count(axes_); ++k) {
        const Rational& x = axes_[k][points_[function][k].low];
        const std::span<const Rational> axis = mesh.axes[k];
        const auto above = static_cast<KnotId>(std::ranges::upper_bound(axis, x) - axis.begin());
        const KnotId high = above - (x == axis[mesh.tiling.bounds()[k].high] ? 1 : 0);
        cell.push_back({high - 1, high});
      }
      if (!contains(mesh.tiling.bounds(), cell) || mesh.tiling.gaps().any_meets(cell)) {
        return function;
      }
    }
    return std::nullopt;
  }

  /// The points must differ, and each function must be one B-spline.
  [[nodiscard]] bool is_regular_tensor_product() {
    std::int64_t products = 1;
    for (const Abscissae& axis : axes_) {
      products = saturating_product(products, axis.owner_count());
    }
    return products == points_.size() && std::ranges::all_of(axes_, &Abscissae::interlace);
  }

  /// A row for each function, unweighted, and a column for each point.
  [[nodiscard]] Matrix matrix() {
    Matrix values{.columns = points_.size()};
    Accumulator row;
    for (FunctionId function = 0; function < points_.size(); ++function) {
      for (const Entry<Rational>& term : unweighted(system_, function)) {
        add_values(term, row);
      }
      values.rows.append(row.take());
    }
    return values;
  }

 private:
  void add_values(const Entry<Rational>& term, Accumulator& row) {
    const std::span<const FactorId> factors = system_.bsplines().factors(term.index);
    Box reach;
    for (Direction k = 0; k < count(axes_); ++k) {
      reach.push_back(axes_[k].reach(factors[k]));
      if (reach[k].low > reach[k].high) {
        return;
      }
    }
    points_.for_each_touching(reach, [&](Index column) {
      Rational value = term.value;
      for (Direction k = 0; k < count(axes_) && !value.is_zero(); ++k) {
        value *= axes_[k].value(factors[k], points_[column][k].low);
      }
      row.add(column, value);
    });
  }

  const System& system_;
  std::vector<Abscissae> axes_;
  BoxIndex points_;  ///< By function, as places on those axes.
};

}  // namespace

Verdict interpolation(const Groundwork& known) {
  const System& system = known.system();
  const Primes primes = known.primes();
  if (!known.kind().shape->has_bsplines) {
    return Verdict::undecided("functions on triangles have no Greville points");
  }
  if (const Atlas* atlas = atlas_of(system.mesh());
      atlas != nullptr && (atlas->is_multipatch || atlas->seam_count(SeamKind::kPeriodic) > 0)) {
    return Verdict::undecided("Greville points are defined only on one patch that is not periodic");
  }
  const std::vector<FunctionId> all = all_indices(system.functions().size());
  const auto zero =
      std::ranges::find_if(all, [&](FunctionId f) { return system.functions()[f].empty(); });
  if (zero != all.end()) {
    return Verdict::no("a function is zero",
                       witness::ZeroAtPoints{named_relation(system, Vector{{*zero, 1}})});
  }
  std::vector<BSplineId> owners;
  for (const FunctionId function : all) {
    if (system.origins().empty() && !is_single(system, function)) {
      return Verdict::undecided(
          fmt::format("function {} is a sum of B-splines, and so has no Greville point", function));
    }
    owners.push_back(system.origins().empty() ? system.functions()[function].front().index
                                              : system.origins()[function].mother);
  }
  Collocation collocation(system, owners);
  if (std::optional<witness::SharedPoint> shared = collocation.shared_point()) {
    return Verdict::no("two functions have the same Greville point", std::move(*shared));
  }
  if (const std::optional<FunctionId> outside = collocation.first_outside_domain()) {
    return Verdict::undecided(
        fmt::format("the Greville point {} of function {} lies outside the domain",
                    readable_point(collocation.point(*outside)), *outside));
  }
  if (known.options().method == Method::kAuto &&
      std::ranges::all_of(all, [&](FunctionId f) { return is_single(system, f); }) &&
      collocation.is_regular_tensor_product()) {
    return Verdict::yes("theorem: Schoenberg, Whitney 1953, in each direction");
  }
  const Matrix matrix = collocation.matrix();
  const PrimeField field(primes.first_prime);
  const std::optional<ModularMatrix> image = field.reduce(matrix);
  const std::vector<Vector> found =
      image && has_regular_dissection(*image, collocation.places(), field)
          ? std::vector<Vector>()
          : relations(matrix, primes);
  if (found.empty()) {
    return Verdict::yes("the values at the Greville points have full rank modulo a prime");
  }
  return Verdict::no(
      "a combination vanishes at all Greville points, confirmed over the rationals",
      witness::ZeroAtPoints{named_relation(system, std::ranges::min(found, {}, &Vector::size))});
}

}  // namespace splinecert
