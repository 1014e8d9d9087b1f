#pragma once

#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/input.hpp"
#include "formats/lrsplines/lr_lines.hpp"
#include "formats/rounding.hpp"
#include "formats/text/scanner.hpp"

namespace splinecert {

/// Gathers one LR patch as another program wrote it. Until `finish`, a knot is a spelling's number.
class LrPatch {
 public:
  /// `writer_digits` is assumed if no knot or weight of the patch is long enough to show the
  /// precision.
  LrPatch(int directions, int writer_digits);

  [[nodiscard]] int directions() const { return count(spellings_); }

  Index read_knot(Scanner& scanner, Direction k);
  Rational read_weight(Scanner& scanner);
  static void skip_coefficient(Scanner& scanner);

  /// Makes the patch rational. It belongs to the function that is added next.
  void read_nurbs_weight(Scanner& scanner, bool is_denominator_scaled);

  /// `start` is where the function begins. All must have the degree of the first.
  FactorId add_factor(Direction k, std::span<const Index> knots, const Scanner& start);
  void add_function(const MultiIndex& factors, Rational weight);
  void add_rectangle(const Box& box, int multiplicity, Location where);

  /// The file has a cell between these two, so they are not spellings of one knot.
  void keep_apart(Direction k, KnotPair pair) { distinct_[k].push_back(pair); }

  void set_degree(const Degree& degree) { degree_ = degree; }
  [[nodiscard]] CellRecords& cells() { return list_.cells; }
  [[nodiscard]] StoredByFunction& stored() { return list_.stored; }

  [[nodiscard]] InputObject finish(ReadOptions options, const Location& where) &&;

 private:
  /// The next word, whose precision is noted. Throws unless it is a decimal.
  Rational peek_rounded(const Scanner& scanner, std::string_view what);

  /// Empties those with a factor whose knots are all equal. Returns the box around the others.
  Box settle_functions(const std::vector<std::vector<KnotId>>& knot_of, Notes& notes);
  [[nodiscard]] std::optional<Box> around_cells(
      const std::vector<std::vector<KnotId>>& knot_of) const;

  int writer_digits_;
  int most_digits_ = 0;
  Degree degree_;
  ListDescription list_;
  std::vector<Rational> weights_;
  std::vector<std::unordered_map<std::string_view, Index>> spellings_;
  std::vector<std::vector<Scanner>> factor_places_;
  std::vector<std::vector<KnotPair>> distinct_;
  std::vector<WrittenLine> rectangles_;
};

}  // namespace splinecert
