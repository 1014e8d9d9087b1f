// The parts of the benchmark that Python cannot do. run.py compiles and calls them.
#include <exception>
#include <iostream>
#include <string_view>

#include "bench/native/dense_rank.hpp"
#include "bench/native/stopwatch.hpp"

int main(int argc, char** argv) {
  try {
    if (argc == 3 && std::string_view(argv[1]) == "rank") {
      bench::print_dense_rank(argv[2]);
      return 0;
    }
    if (argc > 3 && std::string_view(argv[1]) == "time") {
      bench::print_usage_of(argv + 3, argv[2]);
      return 0;
    }
    std::cerr << "usage: native rank FILE.lr | native time OUTPUT COMMAND...\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 2;
}
