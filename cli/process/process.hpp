#pragma once

// What belongs to the process, and not to a library: its streams, signals and memory.

#include "cli/process/cluster.hpp"

namespace splinecert {

/// All of `main`. `join` is called if the command is one that several processes can share.
[[nodiscard]] int run_process(int argc, char** argv, const std::function<Connection()>& join);

}  // namespace splinecert
