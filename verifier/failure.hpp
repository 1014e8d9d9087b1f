#pragma once

#include <stdexcept>

#include "verifier/verifier.hpp"

namespace splinecert::verifier {

struct Failure : std::runtime_error {
  Failure(Status kind, const std::string& cause) : std::runtime_error(cause), status(kind) {}
  Status status;
};

[[noreturn]] inline void reject(const std::string& cause) { throw Failure(Status::kWrong, cause); }

inline void require(bool condition, const char* cause) {
  if (!condition) {
    reject(cause);
  }
}

inline thread_local void (*caller_watch)() = [] {};

inline void limit(std::size_t amount, std::size_t most, const char* what) {
  caller_watch();
  if (amount > most) {
    throw Failure(Status::kLimit, "more than " + std::to_string(most) + " " + what);
  }
}

/// Counts work, so that a short file cannot ask for an endless computation.
class Budget {
 public:
  explicit Budget(std::size_t steps) : most_(steps) {}
  void spend(std::size_t steps) { limit(spent_ += steps, most_, "steps of work"); }

 private:
  std::size_t most_;
  std::size_t spent_ = 0;
};

template <class Container>
[[nodiscard]] int count(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace splinecert::verifier
