#include "checker/missing_spline.hpp"

#include <random>

#include "checker/independence.hpp"
#include "exact/lifting.hpp"
#include "exact/modular_kernel.hpp"

namespace splinecert {
namespace {

/// Linear functionals, modulo a prime, that vanish on the functions and are otherwise generic. They
/// ignore the columns that are not essential. The last one is in use.
class Annihilator {
 public:
  Annihilator(Calculus& calculus, const PrimeField& field)
      : calculus_(calculus), field_(field), random_(field.prime()) {}

  [[nodiscard]] bool is_spent() const { return functionals_.empty(); }

  /// False if the prime is unlucky.
  bool annihilate(const Matrix& functions, Shortfall shortfall) {
    Matrix inner{.columns = calculus_.columns()};
    for (Index row = 0; row < functions.rows.size(); ++row) {
      for (const Entry<Rational>& entry : functions.rows[row]) {
        if (calculus_.is_essential(entry.index)) {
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
    functionals_.resize(std::min(shortfall.missing, 1 + (kMostValues / (inner.columns + 1))));
    for (std::vector<Residue>& values : functionals_) {
      ModularVector free_values;
      for (const Index column : kernel.free_columns()) {
        free_values.push_back({column, generic_value(column)});
      }
      values.assign(inner.columns, 0);
      for (const auto& [column, value] : kernel.member(std::move(free_values))) {
        values[column] = value;
      }
    }
    return kernel.rank() == shortfall.rank;
  }

  /// Nothing if the prime divides a denominator.
  std::optional<Residue> on(const Vector& coordinates) {
    return apply(functionals_.back(), coordinates);
  }

  /// Spends the functional in use, which detects this function, to make the others vanish on it.
  void absorb(const Vector& coordinates) {
    const Residue scale = field_.negate(field_.inverse(on(coordinates).value_or(1)));
    const std::vector<Residue> spent = std::move(functionals_.back());
    functionals_.pop_back();
    for (std::vector<Residue>& values : functionals_) {
      const PrimeField::Multiplier factor =
          field_.multiplier(field_.multiply(scale, apply(values, coordinates).value_or(0)));
      for (std::size_t column = 0; column < spent.size(); ++column) {
        values[column] = field_.add(values[column], field_.multiply(factor, spent[column]));
      }
    }
  }

  std::optional<std::vector<Residue>> on_unknowns() {
    std::vector<Residue> result;
    for (Index unknown = 0; unknown < calculus_.space().unknowns(); ++unknown) {
      const std::optional<Residue> value = on(calculus_.coordinates_of_unknown(unknown));
      if (!value) {
        return std::nullopt;
      }
      result.push_back(*value);
    }
    return result;
  }

 private:
  static constexpr Index kMostValues = 1 << 24;

  std::optional<Residue> apply(std::vector<Residue>& values, const Vector& coordinates) {
    const std::optional<std::vector<Residue>> residues = field_.residues(coordinates);
    if (!residues) {
      return std::nullopt;
    }
    while (count(values) < calculus_.columns()) {
      values.push_back(generic_value(count(values)));
    }
    Residue sum = 0;
    for (Index i = 0; i < count(coordinates); ++i) {
      sum = field_.add(sum, field_.multiply(values[coordinates[i].index], (*residues)[i]));
    }
    return sum;
  }

  Residue generic_value(Index column) {
    return calculus_.is_essential(column) ? random_() % field_.prime() : 0;
  }

  Calculus& calculus_;
  PrimeField field_;
  std::mt19937_64 random_;  ///< Its choice affects which spline is found, and never a verdict.
  std::vector<std::vector<Residue>> functionals_;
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

struct FoundSpline {
  witness::MissingSpline spline;
  Vector coordinates;
};

/// A member that the functional in use detects; nothing if the prime is unlucky.
std::optional<FoundSpline> detected_member(Calculus& calculus, Annihilator& annihilator,
                                           const ModularMatrix& conditions,
                                           const PrimeField& field) {
  const SplineSpace& space = calculus.space();
  const std::optional<std::vector<Residue>> functional = annihilator.on_unknowns();
  const ModularVector found =
      functional ? WindowSearch(space, conditions, *functional, field).run() : ModularVector();
  const std::optional<Vector> member =
      found.empty() ? std::nullopt : Lifter(space.conditions(), field).lift(found);
  if (!member) {
    return std::nullopt;
  }
  Accumulator sum;
  for (const auto& [unknown, coefficient] : *member) {
    sum.add(calculus.coordinates_of_unknown(unknown), coefficient);
  }
  Vector chosen = sum.take();
  const auto is_missed = [&](const Vector& coordinates) {
    const bool is_detected = annihilator.on(coordinates).value_or(0) != 0;
    if (is_detected) {
      chosen = coordinates;
    }
    return is_detected;
  };
  if (annihilator.on(chosen).value_or(0) == 0) {
    return std::nullopt;
  }
  witness::MissingSpline spline = calculus.describe(*member, is_missed);
  return FoundSpline{std::move(spline), std::move(chosen)};
}

}  // namespace

std::vector<witness::MissingSpline> missing_splines(Calculus& calculus, Shortfall shortfall,
                                                    std::span<const BSplineId> preferred,
                                                    Primes primes) {
  const System& system = calculus.system();
  Matrix functions = coordinate_matrix(calculus, all_indices(system.functions.size()));
  std::vector<witness::MissingSpline> result;
  for (PrimeField field(primes.first_prime); shortfall.missing > 0; field = field.next()) {
    Annihilator annihilator(calculus, field);
    const std::optional<ModularMatrix> conditions = field.reduce(calculus.space().conditions());
    if (!conditions || !annihilator.annihilate(functions, shortfall)) {
      continue;
    }
    const auto accept = [&](FoundSpline found) {
      annihilator.absorb(found.coordinates);
      functions.append(found.coordinates);
      result.push_back(std::move(found.spline));
      shortfall = {shortfall.rank + 1, shortfall.missing - 1};
    };
    for (const BSplineId id : preferred) {
      Vector coordinates = calculus.coordinates(Vector{{id, 1}});
      if (!annihilator.is_spent() && annihilator.on(coordinates).value_or(0) != 0) {
        const Axes& axes = system.mesh.axes;
        accept({{{{system.bsplines.real(id, axes)}}, {}, axes.real(system.bsplines.support(id))},
                std::move(coordinates)});
      }
    }
    while (!annihilator.is_spent()) {
      std::optional<FoundSpline> found = detected_member(calculus, annihilator, *conditions, field);
      if (!found) {
        break;
      }
      accept(std::move(*found));
    }
  }
  return result;
}

}  // namespace splinecert
