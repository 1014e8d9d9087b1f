#pragma once

#include "cli/flags.hpp"
#include "cli/runner.hpp"

namespace splinecert {

using Action = std::function<ExitStatus(Console)>;

// Each declares a command's flags, and returns what to do once they are set.
[[nodiscard]] Action check_command(Flags flags, Request& request);
[[nodiscard]] Action dimension_command(Flags flags, Request& request);
[[nodiscard]] Action certify_command(Flags flags, Request& request);
[[nodiscard]] Action verify_command(Flags flags, Request& request);
[[nodiscard]] Action repair_command(Flags flags, Request& request);
[[nodiscard]] Action convert_command(Flags flags, Request& request);
[[nodiscard]] Action complex_command(Flags flags, Request& request);
[[nodiscard]] Action export_command(Flags flags, Request& request);
[[nodiscard]] Action plot_command(Flags flags, Request& request);
[[nodiscard]] Action compare_command(Flags flags, Request& request);
[[nodiscard]] Action refine_command(Flags flags, Request& request);
[[nodiscard]] Action survey_command(Flags flags, Request& request);
[[nodiscard]] Action fit_command(Flags flags, Request& request);
[[nodiscard]] Action cases_command(Flags flags, Request& request);
[[nodiscard]] Action explain_command(Flags flags, Request& request);

/// Gives `run` the options that the flags have set.
template <class Options, class Run>
[[nodiscard]] Action action(const Request& request, const std::shared_ptr<Options>& options,
                            Run run) {
  return [&request, options, run](Console console) { return run(request, *options, console); };
}

}  // namespace splinecert
