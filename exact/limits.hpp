#pragma once

#include <cstdint>
#include <string_view>

#include "exact/error.hpp"

namespace splinecert {

/// The most of something that an input may ask for. docs/input.md lists them for users.
struct Limit {
  std::int64_t most;
  std::string_view what;

  /// Throws LimitError if `amount` is more. Call it before allocating.
  void enforce(std::int64_t amount, const Location& where = {}) const {
    if (amount > most) {
      refuse(where);
    }
  }
  [[noreturn]] void refuse(const Location& where = {}) const;
};

namespace limits {

inline constexpr Limit kDirections{8, "directions"};
inline constexpr Limit kDegree{30, "as a degree"};
inline constexpr Limit kCellDimension{20'000, "polynomial coefficients on one cell"};
inline constexpr Limit kLevels{200, "levels"};
inline constexpr Limit kKnots{2'000'000, "knots in one direction"};
inline constexpr Limit kCells{10'000'000, "cells"};
inline constexpr Limit kFunctions{10'000'000, "functions"};
inline constexpr Limit kEntries{500'000'000, "entries in one table"};
inline constexpr Limit kDigits{10'000, "digits in a number"};
inline constexpr Limit kExponent{10'000, "as the size of a decimal exponent"};
inline constexpr Limit kNesting{100, "levels of nested brackets"};
inline constexpr Limit kBytes{1'000'000'000, "bytes of unpacked input"};
inline constexpr Limit kSubdivisions{2'000, "subdivisions to find the sign of one polynomial"};

}  // namespace limits

/// `a * b` for counts, stopping at a value above every limit instead of overflowing.
[[nodiscard]] inline std::int64_t saturating_product(std::int64_t a, std::int64_t b) {
  constexpr std::int64_t kCeiling = std::int64_t{1} << 50;
  std::int64_t product = 0;
  return __builtin_mul_overflow(a, b, &product) || product > kCeiling ? kCeiling : product;
}

}  // namespace splinecert
