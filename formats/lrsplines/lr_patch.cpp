#include "formats/lrsplines/lr_patch.hpp"

#include <fmt/core.h>

#include "base/suggestion.hpp"
#include "constructions/validation.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

/// No program writes fewer, so shorter numbers are exact.
constexpr int kFewestDigits = 6;

Rational peek_number(const Scanner& scanner) {
  try {
    return parse_rational(scanner.peek_word());
  } catch (const LimitError&) {
    // A place takes time to spell out, so only a failure gets one.
    return parse_rational(scanner.peek_word(), scanner.location());
  }
}

}  // namespace

LrPatch::LrPatch(int directions, int writer_digits)
    : writer_digits_(writer_digits),
      degree_(directions, -1),
      list_{.values = std::vector<KnotValues>(directions), .bsplines = BSplineTable(directions)},
      spellings_(directions),
      factor_places_(directions),
      distinct_(directions) {}

Rational LrPatch::peek_rounded(const Scanner& scanner, std::string_view what) {
  const std::optional<int> digits = significant_digits(scanner.peek_word());
  if (!digits) {
    scanner.fail_expecting(what);
  }
  Rational value = peek_number(scanner);
  if (*digits > most_digits_ && !value.is_integer()) {
    most_digits_ = *digits;
  }
  return value;
}

Index LrPatch::read_knot(Scanner& scanner, Direction k) {
  const std::string_view spelling = scanner.peek_word();
  const auto [known, is_new] = spellings_[k].try_emplace(spelling, count(list_.values[k]));
  if (is_new) {
    list_.values[k].push_back(peek_rounded(scanner, "a knot"));
  }
  scanner.skip(spelling);
  return known->second;
}

Rational LrPatch::read_weight(Scanner& scanner) {
  Rational weight = peek_rounded(scanner, "a weight");
  scanner.word("a weight");
  return weight;
}

void LrPatch::skip_coefficient(Scanner& scanner) {
  // A solver that failed leaves these, and its user wants to know why.
  const std::string_view word = scanner.peek_word();
  if (!significant_digits(word) && word != "nan" && word != "-nan" && word != "inf" &&
      word != "-inf") {
    scanner.fail_expecting("a coefficient");
  }
  scanner.skip(word);
}

void LrPatch::read_nurbs_weight(Scanner& scanner, bool is_denominator_scaled) {
  if (!list_.stored.nurbs) {
    list_.stored.nurbs = {.weights = {}, .is_denominator_scaled = is_denominator_scaled};
  }
  if (significant_digits(scanner.peek_word())) {
    list_.stored.nurbs->weights.push_back(peek_number(scanner));
  }
  skip_coefficient(scanner);
}

FactorId LrPatch::add_factor(Direction k, std::span<const Index> knots, const Scanner& start) {
  const int degree = count(knots) - 2;
  if (degree_[k] < 0) {
    degree_[k] = degree;
  } else if (degree != degree_[k]) {
    throw InputError(
        {.where = start.location(),
         .cause = fmt::format("this function has degree {} in direction {}, but the first has {}",
                              degree, k, degree_[k]),
         .remedy = "give all functions of a patch as many knots"});
  }
  const FactorId factor = list_.bsplines.intern_factor(k, knots);
  if (factor == count(factor_places_[k])) {
    factor_places_[k].push_back(start);
  }
  return factor;
}

void LrPatch::add_function(const MultiIndex& factors, Rational weight) {
  list_.functions.push({list_.bsplines.intern(factors), 1});
  list_.functions.close();
  weights_.push_back(std::move(weight));
}

void LrPatch::add_rectangle(const Box& box, int multiplicity, Location where) {
  rectangles_.push_back({box, multiplicity, std::move(where)});
}

Box LrPatch::settle_functions(const std::vector<std::vector<KnotId>>& knot_of, Notes& notes) {
  const BSplineTable& table = list_.bsplines;
  Box around(directions(), {INT32_MAX, kNone});
  std::vector<std::pair<Direction, FactorId>> zero_factors;
  for (Direction k = 0; k < directions(); ++k) {
    const auto knot = [&](Index spelling) { return knot_of[k][spelling]; };
    for (FactorId factor = 0; factor < table.factor_count(k); ++factor) {
      const std::span<const Index> own = table.factor_knots(k, factor);
      if (!std::ranges::is_sorted(own, {}, knot)) {
        KnotValues knots(own.size());
        std::ranges::transform(own, knots.begin(), [&](Index i) { return list_.values[k][i]; });
        require_knot_vector(knots, degree_[k], factor_places_[k][factor].location());
      }
      if (knot(own.front()) == knot(own.back())) {
        zero_factors.emplace_back(k, factor);
      }
      around[k] = {std::min(around[k].low, knot(own.front())),
                   std::max(around[k].high, knot(own.back()))};
    }
  }
  if (zero_factors.empty()) {
    return around;
  }
  Lists<Entry<Rational>> functions;
  std::vector<FunctionId> zeros;
  for (const Entry<Rational>& term : list_.functions.items()) {
    if (std::ranges::any_of(all_indices(directions()), [&](Direction k) {
          return std::ranges::binary_search(zero_factors,
                                            std::pair(k, table.factors(term.index)[k]));
        })) {
      zeros.push_back(functions.size());
    } else {
      functions.push(term);
    }
    functions.close();
  }
  list_.functions = std::move(functions);
  notes.push_back(fmt::format(
      "Function {}{} is zero, since all its knots in one direction are equal. 'splinecert repair "
      "--drop-only' removes it.",
      zeros.front(), and_more(count(zeros) - 1)));
  return around;
}

std::optional<Box> LrPatch::around_cells(const std::vector<std::vector<KnotId>>& knot_of) const {
  const std::vector<Index>& sides = list_.cells.sides;
  Box around(directions(), {INT32_MAX, kNone});
  for (auto side = sides.begin(); side != sides.end();) {
    for (Direction k = 0; k < directions(); ++k, side += 2) {
      around[k] = {std::min(around[k].low, knot_of[k][side[0]]),
                   std::max(around[k].high, knot_of[k][side[1]])};
    }
  }
  return sides.empty() ? std::nullopt : std::optional(around);
}

InputObject LrPatch::finish(ReadOptions options, const Location& where) && {
  if (std::ranges::min(degree_) < 0 || rectangles_.empty()) {
    throw InputError({.where = where,
                      .cause = "this patch has no functions or no mesh",
                      .remedy = "write it again from the program that made it"});
  }
  require_supported(degree_, where);
  const int digits = most_digits_ >= kFewestDigits ? most_digits_ : writer_digits_;
  std::vector<std::string> notes;
  for (Direction k = 0; k < directions(); ++k) {
    merge_spellings(list_.values[k], distinct_[k], k, notes);
    if (options.snap) {
      snap(list_.values[k], digits, k, notes);
    }
  }
  const Axes axes(list_.values);
  std::vector<std::vector<KnotId>> knot_of(directions());
  for (Direction k = 0; k < directions(); ++k) {
    knot_of[k] = axes.find(k, list_.values[k]);
    for (WrittenLine& line : rectangles_) {
      line.box[k] = {knot_of[k][line.box[k].low], knot_of[k][line.box[k].high]};
    }
  }
  const Box supports = settle_functions(knot_of, notes);
  list_.mesh =
      mesh_of_lines(std::move(rectangles_), degree_, axes, supports, around_cells(knot_of), notes);
  list_.rounded_weights = {.stored = std::move(weights_), .digits = digits};
  return {.description = std::move(list_), .notes = std::move(notes)};
}

}  // namespace splinecert
