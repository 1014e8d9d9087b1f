#pragma once

#include "cli/commands.hpp"
#include "studies/repair.hpp"

namespace splinecert {

struct RepairRequest {
  std::optional<std::string> construction;
  std::optional<std::string> output;
  RepairScope scope = RepairScope::kBasis;
  Detail detail = Detail::kShort;
};

/// What it writes, it has read back and checked.
[[nodiscard]] ExitStatus run_repair(const Request& request, const RepairRequest& options,
                                    Console console);

}  // namespace splinecert
