#include "exact/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace splinecert {

void Limit::refuse(const Location& where) const {
  throw LimitError({.where = where,
                    .cause = fmt::format("beyond the limit of {} {}", most, what),
                    .remedy = "look for a mistyped number, or check a smaller part of the input"});
}

}  // namespace splinecert
