#include "formats/lrsplines_writer.hpp"

#include <fmt/format.h>

#include "exact/decimal.hpp"

namespace splinecert {
namespace {

std::string rounded_text(const Rational& value) {
  return fmt::format("{:.17g}", value.approximation());
}

/// For each function, the coefficients of its B-spline in the geometry without the dropped ones.
std::vector<std::vector<Rational>> moments(const LrText& patch, const Pruning& pruning) {
  std::vector<std::vector<Rational>> result;
  for (const LrText::Function& function : patch.functions) {
    const Rational weight = parse_rational(function.weight);
    std::vector<Rational>& own = result.emplace_back(function.point.size());
    std::ranges::transform(function.point, own.begin(),
                           [&](std::string_view word) { return weight * parse_rational(word); });
  }
  for (const Pruning::Drop& drop : pruning.drops) {
    for (const auto& [function, share] : drop.equals) {
      for (std::size_t i = 0; i < result[function].size(); ++i) {
        result[function][i] += share * result[drop.function][i];
      }
    }
  }
  return result;
}

}  // namespace

std::string pruned_lrsplines(const LrText& patch, const Pruning& pruning) {
  std::vector<std::int64_t> header = patch.header;
  const std::size_t directions = header.size() - 5;
  header[directions] -= count(pruning.drops);
  std::string text = fmt::format("# LRSPLINE {}\n\t{}\n# Basis functions:\n",
                                 directions == 2 ? "SURFACE" : "VOLUME", fmt::join(header, "\t"));
  const std::vector<std::vector<Rational>> moment = moments(patch, pruning);
  std::vector<Index> number(patch.functions.size(), kNone);
  Index kept = 0;
  for (Index i = 0; i < count(patch.functions); ++i) {
    if (const Rational& weight = pruning.weights[i]; !weight.is_zero()) {
      number[i] = kept++;
      text += fmt::format("{}: {}", number[i], patch.functions[i].knots);
      for (const Rational& value : moment[i]) {
        text += rounded_text(value / weight) + " ";
      }
      text += "(" + rounded_text(weight) + ")\n";
    }
  }
  text += directions == 2 ? "# Mesh lines:\n" : "# Mesh rectangles:\n";
  for (const std::string& line : patch.rectangles) {
    text += line + "\n";
  }
  text += "# Elements:\n";
  for (const auto& [place, functions] : patch.cells) {
    std::vector<Index> numbers;
    for (const std::int64_t function : functions) {
      if (function < 0 || function >= count(number)) {
        throw InputError(
            {.cause =
                 fmt::format("an element lists the function {}, which the file lacks", function),
             .remedy =
                 "have the writer number the functions, or write JSON with another name after -o"});
      }
      if (number[function] != kNone) {
        numbers.push_back(number[function]);
      }
    }
    text += fmt::format("{} {{{}}}\n", place, fmt::join(numbers, ", "));
  }
  return text;
}

}  // namespace splinecert
