// What only Linux tells. Elsewhere these know nothing.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace splinecert {

/// The file of the running program, if the system tells.
[[nodiscard]] std::optional<std::filesystem::path> own_program();

/// The CPU quota of this process's control groups, in cores, rounded up. `root` stands for /.
[[nodiscard]] std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

/// The bytes of memory and swap that the machine and those groups let this process have.
[[nodiscard]] std::optional<std::int64_t> memory_at_hand(const std::filesystem::path& root = "/");

}  // namespace splinecert
