// All that is done only on Linux. Elsewhere these do nothing, and the rest of the code is POSIX.
#pragma once

#include <cstddef>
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

// Faulting in small pages can take longer than the check itself, most of all on virtual machines.
// These two are only advice: nothing depends on their being taken.

void keep_freed_memory();
void ask_for_huge_pages_around(void* block, std::size_t size);

}  // namespace splinecert
