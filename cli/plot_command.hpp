#pragma once

#include "cli/commands.hpp"

namespace splinecert {

struct PlotRequest {
  std::string output;
  std::optional<std::string> construction;
  std::vector<std::string> topics;  ///< Empty for the usual ones.
  ViewRequest view;
};

[[nodiscard]] ExitStatus run_plot(const Request& request, const PlotRequest& plot, Console console);

}  // namespace splinecert
