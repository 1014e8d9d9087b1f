// g++ -std=c++20 -O2 -I. verifier/*.cpp -lgmpxx -lgmp -o splinecert-verify

#include <gmp.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "verifier/verifier.hpp"

namespace {

using splinecert::verifier::Status;

constexpr const char* kHelp = R"(Usage: splinecert-verify CERTIFICATE

Re-checks a certificate that 'splinecert certify FILE -o CERTIFICATE' wrote, and prints what it
proves. This program shares no code with the one that found the proof.

Exit status: 0 it is verified; 1 it is wrong; 2 it is no certificate, or bad usage;
3 a limit was reached.
)";

[[noreturn]] void end_without_memory() {
  std::fputs("out of memory\n", stderr);
  std::_Exit(static_cast<int>(Status::kLimit));
}

/// GMP cannot recover from a failure, and would abort.
void* resized(void* old, std::size_t /*old_size*/, std::size_t size) {
  void* memory = std::realloc(old, size);
  if (memory == nullptr) {
    end_without_memory();
  }
  return memory;
}

}  // namespace

int main(int argc, char** argv) {
  std::set_new_handler(end_without_memory);
  mp_set_memory_functions([](std::size_t size) { return resized(nullptr, 0, size); }, resized,
                          nullptr);
  const std::string_view first = argc > 1 ? argv[1] : "";
  if (first == "--help" || first == "-h") {
    std::cout << kHelp;
    return 0;
  }
  if (argc != 2) {
    std::cerr << kHelp;
    return static_cast<int>(Status::kNotACertificate);
  }
  constexpr std::size_t kMostBytes = 1'000'000'000;
  std::ifstream file(argv[1], std::ios::binary);
  std::string text;
  for (std::array<char, 1 << 16> block{}; file && text.size() <= kMostBytes;) {
    file.read(block.data(), block.size());
    text.append(block.data(), file.gcount());
  }
  if (!file.eof()) {
    std::cerr << argv[1] << (file ? ": too large\n" : ": cannot be read\n");
    return static_cast<int>(file ? Status::kLimit : Status::kNotACertificate);
  }
  const auto [status, message] = splinecert::verifier::verify(text);
  (status == Status::kVerified ? std::cout : std::cerr) << message << '\n';
  return static_cast<int>(status);
}
