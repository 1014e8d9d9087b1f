#pragma once

#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/input.hpp"
#include "formats/rounding.hpp"
#include "formats/scanner.hpp"

namespace splinecert {

/// Gathers one LR patch as another program wrote it. Until `finish`, a knot is a spelling's number.
class LrPatch {
 public:
  /// `writer_digits` is assumed if no number in the patch is long enough to show the precision.
  LrPatch(int directions, int writer_digits);

  [[nodiscard]] int directions() const { return count(spellings_); }

  Index read_knot(Scanner& scanner, Direction k);
  Rational read_weight(Scanner& scanner);
  void skip_coefficient(Scanner& scanner);

  /// `start` is where the function begins. All must have the degree of the first.
  FactorId add_factor(Direction k, std::span<const Index> knots, const Scanner& start);
  void add_function(const MultiIndex& factors, Rational weight);
  void add_rectangle(const Box& box, int multiplicity, Location where);

  /// The file has a cell between these two, so they are not spellings of one knot.
  void keep_apart(Direction k, KnotPair pair) { distinct_[k].push_back(pair); }

  void set_degree(const Degree& degree) { degree_ = degree; }
  void set_listed_cells(std::int64_t cells) { list_.listed_cells = cells; }

  [[nodiscard]] InputObject finish(ReadOptions options, const Location& where) &&;

 private:
  struct Rectangle {
    Box box;
    int multiplicity;
    Location where;
  };

  /// Notes the precision of the next word, and returns it. Throws unless it is a decimal.
  int inspect_number(const Scanner& scanner, std::string_view what);
  [[nodiscard]] RealKnots factor_knots(Direction k, FactorId factor) const;
  [[nodiscard]] MeshDescription mesh() const;
  [[nodiscard]] Rational weight_tolerance(int digits) const;

  int writer_digits_;
  int most_digits_ = 0;
  Degree degree_;
  ListDescription list_;
  std::vector<Rational> weights_;
  std::vector<std::unordered_map<std::string_view, Index>> spellings_;
  MultiIndex knot_digits_;
  std::vector<std::vector<Scanner>> factor_places_;
  std::vector<std::vector<KnotPair>> distinct_;
  std::vector<Rectangle> rectangles_;
};

}  // namespace splinecert
