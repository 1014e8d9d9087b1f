// What this process has to work with.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace splinecert {

/// Of the environment; empty if it is not set.
[[nodiscard]] std::string_view variable(const char* name);

/// Its share, where a quota or a launcher's ranks divide the machine.
[[nodiscard]] int own_cores();

inline constexpr int kMostThreads = 1024;

/// By default one a core, and in any case only as many as a cap on addresses allows.
[[nodiscard]] int threads_to_use(std::optional<int> asked);

/// In bytes, if that is known.
[[nodiscard]] std::optional<std::int64_t> own_memory();

}  // namespace splinecert
