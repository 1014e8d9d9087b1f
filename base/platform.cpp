#include "base/platform.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <map>
#include <string>

namespace splinecert {

namespace {

/// Version 2 of the control groups has both numbers in one file. No quota reads as "max" or -1.
std::optional<std::int64_t> quota_in(const std::filesystem::path& group) {
  std::int64_t time = 0;
  std::int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> time >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? std::optional((time + period - 1) / period) : std::nullopt;
}

std::optional<std::int64_t> memory_in(const std::filesystem::path& group) {
  std::int64_t bytes = 0;
  if (!(std::ifstream(group / "memory.max") >> bytes)) {
    std::ifstream(group / "memory.limit_in_bytes") >> bytes;
  }
  return bytes > 0 ? std::optional(bytes) : std::nullopt;
}

template <class Read>
std::optional<std::int64_t> least_of_groups(const std::filesystem::path& root,
                                            const std::string& controller, Read read) {
  std::optional<std::int64_t> least;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    // Each is number:controllers:path.
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    const std::string controllers = line.substr(first, second - first);
    if (!controllers.empty() &&
        ("," + controllers + ",").find("," + controller + ",") == std::string::npos) {
      continue;
    }
    // A group is bound by those above it, and a container sees its own as the topmost.
    std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
    for (const std::filesystem::path& step : std::filesystem::path(line.substr(second + 1))) {
      group /= step.relative_path();
      if (const std::optional<std::int64_t> quota = read(group)) {
        least = std::min(least.value_or(*quota), *quota);
      }
    }
  }
  return least;
}

}  // namespace

std::optional<std::filesystem::path> own_program() {
  std::error_code unknown;
  const std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", unknown);
  return unknown ? std::nullopt : std::optional(path);
}

std::optional<int> cpu_quota(const std::filesystem::path& root) {
  const std::optional<std::int64_t> cores = least_of_groups(root, "cpu", quota_in);
  return cores ? std::optional(static_cast<int>(*cores)) : std::nullopt;
}

std::optional<std::int64_t> memory_at_hand(const std::filesystem::path& root) {
  std::map<std::string, std::int64_t> bytes;
  std::ifstream facts(root / "proc/meminfo");
  for (std::string name, rest; facts >> name >> bytes[name] && std::getline(facts, rest);) {
    bytes[name] *= 1024;
  }
  if (bytes["MemTotal:"] == 0) {
    return std::nullopt;
  }
  const std::int64_t allowed = least_of_groups(root, "memory", memory_in).value_or(INT64_MAX);
  return std::min(bytes["MemTotal:"], allowed) + bytes["SwapTotal:"];
}

}  // namespace splinecert
