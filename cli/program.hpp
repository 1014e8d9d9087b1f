#pragma once

#include <string>
#include <vector>

#include "cli/cluster.hpp"

namespace splinecert {

/// The whole program, given the arguments after its name.
[[nodiscard]] ExitStatus run_program(
    std::vector<std::string> arguments, Console console,
    const std::function<Cluster()>& join = [] { return Cluster(); });

}  // namespace splinecert
