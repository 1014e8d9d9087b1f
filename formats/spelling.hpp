// Numbers, for programs that read doubles.
#pragma once

#include <string>
#include <vector>

#include "analysis/geometry/geometry.hpp"

namespace splinecert {

/// The nearest double, in the fewest digits that give it back. Throws InputError if there is none.
[[nodiscard]] std::string double_text(const Rational& value);

/// Knots are spelt exactly wherever the format allows, since verdicts depend on them.
struct KnotSpelling {
  bool takes_quotients = false;
  bool has_rounded = false;

  /// Of knots that ascend. Throws InputError if a double cannot tell two of them apart.
  [[nodiscard]] std::vector<std::string> of(std::span<const Rational> knots);
};

/// The text of a patch, as a file of its own.
struct PatchText {
  std::string text;
  bool has_rounded_knots = false;
};

/// The Greville points of single B-splines, with their weights, make the identity map.
[[nodiscard]] Coefficients identity_map(const System& system);

}  // namespace splinecert
