#include "exact/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace splinecert {

void Limit::refuse(const Location& where) const {
  throw LimitError({.where = where,
                    .cause = fmt::format("beyond the limit of {} {}", most, what),
                    .remedy = "look for a mistyped number, or check a smaller part of the input"});
}

std::int64_t saturating_product(std::int64_t a, std::int64_t b) {
  constexpr std::int64_t kCeiling = std::int64_t{1} << 50;
  std::int64_t product = 0;
  return __builtin_mul_overflow(a, b, &product) ? kCeiling : std::min(product, kCeiling);
}

}  // namespace splinecert
