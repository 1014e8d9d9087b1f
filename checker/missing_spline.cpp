#include "checker/missing_spline.hpp"

#include <queue>
#include <random>

#include "checker/naming.hpp"
#include "dimension/fitting_bsplines.hpp"
#include "exact/lifting.hpp"
#include "exact/modular_kernel.hpp"

namespace splinecert {
namespace {

/// The span of some rows modulo a prime, which can be enlarged.
class GrowingSpan {
 public:
  GrowingSpan(const ModularMatrix& rows, const PrimeField& field)
      : field_(field), rows_(eliminate(rows, field)), random_(field.prime()) {
    widen(rows.columns);
    for (Index row = 0; row < rank(); ++row) {
      row_of_[rows_.pivots[row]] = row;
    }
  }

  [[nodiscard]] Index rank() const { return count(rows_.pivots); }

  [[nodiscard]] bool is_pivot(Index column) const {
    return column < count(row_of_) && row_of_[column] != kNone;
  }

  /// Whether the rank grew. The new pivot is the last column that it can be.
  bool add(const ModularVector& vector) {
    ModularVector rest = reduced(vector);
    if (rest.empty()) {
      return false;
    }
    const auto [pivot, value] = std::ranges::max(rest, {}, &Entry<Residue>::index);
    const Residue scale = field_.inverse(value);
    for (const Entry<Residue>& entry : rest) {
      if (entry.index != pivot) {
        rows_.others.rows.push({entry.index, field_.multiply(scale, entry.value)});
      }
    }
    rows_.others.rows.close();
    row_of_[pivot] = rank();
    rows_.pivots.push_back(pivot);
    return true;
  }

  /// Draws a functional that vanishes on the span as it is now, and is otherwise generic.
  void draw_functional() {
    std::ranges::generate(functional_, [&] { return random_() % field_.prime(); });
    for (Index row = rank() - 1; row >= 0; --row) {
      const Residue others = functional_on(rows_.others.rows[row]);
      functional_[rows_.pivots[row]] = field_.negate(others);
    }
  }

  Residue functional_on(std::span<const Entry<Residue>> vector) {
    Residue sum = 0;
    for (const auto& [column, value] : vector) {
      widen(column + 1);
      sum = field_.add(sum, field_.multiply(functional_[column], value));
    }
    return sum;
  }

 private:
  void widen(Index columns) {
    while (count(functional_) < columns) {
      functional_.push_back(random_() % field_.prime());
      row_of_.push_back(kNone);
      sums_.push_back(0);
    }
  }

  /// Less the rows whose pivots it uses, in time for the entries that it meets.
  ModularVector reduced(const ModularVector& vector) {
    std::priority_queue<Index, std::vector<Index>, std::greater<>> pending;
    std::vector<Index> free_columns;
    const auto add_multiple = [&](std::span<const Entry<Residue>> entries, Residue factor) {
      const PrimeField::Multiplier multiplier = field_.multiplier(factor);
      for (const auto& [column, value] : entries) {
        widen(column + 1);
        if (sums_[column] == 0) {
          row_of_[column] == kNone ? free_columns.push_back(column) : pending.push(row_of_[column]);
        }
        sums_[column] = field_.add(sums_[column], field_.multiply(multiplier, value));
      }
    };
    add_multiple(vector, 1);
    while (!pending.empty()) {
      const Index row = pending.top();
      pending.pop();
      if (const Residue sum = std::exchange(sums_[rows_.pivots[row]], 0); sum != 0) {
        add_multiple(rows_.others.rows[row], field_.negate(sum));
      }
    }
    ModularVector rest;
    for (const Index column : free_columns) {
      if (const Residue sum = std::exchange(sums_[column], 0); sum != 0) {
        rest.push_back({column, sum});
      }
    }
    return rest;
  }

  PrimeField field_;
  TriangularRows rows_;
  std::mt19937_64 random_;     ///< Its choice affects which spline is found, and never a verdict.
  std::vector<Index> row_of_;  ///< By column, the row whose pivot it is.
  std::vector<Residue> functional_;
  std::vector<Residue> sums_;  ///< By column; all zero between calls.
};

/// Looks for a member that a functional does not annihilate, in ever smaller windows.
class WindowSearch {
 public:
  WindowSearch(const SplineSpace& space, ModularMatrix conditions, const PrimeField& field)
      : conditions_(std::move(conditions)), field_(field), whole_(conditions_.transposed(), field) {
    for (Index unknown = 0; unknown < space.unknowns(); ++unknown) {
      places_.push_back(space.place(unknown));
    }
  }

  /// A basis vector of a ModularKernel; empty if there is none. `functional` is by unknown.
  ModularVector run(std::vector<Residue> functional) {
    functional_ = std::move(functional);
    if (choose_from(whole_, all_indices(count(places_)))) {
      for (Index parts = 2; parts < 2 * count(window_); parts *= 2) {
        while (trim(parts)) {
        }
      }
    }
    return std::exchange(best_, {});
  }

 private:
  [[nodiscard]] std::vector<Index> within(std::vector<Index> unknowns, const Box& box) const {
    std::erase_if(unknowns, [&](Index unknown) { return !contains(box, places_[unknown]); });
    return unknowns;
  }

  bool try_window(const std::vector<Index>& unknowns) {
    ModularKernel kernel(conditions_.restricted_to(unknowns).transposed(), field_);
    return choose_from(kernel, unknowns);
  }

  /// The kernel is that of the conditions on these unknowns.
  bool choose_from(ModularKernel& kernel, const std::vector<Index>& unknowns) {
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

  ModularMatrix conditions_;
  PrimeField field_;
  ModularKernel whole_;
  std::vector<Residue> functional_;
  std::vector<Box> places_;
  ModularVector best_;
  Box extent_;                 ///< Around `best_`.
  std::vector<Index> window_;  ///< The unknowns within `extent_`.
};

/// Adds members to the functions until their rank is as wanted.
class Completion {
 public:
  Completion(Calculus& calculus, Shortfall shortfall, Primes primes)
      : calculus_(calculus), shortfall_(shortfall), field_(primes.first_prime) {
    for (FunctionId function = 0; function < calculus.system().functions.size(); ++function) {
      functions_.append(essential(calculus.coordinates(unweighted(calculus.system(), function))));
    }
  }

  /// A step that meets an unlucky prime gives up, and the next prime goes on from there.
  std::vector<witness::MissingSpline> run(std::span<const BSplineId> preferred) && {
    for (; !is_done(); field_ = field_.next()) {
      std::optional<GrowingSpan> span = current_span();
      if (span && add_bsplines(preferred, *span) && !is_done()) {
        span = current_span();
      }
      if (span && !is_done()) {
        add_members(*span);
      }
    }
    return std::move(added_);
  }

 private:
  [[nodiscard]] bool is_done() const { return count(added_) == shortfall_.missing; }

  [[nodiscard]] Vector essential(Vector coordinates) const {
    std::erase_if(coordinates, [&](const Entry<Rational>& entry) {
      return !calculus_.is_essential(entry.index);
    });
    return coordinates;
  }

  [[nodiscard]] Vector coordinates_of(BSplineId id) {
    return essential(calculus_.coordinates(Vector{{id, 1}}));
  }

  /// Empty if the prime divides a denominator.
  [[nodiscard]] ModularVector image_of(VectorView coordinates) const {
    ModularVector image;
    const std::optional<std::vector<Residue>> residues = field_.residues(coordinates);
    for (Index i = 0; residues && i < count(coordinates); ++i) {
      if ((*residues)[i] != 0) {
        image.push_back({coordinates[i].index, (*residues)[i]});
      }
    }
    return image;
  }

  /// Nothing if the prime is unlucky.
  [[nodiscard]] std::optional<GrowingSpan> current_span() const {
    if (const std::optional<ModularMatrix> image = field_.reduce(functions_)) {
      if (GrowingSpan span(*image, field_); span.rank() == shortfall_.rank + count(added_)) {
        return span;
      }
    }
    return std::nullopt;
  }

  /// Adds each that raises the rank in its turn, though not to `span`. False if none does.
  ///
  /// Reducing them one by one would fill the rows. But those that do not raise the rank are the
  /// ones that come last in some relation, and relations are found in any order of elimination.
  bool add_bsplines(std::span<const BSplineId> candidates, GrowingSpan& span) {
    span.draw_functional();
    std::vector<BSplineId> missed;
    ModularMatrix rows;
    for (const BSplineId id : candidates) {
      if (const ModularVector image = image_of(coordinates_of(id));
          span.functional_on(image) != 0) {
        missed.push_back(id);
        rows.append(image);
      }
    }
    if (missed.empty()) {
      return false;
    }
    for (Index row = 0; row < functions_.rows.size(); ++row) {
      rows.append(image_of(functions_.rows[row]));
    }
    ModularKernel kernel(rows.transposed(), field_);
    GrowingSpan relations({}, field_);
    for (const Index free : kernel.free_columns()) {
      ModularVector relation = kernel.member({{free, 1}});
      std::erase_if(relation,
                    [&](const Entry<Residue>& term) { return term.index >= count(missed); });
      relations.add(relation);
    }
    for (Index i = 0; i < count(missed) && !is_done(); ++i) {
      if (!relations.is_pivot(i)) {
        add_bspline(missed[i]);
      }
    }
    return true;
  }

  void add_bspline(BSplineId id) {
    const System& system = calculus_.system();
    const Axes& axes = system.mesh.axes;
    functions_.append(coordinates_of(id));
    added_.push_back(
        {{{system.bsplines.real(id, axes)}}, {}, axes.real(system.bsplines.support(id))});
  }

  void add_members(GrowingSpan& span) {
    const SplineSpace& space = calculus_.space();
    Matrix unknowns;
    for (Index unknown = 0; unknown < space.unknowns(); ++unknown) {
      unknowns.append(essential(calculus_.coordinates_of_unknown(unknown)));
    }
    const std::optional<ModularMatrix> images = field_.reduce(unknowns);
    std::optional<ModularMatrix> conditions = field_.reduce(space.conditions());
    if (!images || !conditions) {
      return;
    }
    WindowSearch search(space, std::move(*conditions), field_);
    Lifter lifter(space.conditions(), field_);
    while (!is_done()) {
      span.draw_functional();
      std::vector<Residue> functional(space.unknowns());
      for (Index unknown = 0; unknown < space.unknowns(); ++unknown) {
        functional[unknown] = span.functional_on(images->rows[unknown]);
      }
      const ModularVector found = search.run(std::move(functional));
      const std::optional<Vector> member = found.empty() ? std::nullopt : lifter.lift(found);
      if (!member || !add_member(*member, unknowns, span)) {
        return;
      }
    }
  }

  /// It or a simpler one, if that raises the rank.
  bool add_member(const Vector& member, const Matrix& unknowns, GrowingSpan& span) {
    Accumulator sum;
    for (const auto& [unknown, coefficient] : member) {
      sum.add(unknowns.rows[unknown], coefficient);
    }
    Vector chosen = sum.take();
    witness::MissingSpline spline = calculus_.describe(member, [&](const Vector& coordinates) {
      Vector simpler = essential(coordinates);
      const bool is_missed = span.functional_on(image_of(simpler)) != 0;
      if (is_missed) {
        chosen = std::move(simpler);
      }
      return is_missed;
    });
    if (!span.add(image_of(chosen))) {
      return false;
    }
    functions_.append(chosen);
    added_.push_back(std::move(spline));
    return true;
  }

  Calculus& calculus_;
  Shortfall shortfall_;
  PrimeField field_;
  Matrix functions_;  ///< And those added, in the essential columns.
  std::vector<witness::MissingSpline> added_;
};

}  // namespace

std::vector<witness::MissingSpline> missing_splines(Calculus& calculus, Shortfall shortfall,
                                                    std::span<const BSplineId> preferred,
                                                    Primes primes) {
  return Completion(calculus, shortfall, primes).run(preferred);
}

std::vector<witness::MissingSpline> missing_splines(System system, Shortfall shortfall,
                                                    Primes primes) {
  std::vector<BSplineId> singles = fitting_bsplines(system.mesh, system.bsplines);
  std::vector<std::int64_t> sizes(system.bsplines.size());
  for (const BSplineId id : singles) {
    sizes[id] = index_count(system.bsplines.support(id));
  }
  std::ranges::stable_sort(singles, {}, [&](BSplineId id) { return sizes[id]; });
  return missing_splines(*calculus_of(system), shortfall, singles, primes);
}

}  // namespace splinecert
