// g++ -std=c++20 -O2 -I. verifier/*.cpp -lgmpxx -lgmp -o splinecert-verify

#include <array>
#include <fstream>
#include <iostream>

#include "verifier/verifier.hpp"

int main(int argc, char** argv) {
  using splinecert::verifier::Status;
  if (argc != 2) {
    std::cerr << "usage: splinecert-verify CERTIFICATE\n";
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
