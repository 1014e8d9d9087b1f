#include "formats/gotools/gotools_writer.hpp"

#include <fmt/format.h>

#include "exact/boxes/partition.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

std::string tolerance_for(const Axes& axes, std::string_view given) {
  Rational tolerance = given.empty() ? power(10, -10) : parse_rational(given);
  for (Direction k = 0; k < axes.directions(); ++k) {
    for (std::size_t i = 1; i < axes[k].size(); ++i) {
      if (const Rational gap = axes[k][i] - axes[k][i - 1]; gap < 10 * tolerance) {
        tolerance = power(10, decimal_exponent(gap) - 1);
      }
    }
  }
  return double_text(tolerance);
}

/// Each piece has its start and its multiplicity, and runs up to the next.
std::vector<std::string> pieces_of_line(const LrRecords& records, Direction normal, KnotId knot) {
  const Direction along = 1 - normal;
  std::vector<KnotId> breaks{0, count(records.knots[along]) - 1};
  for (const MeshRectangle& line : records.lines.in_plane(normal, knot)) {
    breaks.insert(breaks.end(), {line.box[along].low, line.box[along].high});
  }
  sort_unique(breaks);
  std::vector<std::string> pieces;
  Box piece(2, {knot, knot});
  for (int i = 1, last = kNone; i < count(breaks); ++i) {
    piece[along] = {breaks[i - 1], breaks[i]};
    if (const int multiplicity = records.lines.least(piece);
        std::exchange(last, multiplicity) != multiplicity) {
      pieces.push_back(fmt::format("{} {}", breaks[i - 1], multiplicity));
    }
  }
  return pieces;
}

/// They do not overlap. Their two axes follow the normal cyclically.
std::vector<std::string> pieces_of_plane(const LrRecords& records, Direction normal, KnotId knot) {
  const std::span<const MeshRectangle> plane = records.lines.in_plane(normal, knot);
  std::vector<MeshRectangle> rectangles(plane.begin(), plane.end());
  std::ranges::stable_sort(rectangles, std::greater<>(), &MeshRectangle::multiplicity);
  const Direction u = (normal + 1) % 3;
  const Direction v = (normal + 2) % 3;
  std::vector<Box> taken;
  std::vector<std::string> pieces;
  for (const auto& [whole, multiplicity] : rectangles) {
    for (const Box& box : partition(whole, taken).free) {
      pieces.push_back(fmt::format("{} {} {} {} {}", box[u].low, box[v].low, box[u].high,
                                   box[v].high, multiplicity));
    }
    taken.push_back(whole);
  }
  return pieces;
}

// GoTools multiplies by the NURBS weight itself, and leaves the scaling out of the denominator.
void append_gotools_function(const LrRecords::Function& function, const BSplineTable& bsplines,
                             std::string& text) {
  const Rational weight = function.denominator.value_or(1);
  text += fmt::format("{} {}\n", function.numerator.size(), function.denominator ? 1 : 0);
  for (const Rational& value : function.numerator) {
    text.append(double_text(weight.is_zero() ? 0 : value / weight)) += ' ';
  }
  text += fmt::format("\n{} {}\n", double_text(function.scaling), double_text(weight));
  for (Direction k = 0; k < bsplines.directions(); ++k) {
    const std::span<const KnotId> knots = bsplines.knots(function.bspline, k);
    text += fmt::format("{} {}\n", knots.size(), fmt::join(knots, " "));
  }
}

}  // namespace

PatchText gotools_text(const LrRecords& records, std::string_view tolerance) {
  const bool is_surface = records.degree.size() == 2;
  std::string text = fmt::format("{} 1 0 0\n{} {}\n", is_surface ? 293 : 793,
                                 records.functions.front().denominator ? 1 : 0,
                                 tolerance_for(records.system.mesh().axes, tolerance));
  for (const std::vector<std::string>& knots : records.knots) {
    text += fmt::format("{} {}\n", knots.size(), fmt::join(knots, " "));
  }
  for (Direction k = 0; k < records.degree.size(); ++k) {
    text += fmt::format("{}\n", records.knots[k].size());
    for (KnotId knot = 0; knot < count(records.knots[k]); ++knot) {
      const std::vector<std::string> pieces =
          (is_surface ? pieces_of_line : pieces_of_plane)(records, k, knot);
      text += fmt::format("{} {}\n", pieces.size(), fmt::join(pieces, " "));
    }
  }
  text += fmt::format("{}\n", records.functions.size());
  for (const LrRecords::Function& function : records.functions) {
    watch_the_time();
    append_gotools_function(function, records.system.bsplines(), text);
  }
  return {std::move(text), records.has_rounded_knots};
}

PatchText gotools_text(const HierarchyDescription& tensor, const Geometry& geometry) {
  constexpr std::array kClasses{100, 200, 700};
  std::string text = fmt::format("{} 1 0 0\n{} {}\n", kClasses.at(tensor.degree.size() - 1),
                                 geometry.numerator.size(), geometry.denominator.size());
  KnotSpelling spelling;
  for (Direction k = 0; k < tensor.degree.size(); ++k) {
    const int order = tensor.degree[k] + 1;
    text += fmt::format("{} {}\n{}\n", count(tensor.knots[k]) - order, order,
                        fmt::join(spelling.of(tensor.knots[k]), " "));
  }
  for (FunctionId function = 0; function < geometry.system.functions().size(); ++function) {
    watch_the_time();
    for (const Coefficients* part : {&geometry.numerator, &geometry.denominator}) {
      for (const std::vector<Rational>& coordinate : *part) {
        text.append(double_text(coordinate[function])) += ' ';
      }
    }
    text.back() = '\n';
  }
  return {std::move(text), spelling.has_rounded};
}

}  // namespace splinecert
