#include "analysis/de_rham/cohomology.hpp"

#include "exact/algebra/lifting.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/algebra/window_search.hpp"

namespace splinecert {
namespace {

/// Those rows and columns, which ascend.
Matrix part_of_matrix(const Matrix& matrix, std::span<const Index> rows,
                      std::span<const Index> columns) {
  Matrix part{.columns = count(columns)};
  for (const Index row : rows) {
    for (const auto& [column, value] : matrix.rows[row]) {
      if (const auto at = std::ranges::lower_bound(columns, column);
          at != columns.end() && *at == column) {
        part.rows.push({static_cast<Index>(at - columns.begin()), value});
      }
    }
    part.rows.close();
  }
  return part;
}

/// Those that are not among some `rank` independent ones, where that is the matrix's rank.
std::vector<Index> dependent_rows(const Matrix& matrix, Index rank, Primes primes) {
  std::vector<Index> independent = independent_rows(matrix, primes);
  for (PrimeField field(primes.first_prime); count(independent) < rank;) {
    field = field.next();
    independent = independent_rows(matrix, {field.prime()});
  }
  std::vector<Index> others = all_indices(matrix.rows.size());
  std::ranges::for_each(independent, [&](Index row) { others[row] = kNone; });
  std::erase(others, kNone);
  return others;
}

/// The cochains of one degree, while pairs are being cancelled.
struct Incidences {
  /// How many live neighbours a cochain has on one side, and their exclusive or.
  struct Side {
    Index size = 0;
    Index mixed = 0;
  };

  std::vector<std::array<Side, 2>> sides;  ///< Below and above.
  Lists<Index> below{};
  std::vector<bool> is_cancelled{};
};

std::vector<Incidences> incidences_of(std::span<const Matrix> derivatives) {
  std::vector<Incidences> all;
  for (const Matrix& matrix : derivatives) {
    all.push_back({.sides = std::vector<std::array<Incidences::Side, 2>>(matrix.rows.size()),
                   .is_cancelled = std::vector<bool>(matrix.rows.size())});
  }
  for (int degree = 0; degree + 1 < count(all); ++degree) {
    const Lists<Entry<Rational>>& rows = derivatives[degree].rows;
    Incidences& next = all[degree + 1];
    next.below = Lists<Index>::grouped(count(next.sides), [&](auto put) {
      for (Index row = 0; row < rows.size(); ++row) {
        std::ranges::for_each(rows[row], [&](const auto& entry) { put(entry.index, row); });
      }
    });
    for (Index column = 0; column < next.below.size(); ++column) {
      for (const Index row : next.below[column]) {
        ++next.sides[column][0].size;
        next.sides[column][0].mixed ^= row;
        ++all[degree].sides[row][1].size;
        all[degree].sides[row][1].mixed ^= column;
      }
    }
  }
  return all;
}

class CocycleSearch {
 public:
  CocycleSearch(const Matrix& derivative, std::span<const Rational> cycle, const BoxIndex& supports,
                const PrimeField& field)
      : derivative_(derivative), cycle_(cycle), supports_(supports), field_(field) {
    std::ranges::copy_if(all_indices(count(cycle)), std::back_inserter(seeds_),
                         [&](Index cochain) { return !cycle[cochain].is_zero(); });
    // The finer cochains are mostly the later ones.
    std::ranges::reverse(seeds_);
  }

  /// Each such cocycle has a cochain of the cycle, so ever wider windows are laid around those.
  std::vector<Vector> run(Index most) && {
    constexpr Index kLeastEffort = 100'000;
    const std::int64_t allowed = kLeastEffort + (std::int64_t{most > 1 ? 8 : 1} * supports_.size());
    for (int layers = 0; found_.empty() && effort_ < allowed && !has_seen_all_;
         layers = std::max(2 * layers, 1)) {
      sweep(layers, most, allowed);
    }
    if (found_.empty()) {
      Box all = supports_[0];
      std::ranges::for_each(supports_.boxes(), [&](const Box& box) { all = hull(all, box); });
      try_window(within(all));
    }
    return std::move(found_);
  }

 private:
  void sweep(int layers, Index most, std::int64_t allowed) {
    std::vector<bool> is_covered(supports_.size());
    for (const Index seed : seeds_) {
      if (count(found_) == most || has_seen_all_ || (found_.empty() && effort_ >= allowed)) {
        return;
      }
      if (is_covered[seed]) {
        continue;
      }
      const Box core = widened(supports_[seed], layers / 2);
      const std::vector<Index> window = within(widened(core, layers - (layers / 2)));
      has_seen_all_ = count(window) == supports_.size();
      for (const Index cochain : try_window(window) ? window : within(core)) {
        is_covered[cochain] = true;
      }
    }
  }

  [[nodiscard]] Box widened(Box box, int layers) {
    for (; layers > 0; --layers) {
      supports_.for_each_touching(Box(box), [&](Index cochain) {
        box = hull(box, supports_[cochain]);
        ++visits_;
      });
    }
    constexpr int kVisitsForAnElimination = 32;
    effort_ += std::exchange(visits_, visits_ % kVisitsForAnElimination) / kVisitsForAnElimination;
    return box;
  }

  [[nodiscard]] std::vector<Index> within(const Box& box) const {
    std::vector<Index> cochains;
    supports_.for_each_meeting(box, [&](Index cochain) {
      if (contains(box, supports_[cochain])) {
        cochains.push_back(cochain);
      }
    });
    std::ranges::sort(cochains);
    return cochains;
  }

  bool try_window(const std::vector<Index>& window) {
    constexpr Index kMostTrimmed = 5'000;
    watch_the_time();
    effort_ += count(window);
    const Matrix rows = derivative_.restricted_to(window);
    std::vector<Box> places;
    Vector values;
    for (const Index cochain : window) {
      places.push_back(supports_[cochain]);
      values.push_back({count(values), cycle_[cochain]});
    }
    std::optional<ModularMatrix> image = field_.reduce(rows);
    std::optional<std::vector<Residue>> functional = field_.residues(values);
    if (!image || !functional) {
      return false;
    }
    const ModularVector candidate = WindowSearch(std::move(places), std::move(*image), field_)
                                        .run(std::move(*functional), kMostTrimmed);
    Vector cocycle =
        candidate.empty() ? Vector() : Lifter(rows, field_).lift(candidate).value_or(Vector());
    Rational value;
    for (auto& [cochain, weight] : cocycle) {
      cochain = window[cochain];
      value += weight * cycle_[cochain];
    }
    found_.insert(found_.end(), value.is_zero() ? 0 : 1, cocycle);
    return !value.is_zero();
  }

  const Matrix& derivative_;
  std::span<const Rational> cycle_;
  const BoxIndex& supports_;
  PrimeField field_;
  std::vector<Index> seeds_;
  std::vector<Vector> found_;
  std::int64_t effort_ = 0;  ///< In rows that were eliminated.
  std::int64_t visits_ = 0;
  bool has_seen_all_ = false;
};

}  // namespace

// From the top down, the boundaries are in one-to-one correspondence with their values on some
// cochains. So the cycles that are zero on those stand for the classes, and only they are lifted.
Cohomology::Cohomology(std::span<const Matrix> derivatives, Primes primes)
    : derivatives_(derivatives), cancelled_(derivatives.size()), cycles_(derivatives.size()) {
  const std::vector<std::vector<Index>> left = cancel_pairs();
  std::vector<Index> free = left.back();
  for (int degree = count(left) - 1; degree >= 0; --degree) {
    const Matrix part = degree > 0 ? part_of_matrix(derivatives[degree - 1], left[degree - 1], free)
                                   : Matrix{.columns = count(free)};
    cycles_[degree] = relations(part.transposed(), primes);
    for (Vector& cycle : cycles_[degree]) {
      std::ranges::for_each(cycle, [&](Entry<Rational>& own) { own.index = free[own.index]; });
    }
    std::ranges::stable_sort(cycles_[degree], {}, &Vector::size);
    free = dependent_rows(part, count(free) - dimension(degree), primes);
    std::ranges::for_each(free, [&](Index& row) { row = left[degree - 1][row]; });
  }
}

// An entry that is alone in its row or its column is a pivot that changes no other entry. Its two
// cochains go, and the rest is a complex with the same cohomology.
std::vector<std::vector<Index>> Cohomology::cancel_pairs() {
  std::vector<Incidences> all = incidences_of(derivatives_);
  std::vector<std::pair<int, Index>> queue;
  const auto forget = [&](int degree, Index cochain, int side, Index neighbour) {
    Incidences::Side& own = all[degree].sides[cochain].at(side);
    own.mixed ^= neighbour;
    if (--own.size == 1) {
      queue.emplace_back(degree, cochain);
    }
  };
  const auto cancel = [&](int degree, Index cochain) {
    all[degree].is_cancelled[cochain] = true;
    for (const Entry<Rational>& entry : derivatives_[degree].rows[cochain]) {
      forget(degree + 1, entry.index, 0, cochain);
    }
    for (const Index lower : degree > 0 ? all[degree].below[cochain] : std::span<const Index>()) {
      forget(degree - 1, lower, 1, cochain);
    }
  };
  const auto try_to_pair = [&](int degree, Index cochain) {
    const auto [below, above] = all[degree].sides[cochain];
    if (!all[degree].is_cancelled[cochain] && (below.size == 1 || above.size == 1)) {
      const int lower = above.size == 1 ? degree : degree - 1;
      const Pair pair = above.size == 1 ? Pair{cochain, above.mixed} : Pair{below.mixed, cochain};
      cancelled_[lower].push_back(pair);
      cancel(lower, pair.cochain);
      cancel(lower + 1, pair.partner);
    }
  };
  for (int degree = count(all) - 1; degree >= 0; --degree) {
    for (Index cochain = 0; cochain < count(all[degree].sides); ++cochain) {
      try_to_pair(degree, cochain);
      while (!queue.empty()) {
        watch_the_time();
        for (const auto& [next_degree, next] : std::exchange(queue, {})) {
          try_to_pair(next_degree, next);
        }
      }
    }
  }
  std::vector<std::vector<Index>> left;
  for (const Incidences& own : all) {
    std::erase_if(left.emplace_back(all_indices(count(own.sides))),
                  [&](Index cochain) { return own.is_cancelled[cochain]; });
  }
  return left;
}

std::vector<Rational> Cohomology::cycle(int degree, bool of_all_classes) const {
  std::vector<Rational> values(derivatives_[degree].rows.size());
  for (Index i = 0; i < (of_all_classes ? dimension(degree) : 1); ++i) {
    for (const auto& [cochain, value] : cycles_[degree][i]) {
      values[cochain] += value * (i + 1);
    }
  }
  for (Index i = degree > 0 ? count(cancelled_[degree - 1]) - 1 : kNone; i >= 0; --i) {
    const auto [cochain, partner] = cancelled_[degree - 1][i];
    const VectorView row = derivatives_[degree - 1].rows[cochain];
    Rational sum;
    for (const auto& [column, value] : row) {
      if (!values[column].is_zero()) {
        sum -= value * values[column];
      }
    }
    if (!sum.is_zero()) {
      values[partner] = sum / std::ranges::find(row, partner, &Entry<Rational>::index)->value;
    }
  }
  return values;
}

std::vector<Vector> small_cocycles(const Matrix& derivative, std::span<const Rational> cycle,
                                   const BoxIndex& supports, Index most, Primes primes) {
  std::vector<Vector> found;
  for (PrimeField field(primes.first_prime); found.empty(); field = field.next()) {
    found = CocycleSearch(derivative, cycle, supports, field).run(most);
  }
  return found;
}

}  // namespace splinecert
