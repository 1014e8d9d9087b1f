#include "constructions/hierarchical/level_knots.hpp"

#include <fmt/core.h>

#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

int multiplicity_in(const KnotValues& knots, const Rational& knot) {
  return count(std::ranges::equal_range(knots, knot));
}

/// For each span, whether it is within `margin` spans of one of the intervals.
std::vector<bool> spans_near(const KnotValues& values, std::span<const Index> breaks,
                             const std::vector<ParameterInterval>& shadow, Index margin,
                             bool wraps) {
  const Index spans = count(breaks) - 1;
  std::vector<Index> opened(spans + 1);
  for (const auto& [low, high] : shadow) {
    const auto position = [&](const Rational& value) {
      const auto value_of = [&](Index knot) -> const Rational& { return values[knot]; };
      return static_cast<Index>(std::ranges::lower_bound(breaks, value, {}, value_of) -
                                breaks.begin());
    };
    for (Index turn = wraps ? -spans : 0; turn <= (wraps ? spans : 0); turn += spans) {
      ++opened[std::clamp(position(low) - 1 - margin + turn, 0, spans)];
      --opened[std::clamp(position(high) + margin + turn, 0, spans)];
    }
  }
  std::partial_sum(opened.begin(), opened.end(), opened.begin());
  return {opened.begin(), opened.end() - 1};
}

void add_given(const KnotValues& given, LevelKnots& knots) {
  std::vector<Index>& own = knots.by_level.emplace_back();
  for (const Rational& knot : given) {
    if (own.empty() || knot != knots.values.back()) {
      knots.values.push_back(knot);
    }
    own.push_back(count(knots.values) - 1);
  }
}

void add_refined(int rise, const LevelDescription& level, Direction k,
                 const std::vector<ParameterInterval>& shadow, Index margin, bool wraps,
                 LevelKnots& knots) {
  KnotValues& values = knots.values;
  const std::vector<Index>& coarse = knots.by_level.back();
  std::vector<Index> breaks;
  std::ranges::unique_copy(coarse, std::back_inserter(breaks));
  const std::vector<bool> divided = spans_near(values, breaks, shadow, margin, wraps);
  const int parts = level.split[k];
  const int multiplicity = level.multiplicity[k];
  limits::kKnots.enforce(count(coarse) + saturating_product(std::ranges::count(divided, true),
                                                            std::int64_t{parts - 1} * multiplicity),
                         level.where);
  std::vector<Index> fine;
  auto copy = coarse.begin();
  for (Index i = 0; i < count(breaks); ++i) {
    const auto end = std::find_if(copy, coarse.end(), [&](Index t) { return t != breaks[i]; });
    const auto own = static_cast<int>(end - std::exchange(copy, end));
    fine.insert(fine.end(), std::max(multiplicity, own + rise), breaks[i]);
    for (int part = 1; part < parts && i < count(divided) && divided[i]; ++part) {
      fine.insert(fine.end(), multiplicity, count(values));
      values.push_back(values[breaks[i]] +
                       (values[breaks[i + 1]] - values[breaks[i]]) * part / parts);
    }
  }
  knots.by_level.push_back(std::move(fine));
}

ParameterInterval period_of(const KnotValues& knots, const Location& where) {
  if (multiplicity_in(knots, knots.front()) != multiplicity_in(knots, knots.back())) {
    throw InputError(
        {.where = where,
         .cause = "the first and the last knot of a period differ in multiplicity",
         .remedy = "list the seam as often at both ends; once makes it the smoothest"});
  }
  return {knots.front(), knots.back()};
}

/// Adds knots on both sides, until all B-splines that live on the period are there.
void extend_by_periods(int level, int degree, LevelKnots& knots) {
  std::vector<Index>& own = knots.by_level[level];
  KnotValues& values = knots.values;
  const Rational period = values[own.back()] - values[own.front()];
  const auto seam = static_cast<Index>(std::ranges::count(own, own.front()));
  const Index size = count(own) - seam;
  for (int added = seam; added <= degree; ++added) {
    values.push_back(values[own[size - 1]] - period);
    own.insert(own.begin(), count(values) - 1);
    values.push_back(values[own[count(own) - size]] + period);
    own.push_back(count(values) - 1);
  }
}

void require_nested(const KnotValues& coarse, int rise, const ParameterInterval& range,
                    const LevelDescription& level, Direction k, bool wraps) {
  const KnotValues& fine = level.knots[k];
  if (const ParameterInterval own = wraps ? period_of(fine, level.where)
                                          : parameter_range(fine, level.degree[k], level.where);
      own != range) {
    throw InputError(
        {.where = level.where,
         .cause = fmt::format("in direction {} these knots span {}, but level 0 spans {}", k,
                              readable(ParameterBox{own}), readable(ParameterBox{range})),
         .remedy = wraps ? "give all levels the same period"
                         : "give all levels the same range, with (p+1)-fold ends"});
  }
  for (const Rational& knot : coarse) {
    const int needed = multiplicity_in(coarse, knot) + rise;
    if ((wraps || (range.low < knot && knot < range.high)) &&
        multiplicity_in(fine, knot) < needed) {
      throw InputError(
          {.where = level.where,
           .cause =
               fmt::format("the level is not nested in the one before: in direction {} the knot {} "
                           "has multiplicity {}",
                           k, readable(knot), multiplicity_in(fine, knot)),
           .remedy =
               fmt::format("give it at least {}, the old one plus the rise in degree", needed)});
    }
  }
}

}  // namespace

ParameterInterval parameter_range(const KnotValues& knots, int degree, const Location& where) {
  if (count(knots) < (2 * degree) + 2 || knots[degree] == knots[count(knots) - 1 - degree]) {
    throw InputError(
        {.where = where,
         .cause = fmt::format("{} knots leave no span on which all B-splines of degree {} exist",
                              knots.size(), degree),
         .remedy = fmt::format("repeat the first and the last knot {} times", degree + 1)});
  }
  return {knots[degree], knots[count(knots) - 1 - degree]};
}

ParameterInterval parameter_range(const HierarchyDescription& description, Direction k) {
  return description.is_periodic(k)
             ? period_of(description.knots[k], description.where)
             : parameter_range(description.knots[k], description.degree[k], description.where);
}

bool has_jumps(const HierarchyDescription& description) {
  return std::ranges::any_of(description.levels, [](const LevelDescription& level) {
    return level.knots.empty() &&
           !std::ranges::equal(level.multiplicity, level.degree, std::less_equal<>());
  });
}

LevelKnots level_knots(const HierarchyDescription& description, Direction k, Division division) {
  const std::vector<LevelDescription>& levels = description.levels;
  const ParameterInterval range = parameter_range(description, k);
  const bool wraps = description.is_periodic(k);
  const Index margin = (levels.empty() ? 0 : levels.back().degree[k]) + 2;
  LevelKnots result;
  add_given(description.knots[k], result);
  int degree = description.degree[k];
  for (auto level = levels.begin(); level != levels.end(); ++level) {
    const int rise = level->degree[k] - std::exchange(degree, level->degree[k]);
    if (rise < 0) {
      throw InputError(
          {.where = level->where,
           .cause = fmt::format("the degree falls to {} in direction {}", degree, k),
           .remedy = fmt::format("use at least {}: the levels must be nested", degree - rise)});
    }
    if (!level->knots.empty()) {
      KnotValues coarse(result.by_level.back().size());
      std::ranges::transform(result.by_level.back(), coarse.begin(),
                             [&](Index knot) { return result.values[knot]; });
      require_nested(coarse, rise, range, *level, k, wraps);
      add_given(level->knots[k], result);
      continue;
    }
    // Knots that a later level spells out are held against all of this one's.
    std::vector<ParameterInterval> shadow;
    const bool decouples = division == Division::kForDecoupling && level->multiplicity[k] > degree;
    if ((decouples && level == levels.begin()) ||
        std::any_of(level, levels.end(), [](const auto& later) { return !later.knots.empty(); })) {
      shadow.push_back(range);
    }
    for (const PlacedBox& placed : level[decouples && level != levels.begin() ? -1 : 0].domain) {
      shadow.push_back(placed.box[k]);
    }
    add_refined(rise, *level, k, shadow, margin, wraps, result);
  }
  for (int level = 0; wraps && level < count(result.by_level); ++level) {
    extend_by_periods(level, level == 0 ? description.degree[k] : levels[level - 1].degree[k],
                      result);
  }
  return result;
}

std::vector<KnotValues> whole_knot_vectors(HierarchyDescription description, Direction k) {
  for (LevelDescription& level : description.levels) {
    level.domain = {{ParameterBox(k + 1, parameter_range(description, k))}};
  }
  const LevelKnots knots = level_knots(description, k, Division::kNearDomain);
  std::vector<KnotValues> vectors;
  for (const std::vector<Index>& level : knots.by_level) {
    std::ranges::transform(level, std::back_inserter(vectors.emplace_back()),
                           [&](Index knot) { return knots.values[knot]; });
  }
  return vectors;
}

KnotValues halved(const KnotValues& knots) {
  limits::kKnots.enforce(std::ssize(knots));
  KnotValues finer;
  for (const Rational& knot : knots) {
    if (!finer.empty() && finer.back() != knot) {
      finer.push_back((finer.back() + knot) / 2);
    }
    finer.push_back(knot);
  }
  return finer;
}

}  // namespace splinecert
