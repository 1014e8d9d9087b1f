#include "constructions/hierarchical/by_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "constructions/hierarchical/level_knots.hpp"
#include "exact/boxes/partition.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

Rational rounded_up(const Rational& value) { return -(-value).floor(); }

/// The knots of one level in one direction. They divide evenly the spans of the last level that
/// lists its own. A *position* numbers the distinct ones.
class WholeKnots {
 public:
  WholeKnots(const HierarchyDescription& description, int level, Direction k)
      : range_(parameter_range(description, k)), wraps_(description.is_periodic(k)) {
    int listed = level;
    while (listed > 0 && description.levels[listed - 1].knots.empty()) {
      --listed;
    }
    degree_ = (listed == 0 ? description.degree : description.levels[listed - 1].degree)[k];
    for (const Rational& knot :
         (listed == 0 ? description.knots : description.levels[listed - 1].knots)[k]) {
      if (breaks_.empty() || breaks_.back() != knot) {
        breaks_.push_back(knot);
        repeats_.push_back(0);
      }
      ++repeats_.back();
    }
    std::ranges::for_each(std::span(description.levels).subspan(listed, level - listed),
                          [&](const LevelDescription& next) { refine(next, k); });
    before_.resize(repeats_.size() + 1);
    std::partial_sum(repeats_.begin(), repeats_.end(), before_.begin() + 1);
    first_ = position_of(range_.low);
  }

  [[nodiscard]] Rational cells() const { return position_of(range_.high) - first_; }

  /// The lower end of a cell.
  [[nodiscard]] Rational start_of(const Rational& cell) const {
    const Rational place = (first_ + cell) / parts_;
    const Index span = std::min(std::stoi(place.floor().str()), count(breaks_) - 2);
    return breaks_[span] + (breaks_[span + 1] - breaks_[span]) * (place - span);
  }

  /// Of a B-spline. In a periodic direction, the first that lives on the period has 0.
  [[nodiscard]] Rational index_of(const KnotValues& local) const {
    const Rational period = range_.high - range_.low;
    const Rational turns = wraps_ ? ((local.front() - range_.low) / period).floor() : 0;
    const Rational after = knots_before(position_of(local.front() - turns * period) + 1);
    const Rational index = after - std::ranges::count(local, local.front());
    return wraps_ ? index + turns * knots_before(cells()) + degree_ + 1 - repeats_.front() : index;
  }

 private:
  /// The knots that one level adds, with the multiplicity that they have by now.
  struct Generation {
    Rational parts;  ///< Of a listed span, from then on.
    int repeats;
  };

  void refine(const LevelDescription& next, Direction k) {
    const int rise = next.degree[k] - std::exchange(degree_, next.degree[k]);
    const auto raise = [&](int& own) { own = std::max(own + rise, next.multiplicity[k]); };
    std::ranges::for_each(repeats_, raise);
    std::ranges::for_each(generations_, raise, &Generation::repeats);
    generations_.push_back({parts_ *= next.split[k], next.multiplicity[k]});
  }

  [[nodiscard]] Rational position_of(const Rational& knot) const {
    const auto span = std::min(std::ranges::upper_bound(breaks_, knot) - breaks_.begin(),
                               std::ssize(breaks_) - 1) -
                      1;
    return (span + (knot - breaks_[span]) / (breaks_[span + 1] - breaks_[span])) * parts_;
  }

  /// With their repeats.
  [[nodiscard]] Rational knots_before(const Rational& position) const {
    Rational older = rounded_up(position / parts_);
    Rational knots = before_[std::stoi(older.str())];
    for (const auto& [parts, repeats] : generations_) {
      const Rational distinct = rounded_up(position * parts / parts_);
      knots += (distinct - std::exchange(older, distinct)) * repeats;
    }
    return knots;
  }

  ParameterInterval range_;
  bool wraps_;
  int degree_;
  KnotValues breaks_;
  std::vector<int> repeats_;
  std::vector<Index> before_;
  std::vector<Generation> generations_;
  Rational parts_ = 1;
  Rational first_;
};

std::vector<WholeKnots> whole_knots(const HierarchyDescription& description, int level) {
  std::vector<WholeKnots> all;
  all.reserve(description.degree.size());
  for (Direction k = 0; k < description.degree.size(); ++k) {
    all.emplace_back(description, level, k);
  }
  return all;
}

std::string index_text(std::span<const Rational> index) {
  std::vector<std::string> parts(index.size());
  std::ranges::transform(index, parts.begin(), &Rational::str);
  return fmt::format("[{}]", fmt::join(parts, ","));
}

/// Compares one level's list with its mothers.
class ListedLevel {
 public:
  ListedLevel(std::span<const Rational> listed, int directions, int level)
      : listed_(listed), directions_(directions), level_(level) {
    for (Index at = 0; at < count(listed); at += directions) {
      entries_.push_back(tuples_.intern(numbered(listed.subspan(at, directions))));
    }
    is_held_.resize(tuples_.size());
  }

  /// Whether the list has it.
  bool take(std::span<const Rational> index) {
    const Index tuple = tuples_.find(numbered(index));
    if (tuple != kNone) {
      is_held_[tuple] = true;
    }
    return tuple != kNone;
  }

  [[nodiscard]] std::optional<Counterexample> one_too_many() {
    for (Index i = 0; i < count(entries_); ++i) {
      if (!is_held_[entries_[i]]) {
        const bool is_repeat = std::ranges::find(entries_, entries_[i]) < entries_.begin() + i;
        return Counterexample{
            .text = fmt::format(
                "the B-spline {} of level {} is one too many: {}",
                index_text(listed_.subspan(i * directions_, directions_)), level_,
                is_repeat ? "the list has it twice" : "the construction does not select it"),
            .level = level_};
      }
      is_held_[entries_[i]] = false;
    }
    return std::nullopt;
  }

 private:
  MultiIndex numbered(std::span<const Rational> index) {
    MultiIndex numbers;
    for (const Rational& value : index) {
      numbers.push_back(numbers_.try_emplace(value, count(numbers_)).first->second);
    }
    return numbers;
  }

  std::span<const Rational> listed_;
  int directions_;
  int level_;
  std::map<Rational, Index> numbers_;
  TupleTable tuples_;
  std::vector<Index> entries_;
  std::vector<bool> is_held_;
};

}  // namespace

std::vector<PlacedBox> boxes_of_cells(const HierarchyDescription& description,
                                      std::span<const Rational> indices,
                                      const std::function<Location(Index)>& where) {
  const int directions = description.degree.size();
  const int level = count(description.levels);
  const std::vector<WholeKnots> knots = whole_knots(description, level);
  std::vector<KnotValues> ends(directions);
  for (Direction k = 0; k < directions; ++k) {
    const Rational cells = knots[k].cells();
    for (Index at = k; at < count(indices); at += directions) {
      if (indices[at] >= cells) {
        throw InputError({.where = where(at / directions),
                          .cause = fmt::format("level {} has no cell {}", level,
                                               index_text(indices.subspan(at - k, directions))),
                          .remedy = fmt::format("count from 0; in direction {} it has {} cells", k,
                                                cells.str())});
      }
      ends[k].push_back(indices[at]);
    }
    sort_unique(ends[k]);
    for (Index i = count(ends[k]) - 1; i >= 0; --i) {
      ends[k].push_back(ends[k][i] + 1);
    }
  }
  const Axes grid(std::move(ends));
  std::vector<Box> cells(count(indices) / directions);
  for (Index at = 0; at < count(indices); ++at) {
    const KnotId low = grid.find(at % directions, indices[at]);
    cells[at / directions].push_back({low, low + 1});
  }
  const BoxIndex originals(cells);
  std::vector<PlacedBox> boxes;
  for (const Box& box : merged(std::move(cells))) {
    PlacedBox& placed = boxes.emplace_back();
    for (Direction k = 0; k < directions; ++k) {
      placed.box.push_back(
          {knots[k].start_of(grid[k][box[k].low]), knots[k].start_of(grid[k][box[k].high])});
    }
    static_cast<void>(originals.any_touching(box, [&](Index cell) {
      const bool is_within = contains(box, originals[cell]);
      placed.where = is_within ? where(cell) : Location();
      return is_within;
    }));
  }
  return boxes;
}

std::optional<Counterexample> difference_from_list(const HierarchyDescription& description,
                                                   std::span<const std::vector<Rational>> active,
                                                   const System& system) {
  const int directions = description.degree.size();
  const Axes& axes = system.mesh().axes;
  auto origin = system.origins().begin();
  for (int level = 0; level < std::max(count(active), count(description.levels) + 1); ++level) {
    ListedLevel listed(level < count(active) ? active[level] : std::span<const Rational>(),
                       directions, level);
    const std::vector<WholeKnots> knots =
        whole_knots(description, std::min(level, count(description.levels)));
    std::map<std::pair<Direction, FactorId>, Rational> known;
    std::vector<Rational> index(directions);
    for (; origin != system.origins().end() && origin->level == level; ++origin) {
      for (Direction k = 0; k < directions; ++k) {
        const auto [at, is_new] =
            known.try_emplace({k, system.bsplines().factors(origin->mother)[k]});
        if (is_new) {
          at->second =
              knots[k].index_of(axes.value_of(k, system.bsplines().knots(origin->mother, k)));
        }
        index[k] = at->second;
      }
      if (!listed.take(index)) {
        return Counterexample{
            .text = fmt::format("the B-spline {} of level {} is missing from the list",
                                index_text(index), level),
            .level = level,
            .bspline = system.bsplines().value_of(origin->mother, axes)};
      }
    }
    if (std::optional<Counterexample> found = listed.one_too_many()) {
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace splinecert
