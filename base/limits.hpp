#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/context.hpp"

namespace splinecert {

/// The most of something that an input may ask for. docs/input.md lists them for users.
struct Limit {
  std::int64_t most;  ///< Unless it is raised.
  std::string_view what;
  std::string_view name{};      ///< By which it can be raised, if it can.
  std::int64_t ceiling = most;  ///< Up to here, what is counted with it cannot overflow.

  /// Throws LimitError if `amount` is more. Call it before allocating. Whatever grows passes
  /// through here, so it watches the time too.
  void enforce(std::int64_t amount, const Location& where = {}) const {
    if (amount > most && amount > current()) {
      refuse(where);
    }
    watch_the_time();
  }

  /// In the Context of this call.
  [[nodiscard]] std::int64_t current() const;
  [[noreturn]] void refuse(const Location& where = {}) const;
};

namespace limits {

// A box holds its sides in place, which fixes the first.
inline constexpr Limit kDirections{8, "directions"};
inline constexpr Limit kDegree{30, "as a degree", "degree", 63};
inline constexpr Limit kCellDimension{20'000, "polynomial coefficients on one cell", "coefficients",
                                      10'000'000};
inline constexpr Limit kLevels{200, "levels", "levels", 5'000};
inline constexpr Limit kKnots{2'000'000, "knots in one direction", "knots", 8'000'000};
inline constexpr Limit kCells{10'000'000, "cells", "cells", 100'000'000};
inline constexpr Limit kFunctions{10'000'000, "functions", "functions", 50'000'000};
inline constexpr Limit kEntries{500'000'000, "entries in one table", "entries", 2'000'000'000};
inline constexpr Limit kDigits{10'000, "digits in a number", "digits", 10'000'000};
inline constexpr Limit kExponent{10'000, "as the size of a decimal exponent", "exponent",
                                 10'000'000};
inline constexpr Limit kNesting{100, "levels of nested brackets", "nesting", 1'000};
inline constexpr Limit kBytes{1'000'000'000, "bytes of unpacked input", "bytes", 2'000'000'000};
inline constexpr Limit kSubdivisions{2'000, "subdivisions to find the sign of one polynomial",
                                     "subdivisions", 1'000'000'000};

inline constexpr std::array kRaisable{kDegree,   kCellDimension, kLevels,  kKnots,
                                      kCells,    kFunctions,     kEntries, kDigits,
                                      kExponent, kNesting,       kBytes,   kSubdivisions};

/// Throws InputError, which names the `option`, if there is none of that name.
[[nodiscard]] const Limit& raisable(std::string_view name, std::string_view option);

/// Throws LimitError if the Context has fewer bytes than that.
void require_memory(std::int64_t bytes);

}  // namespace limits

/// `a * b` for counts, stopping at a value above every limit instead of overflowing.
[[nodiscard]] inline std::int64_t saturating_product(std::int64_t a, std::int64_t b) {
  constexpr std::int64_t kCeiling = std::int64_t{1} << 50;
  std::int64_t product = 0;
  return __builtin_mul_overflow(a, b, &product) || product > kCeiling ? kCeiling : product;
}

}  // namespace splinecert
