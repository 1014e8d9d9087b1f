#include "checker/missing_spline.hpp"

#include <random>

#include "checker/independence.hpp"
#include "dimension/bspline_form.hpp"
#include "dimension/fitting_bsplines.hpp"
#include "exact/lifting.hpp"
#include "exact/modular_kernel.hpp"

namespace splinecert {
namespace {

/// A linear functional, modulo a prime, that vanishes on the functions and is otherwise generic.
/// It ignores the coordinates on the domain's upper sides, which the other ones determine.
class Annihilator {
 public:
  Annihilator(JumpCoordinates& coordinates, const Box& bounds, const PrimeField& field)
      : coordinates_(coordinates), bounds_(bounds), field_(field), random_(field.prime()) {}

  /// False if the prime is unlucky.
  bool annihilate(const Matrix& functions, Index rank) {
    Matrix inner{.columns = coordinates_.columns()};
    for (Index row = 0; row < functions.rows.size(); ++row) {
      for (const Entry<Rational>& entry : functions.rows[row]) {
        if (counts(entry.index)) {
          inner.rows.push(entry);
        }
      }
      inner.rows.close();
    }
    const std::optional<ModularMatrix> image = field_.reduce(inner);
    if (!image) {
      return false;
    }
    ModularKernel kernel(*image, field_);
    ModularVector free_values;
    for (const Index column : kernel.free_columns()) {
      free_values.push_back({column, generic_value(column)});
    }
    values_.assign(inner.columns, 0);
    for (const auto& [column, value] : kernel.member(std::move(free_values))) {
      values_[column] = value;
    }
    return kernel.rank() == rank;
  }

  /// Its value on jumps in the columns of `own`; nothing if the prime divides a denominator.
  std::optional<Residue> on(const Vector& jumps, const JumpCoordinates& own) {
    const std::optional<std::vector<Residue>> residues = field_.residues(jumps);
    if (!residues) {
      return std::nullopt;
    }
    Residue sum = 0;
    for (Index i = 0; i < count(jumps); ++i) {
      const Index column = coordinates_.column(own.powers(jumps[i].index));
      if (column == count(values_)) {
        values_.push_back(generic_value(column));
      }
      sum = field_.add(sum, field_.multiply(values_[column], (*residues)[i]));
    }
    return sum;
  }

  /// Likewise on each unknown.
  std::optional<std::vector<Residue>> on(const SplineSpace& space, JumpCoordinates& own) {
    std::vector<Residue> result;
    for (Index unknown = 0; unknown < space.unknowns(); ++unknown) {
      const std::optional<Residue> value = on(space.jumps(unknown, own), own);
      if (!value) {
        return std::nullopt;
      }
      result.push_back(*value);
    }
    return result;
  }

 private:
  [[nodiscard]] bool counts(Index column) const {
    return std::ranges::equal(coordinates_.vertex(column), bounds_,
                              [](KnotId knot, Interval side) { return knot < side.high; });
  }
  Residue generic_value(Index column) { return counts(column) ? random_() % field_.prime() : 0; }

  JumpCoordinates& coordinates_;
  Box bounds_;
  PrimeField field_;
  std::mt19937_64 random_;  ///< Its choice affects which spline is found, and never a verdict.
  std::vector<Residue> values_;
};

/// Looks for a member that a functional does not annihilate, in ever smaller windows.
class WindowSearch {
 public:
  WindowSearch(const SplineSpace& space, const ModularMatrix& conditions,
               const std::vector<Residue>& functional, const PrimeField& field)
      : conditions_(conditions), functional_(functional), field_(field) {
    for (Index unknown = 0; unknown < space.unknowns(); ++unknown) {
      places_.push_back(space.place(unknown));
    }
  }

  /// A basis vector of a ModularKernel; empty if there is none.
  ModularVector run() && {
    if (try_window(all_indices(count(places_)))) {
      for (Index parts = 2; parts < 2 * count(window_); parts *= 2) {
        while (trim(parts)) {
        }
      }
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] std::vector<Index> within(std::vector<Index> unknowns, const Box& box) const {
    std::erase_if(unknowns, [&](Index unknown) { return !contains(box, places_[unknown]); });
    return unknowns;
  }

  bool try_window(const std::vector<Index>& unknowns) {
    ModularKernel kernel(conditions_.restricted_to(unknowns).transposed(), field_);
    std::vector<Residue> values(unknowns.size());
    std::ranges::transform(unknowns, values.begin(), [&](Index u) { return functional_[u]; });
    const std::vector<Index> detected = kernel.detected_by(std::move(values));
    if (detected.empty()) {
      return false;
    }
    constexpr Index kSamples = 64;
    best_.clear();
    for (Index i = 0; i < count(detected); i += 1 + (count(detected) / kSamples)) {
      ModularVector member = kernel.member({{detected[i], 1}});
      if (best_.empty() || member.size() < best_.size()) {
        best_ = std::move(member);
      }
    }
    extent_ = places_[unknowns[best_.front().index]];
    for (Entry<Residue>& entry : best_) {
      entry.index = unknowns[entry.index];
      extent_ = hull(extent_, places_[entry.index]);
    }
    window_ = within(unknowns, extent_);
    return true;
  }

  /// Tries to do without about one in `parts` of the window's unknowns, at some side.
  bool trim(Index parts) {
    for (Direction k = 0; k < extent_.size(); ++k) {
      std::vector<KnotId> lows;
      std::vector<KnotId> highs;
      for (const Index unknown : window_) {
        lows.push_back(places_[unknown][k].low);
        highs.push_back(places_[unknown][k].high);
      }
      const Index dropped = (count(window_) - 1) / parts;
      std::ranges::nth_element(lows, lows.begin() + dropped);
      std::ranges::nth_element(highs, highs.begin() + dropped, std::greater<>());
      for (const Interval side : {Interval{lows[dropped] + 1, extent_[k].high},
                                  Interval{extent_[k].low, highs[dropped] - 1}}) {
        Box smaller = extent_;
        smaller[k] = side;
        if (try_window(within(window_, smaller))) {
          return true;
        }
      }
    }
    return false;
  }

  const ModularMatrix& conditions_;
  const std::vector<Residue>& functional_;
  PrimeField field_;
  std::vector<Box> places_;
  ModularVector best_;
  Box extent_;                 ///< Around `best_`.
  std::vector<Index> window_;  ///< The unknowns within `extent_`.
};

witness::MissingSpline as_bsplines(const Mesh& mesh, const SplineSpace& space, JumpCoordinates& own,
                                   const Vector& member) {
  Accumulator sum;
  for (const auto& [unknown, coefficient] : member) {
    sum.add(space.jumps(unknown, own), coefficient);
  }
  Degree lowest = degree_on(mesh, 0);
  for (CellId cell = 1; cell < mesh.tiling.cell_count(); ++cell) {
    std::ranges::transform(lowest, degree_on(mesh, cell), lowest.begin(), std::ranges::min);
  }
  std::vector<RealTerm> terms =
      bspline_form(sum.take(), own, mesh.axes, mesh.tiling.bounds(), lowest);
  Rational content;
  for (const RealTerm& term : terms) {
    content = gcd(content, term.weight);
  }
  content *= terms.front().weight.sign();
  std::vector<RealBox> supports;
  for (RealTerm& term : terms) {
    term.weight /= content;
    RealBox& support = supports.emplace_back();
    for (const RealKnots& knots : term.knots) {
      support.push_back({knots.front(), knots.back()});
    }
  }
  return {.terms = std::move(terms), .support = bounding_box(supports)};
}

/// A single B-spline within the same box, if the span misses one; it is the clearer witness.
witness::MissingSpline simplified(witness::MissingSpline missing, const Mesh& mesh,
                                  Annihilator& annihilator) {
  const auto* smoothness = std::get_if<WallSmoothness>(&mesh.smoothness);
  if (smoothness == nullptr || missing.terms.size() == 1) {
    return missing;
  }
  BSplineTable bsplines(mesh.axes.directions());
  JumpCoordinates own(mesh.axes, bsplines);
  for (const BSplineId id :
       fitting_bsplines(mesh.tiling, *smoothness, mesh.axes.find(missing.support), bsplines)) {
    own.add(Vector{{id, 1}}, mesh.tiling);
    if (annihilator.on(own.take(), own).value_or(0) != 0) {
      return {.terms = {{bsplines.real(id, mesh.axes)}},
              .support = mesh.axes.real(bsplines.support(id))};
    }
  }
  return missing;
}

}  // namespace

witness::MissingSpline missing_spline(const System& system, Index rank, const SplineSpace& space,
                                      JumpCoordinates& coordinates, Primes primes) {
  const Matrix functions = jump_matrix(system, all_indices(system.functions.size()), coordinates);
  JumpCoordinates own(system.mesh.axes, space.bsplines());
  for (PrimeField field(primes.first_prime);; field = field.next()) {
    Annihilator annihilator(coordinates, system.mesh.tiling.bounds(), field);
    const std::optional<ModularMatrix> conditions = field.reduce(space.conditions());
    if (!conditions || !annihilator.annihilate(functions, rank)) {
      continue;
    }
    const std::optional<std::vector<Residue>> functional = annihilator.on(space, own);
    if (!functional) {
      continue;
    }
    const ModularVector found = WindowSearch(space, *conditions, *functional, field).run();
    if (found.empty()) {
      continue;
    }
    if (const std::optional<Vector> member = Lifter(space.conditions(), field).lift(found)) {
      return simplified(as_bsplines(system.mesh, space, own, *member), system.mesh, annihilator);
    }
  }
}

}  // namespace splinecert
