#pragma once

// Re-checks a certificate, as docs/certificate.md specifies it. This folder shares no code with
// the rest of splinecert, and takes from the file only the question and hints for answering it.

#include <cstdint>
#include <string>
#include <string_view>

namespace splinecert::verifier {

/// The values are the program's exit statuses.
enum class Status : std::uint8_t { kVerified = 0, kWrong = 1, kNotACertificate = 2, kLimit = 3 };

struct Outcome {
  Status status;
  std::string message;  ///< What is proved, or else the step that fails, a colon, and why.
};

/// It calls `watch` often. If that throws, nothing is decided.
[[nodiscard]] Outcome verify(std::string_view text, void (*watch)() = nullptr);

}  // namespace splinecert::verifier
