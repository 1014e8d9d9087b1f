#include "cli/process/process.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#include "base/machine.hpp"
#include "cli/process/output_file.hpp"
#include "cli/program.hpp"
#include "exact/numbers/rational.hpp"

namespace splinecert {
namespace {

[[noreturn]] void abandon(ExitStatus status) {
  remove_draft();
  _exit(static_cast<int>(status));
}

[[noreturn]] void end_for_lack_of_memory() {
  std::fputs(
      "splinecert: out of memory\n"
      "  remedy: allow more memory, or decide fewer properties with --only\n",
      stderr);
  abandon(ExitStatus::kUndecided);
}

Terminal this_terminal() {
  // mpirun puts a terminal before its ranks, wherever its own output goes.
  const bool has_codes = variable("NO_COLOR").empty() && variable("TERM") != "dumb" &&
                         variable("OMPI_COMM_WORLD_SIZE").empty();
  return {.colour = has_codes && isatty(STDOUT_FILENO) == 1 ? Colour::kOn : Colour::kOff,
          .progress = has_codes && isatty(STDERR_FILENO) == 1 ? ProgressStyle::kInPlace
                                                              : ProgressStyle::kLines,
          .abandon = abandon};
}

void end_by_signal(int number) {
  remove_draft();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    if (std::signal(number, end_by_signal) == SIG_IGN) {
      std::signal(number, SIG_IGN);
    }
  }
  std::signal(SIGXFSZ, SIG_IGN);  // The write fails instead, and is reported.
}

}  // namespace

int run_process(int argc, char** argv, const std::function<Connection()>& join) {
  try {
    handle_signals();
    when_numbers_lack_memory(end_for_lack_of_memory);
    const Console console{std::cout, std::cerr, this_terminal()};
    return static_cast<int>(run_program({argv + 1, argv + argc}, console, join));
  } catch (const std::bad_alloc&) {
    end_for_lack_of_memory();
  } catch (const std::exception& error) {
    std::cerr << "splinecert: internal error: " << error.what() << '\n';
    return static_cast<int>(ExitStatus::kUndecided);
  }
}

}  // namespace splinecert
