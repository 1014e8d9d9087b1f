#include "base/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/call.hpp"
#include "base/names.hpp"
#include "base/suggestion.hpp"

namespace splinecert {

std::int64_t Limit::current() const {
  for (const Call* call = current_call(); call != nullptr; call = call->outer) {
    if (const auto found = call->context->limits.find(name); found != call->context->limits.end()) {
      return std::clamp(found->second, most, ceiling);
    }
  }
  return most;
}

void Limit::refuse(const Location& where) const {
  throw LimitError({.where = where,
                    .cause = fmt::format("beyond the limit of {} {}", current(), what),
                    .remedy = "look for a mistyped number, or " +
                              (current() < ceiling ? fmt::format("raise it with --limit {}=N", name)
                                                   : "check a smaller part of the input")});
}

const Limit& limits::raisable(std::string_view name, std::string_view option) {
  const auto* limit = std::ranges::find(kRaisable, name, &Limit::name);
  if (limit == kRaisable.end()) {
    throw InputError({.cause = fmt::format("{}: '{}' is no limit that can be raised", option, name),
                      .remedy = choice_among(name, names_in(kRaisable))});
  }
  return *limit;
}

void limits::require_memory(std::int64_t bytes) {
  for (const Call* call = current_call(); call != nullptr; call = call->outer) {
    if (const std::optional<std::int64_t> most = call->context->memory; most && bytes > *most) {
      throw LimitError(
          {.cause = fmt::format("out of memory: this needs more than {} MB, and there are {} MB",
                                bytes / 1'000'000, *most / 1'000'000),
           .remedy = "allow more memory, or ask for less: a smaller input, or --only in 'check'"});
    }
  }
}

}  // namespace splinecert
