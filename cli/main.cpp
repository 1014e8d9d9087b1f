#include <iostream>

#include "cli/program.hpp"

int main(int argc, char** argv) {
  try {
    const splinecert::Console console{.out = std::cout, .err = std::cerr};
    return static_cast<int>(splinecert::run_program({argv + 1, argv + argc}, console));
  } catch (const std::exception& error) {
    std::cerr << "splinecert: internal error: " << error.what() << '\n';
    return static_cast<int>(splinecert::ExitStatus::kUndecided);
  }
}
