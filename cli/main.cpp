// What belongs to the process, and not to a library: its streams, signals and memory.

#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/program.hpp"
#include "exact/rational.hpp"
#include "formats/output_file.hpp"

namespace splinecert {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

void abandon(ExitStatus status) {
  remove_draft();
  _exit(static_cast<int>(status));
}

Terminal this_terminal() {
  const bool has_codes = variable("NO_COLOR").empty() && variable("TERM") != "dumb";
  return {
      .colour = has_codes && isatty(STDOUT_FILENO) == 1 ? Colour::kOn : Colour::kOff,
      .progress = has_codes && isatty(STDERR_FILENO) == 1 ? Progress::kInPlace : Progress::kLines,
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
}  // namespace splinecert

int main(int argc, char** argv) {
  try {
    splinecert::handle_signals();
    splinecert::throw_when_numbers_lack_memory();
    const splinecert::Console console{std::cout, std::cerr, splinecert::this_terminal()};
    return static_cast<int>(splinecert::run_program({argv + 1, argv + argc}, console));
  } catch (const std::exception& error) {
    std::cerr << "splinecert: internal error: " << error.what() << '\n';
    return static_cast<int>(splinecert::ExitStatus::kUndecided);
  }
}
