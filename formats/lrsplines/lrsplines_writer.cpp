#include "formats/lrsplines/lrsplines_writer.hpp"

#include <fmt/format.h>

namespace splinecert {
namespace {

void append_lr_functions(const LrRecords& records, std::string& text) {
  const BSplineTable& bsplines = records.system.bsplines();
  Index number = 0;
  for (const LrRecords::Function& function : records.functions) {
    watch_the_time();
    text += fmt::format("{}:", number++);
    for (Direction k = 0; k < bsplines.directions(); ++k) {
      text += k == 0 ? " [" : " x [";
      for (const KnotId knot : bsplines.knots(function.bspline, k)) {
        text.append(records.knots[k][knot]) += ' ';
      }
      text.back() = ']';
    }
    const auto append = [&](const Rational& value) {
      text.append(" ").append(
          double_text(function.scaling.is_zero() ? 0 : value / function.scaling));
    };
    std::ranges::for_each(function.numerator, append);
    if (function.denominator) {
      append(*function.denominator);
    }
    text += fmt::format(" ({})\n", double_text(function.scaling));
  }
}

std::vector<std::string> lr_lines_text(const LrRecords& records) {
  const int directions = records.degree.size();
  std::vector<std::string> lines;
  for (Direction normal = 0; normal < directions; ++normal) {
    for (KnotId knot = 0; knot < count(records.knots[normal]); ++knot) {
      for (const auto& [box, multiplicity] : records.lines.in_plane(normal, knot)) {
        std::vector<std::string> sides;
        for (Direction k = 0; k < directions; ++k) {
          const std::string& low = records.knots[k][box[k].low];
          sides.push_back(k == normal && directions == 2
                              ? low
                              : fmt::format("[{}, {}]", low, records.knots[k][box[k].high]));
        }
        lines.push_back(fmt::format("{} ({})", fmt::join(sides, " x "), multiplicity));
      }
    }
  }
  return lines;
}

void append_lr_cells(const LrRecords& records, std::string& text) {
  std::vector<Box> boxes(records.functions.size());
  std::ranges::transform(records.functions, boxes.begin(), [&](const LrRecords::Function& own) {
    return records.system.bsplines().support(own.bspline);
  });
  const BoxIndex supports(std::move(boxes));
  std::vector<Index> living;
  for (Index number = 0; number < count(records.cells); ++number) {
    watch_the_time();
    const Box& cell = records.cells[number];
    std::vector<std::string_view> low;
    std::vector<std::string_view> high;
    for (Direction k = 0; k < cell.size(); ++k) {
      low.push_back(records.knots[k][cell[k].low]);
      high.push_back(records.knots[k][cell[k].high]);
    }
    living.clear();
    supports.for_each_meeting(cell, [&](Index function) { living.push_back(function); });
    std::ranges::sort(living);
    fmt::format_to(std::back_inserter(text), "{} [{}] : ({}) x ({}) {{{}}}\n", number, cell.size(),
                   fmt::join(low, ", "), fmt::join(high, ", "), fmt::join(living, ", "));
  }
}

}  // namespace

PatchText lrsplines_text(const LrRecords& records) {
  const bool is_surface = records.degree.size() == 2;
  const std::vector<std::string> lines = lr_lines_text(records);
  const LrRecords::Function& first = records.functions.front();
  std::string text = fmt::format("# LRSPLINE {}\n", is_surface ? "SURFACE" : "VOLUME");
  for (const int degree : records.degree) {
    text += fmt::format("\t{}", degree + 1);
  }
  text += fmt::format("\t{}\t{}\t{}\t{}\t0\n# Basis functions:\n", records.functions.size(),
                      lines.size(), records.cells.size(),
                      first.numerator.size() + (first.denominator ? 1 : 0));
  append_lr_functions(records, text);
  text += fmt::format("# Mesh {}:\n{}\n# Elements:\n", is_surface ? "lines" : "rectangles",
                      fmt::join(lines, "\n"));
  append_lr_cells(records, text);
  return {std::move(text), records.has_rounded_knots};
}

}  // namespace splinecert
