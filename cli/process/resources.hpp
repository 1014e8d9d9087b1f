#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/process/monitor.hpp"

namespace splinecert {

/// What any command may use up.
struct Resources {
  std::optional<int> threads;       ///< Absent for as many as pay on this machine.
  std::vector<std::string> limits;  ///< Each as NAME=N.
  std::optional<double> seconds;
  bool is_quiet = false;
};

/// Runs the command within them.
[[nodiscard]] ExitStatus run_within(const Resources& resources, Cluster& cluster, Console console,
                                    const std::function<ExitStatus(Console)>& command);

}  // namespace splinecert
