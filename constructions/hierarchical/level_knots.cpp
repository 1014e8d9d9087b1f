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
                             const std::vector<ParameterInterval>& shadow, Index margin) {
  const Index spans = count(breaks) - 1;
  std::vector<Index> opened(spans + 1);
  for (const auto& [low, high] : shadow) {
    const auto position = [&](const Rational& value) {
      const auto value_of = [&](Index knot) -> const Rational& { return values[knot]; };
      return static_cast<Index>(std::ranges::lower_bound(breaks, value, {}, value_of) -
                                breaks.begin());
    };
    ++opened[std::clamp(position(low) - 1 - margin, 0, spans)];
    --opened[std::clamp(position(high) + margin, 0, spans)];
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
                 const std::vector<ParameterInterval>& shadow, Index margin, LevelKnots& knots) {
  KnotValues& values = knots.values;
  const std::vector<Index>& coarse = knots.by_level.back();
  std::vector<Index> breaks;
  std::ranges::unique_copy(coarse, std::back_inserter(breaks));
  const std::vector<bool> divided = spans_near(values, breaks, shadow, margin);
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

void require_nested(const KnotValues& coarse, int rise, const ParameterInterval& range,
                    const LevelDescription& level, Direction k) {
  const KnotValues& fine = level.knots[k];
  if (const ParameterInterval own = parameter_range(fine, level.degree[k], level.where);
      own != range) {
    throw InputError(
        {.where = level.where,
         .cause = fmt::format("in direction {} these knots span {}, but level 0 spans {}", k,
                              readable(ParameterBox{own}), readable(ParameterBox{range})),
         .remedy = "give all levels the same range, with (p+1)-fold ends"});
  }
  for (const Rational& knot : coarse) {
    const int needed = multiplicity_in(coarse, knot) + rise;
    if (range.low < knot && knot < range.high && multiplicity_in(fine, knot) < needed) {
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

bool has_jumps(const HierarchyDescription& description) {
  return std::ranges::any_of(description.levels, [](const LevelDescription& level) {
    return level.knots.empty() &&
           !std::ranges::equal(level.multiplicity, level.degree, std::less_equal<>());
  });
}

LevelKnots level_knots(const HierarchyDescription& description, Direction k, Division division) {
  const std::vector<LevelDescription>& levels = description.levels;
  const ParameterInterval range =
      parameter_range(description.knots[k], description.degree[k], description.where);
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
      require_nested(coarse, rise, range, *level, k);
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
    add_refined(rise, *level, k, shadow, margin, result);
  }
  return result;
}

}  // namespace splinecert
