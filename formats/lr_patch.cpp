#include "formats/lr_patch.hpp"

#include <fmt/core.h>

#include "exact/decimal.hpp"
#include "formats/validation.hpp"

namespace splinecert {
namespace {

/// No program writes fewer, so shorter numbers are exact.
constexpr int kFewestDigits = 6;
constexpr int kDigitsOfADouble = 16;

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
      list_{.values = std::vector<RealKnots>(directions), .bsplines = BSplineTable(directions)},
      spellings_(directions),
      knot_digits_(directions, 0),
      factor_places_(directions),
      distinct_(directions) {}

int LrPatch::inspect_number(const Scanner& scanner, std::string_view what) {
  const std::optional<int> digits = significant_digits(scanner.peek_word());
  if (!digits) {
    scanner.fail_expecting(what);
  }
  most_digits_ = std::max(most_digits_, *digits);
  return *digits;
}

Index LrPatch::read_knot(Scanner& scanner, Direction k) {
  const std::string_view spelling = scanner.peek_word();
  const auto [known, is_new] = spellings_[k].try_emplace(spelling, count(list_.values[k]));
  if (is_new) {
    knot_digits_[k] = std::max(knot_digits_[k], inspect_number(scanner, "a knot"));
    list_.values[k].push_back(peek_number(scanner));
  }
  scanner.skip(spelling);
  return known->second;
}

Rational LrPatch::read_weight(Scanner& scanner) {
  inspect_number(scanner, "a weight");
  Rational weight = peek_number(scanner);
  scanner.word("a weight");
  return weight;
}

void LrPatch::skip_coefficient(Scanner& scanner) {
  // A solver that failed leaves these, and its user wants to know why.
  const std::string_view word = scanner.peek_word();
  if (word != "nan" && word != "-nan" && word != "inf" && word != "-inf") {
    inspect_number(scanner, "a coefficient");
  }
  scanner.skip(word);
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

RealKnots LrPatch::factor_knots(Direction k, FactorId factor) const {
  RealKnots knots;
  for (const Index spelling : list_.bsplines.factor_knots(k, factor)) {
    knots.push_back(list_.values[k][spelling]);
  }
  return knots;
}

MeshDescription LrPatch::mesh() const {
  LinesDescription shape;
  std::vector<RealBox> boxes;
  for (const auto& [box, multiplicity, where] : rectangles_) {
    MeshRectangle line{.at = {}, .multiplicity = multiplicity, .where = where};
    for (Direction k = 0; k < directions(); ++k) {
      line.at.push_back({list_.values[k][box[k].low], list_.values[k][box[k].high]});
    }
    require_mesh_rectangle(line, degree_);
    boxes.push_back(line.at);
    shape.lines.push_back(std::move(line));
  }
  shape.domain = bounding_box(boxes);
  return {degree_, std::move(shape)};
}

Rational LrPatch::weight_tolerance(int digits) const {
  // A weight is made of ratios of knot differences, so it inherits their relative errors.
  Rational bound = rounding_error(1, digits);
  for (Direction k = 0; k < directions(); ++k) {
    const Rational relative_error =
        rounding_error(1, knot_digits_[k] + 1 >= digits ? digits : kDigitsOfADouble);
    Rational conditioning;
    for (FactorId factor = 0; factor < count(factor_places_[k]); ++factor) {
      const RealKnots knots = factor_knots(k, factor);
      const Rational size = std::max(abs(knots.front()), abs(knots.back()));
      conditioning = std::max(conditioning, size / (knots.back() - knots.front()));
    }
    bound += 2 * (degree_[k] + 1) * relative_error * conditioning;
  }
  return power(10, decimal_exponent(bound) + 1);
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
    for (FactorId factor = 0; factor < count(factor_places_[k]); ++factor) {
      if (const RealKnots knots = factor_knots(k, factor);
          !std::ranges::is_sorted(knots) || knots.front() == knots.back()) {
        require_knot_vector(knots, degree_[k], factor_places_[k][factor].location());
      }
    }
  }
  list_.mesh = mesh();
  list_.rounded_weights = {.stored = std::move(weights_), .tolerance = weight_tolerance(digits)};
  return {.description = std::move(list_), .notes = std::move(notes)};
}

}  // namespace splinecert
