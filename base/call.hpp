// Internal to this folder.
#pragma once

#include <exception>
#include <mutex>
#include <system_error>

#include "base/context.hpp"

namespace splinecert {

/// A Context at work.
struct Call {
  const Context* context = nullptr;
  Call* outer = nullptr;
  std::atomic<bool> is_late = false;
  /// Of a short call on one thread, which then reads the clock itself, at every few looks.
  std::optional<std::chrono::steady_clock::time_point> deadline{};
  std::mutex mutex{};
  std::list<std::string> activities{};
};

/// The one that this thread is working for; null outside of any.
[[nodiscard]] Call* current_call();

[[nodiscard]] inline int team_size() {
  return current_call() == nullptr ? 1 : current_call()->context->threads;
}

/// Lets this thread work for a call. Returns what the task threw.
[[nodiscard]] std::exception_ptr work_for(Call* call, const Task& task);

/// Does the work with so many threads at hand, this one among them.
void with_team(int threads, const Task& work);

/// Runs a task, which must not throw, so many times, on those of the team that are free.
void on_threads(int threads, const Task& task);

[[nodiscard]] LimitError no_thread(const std::system_error& error);

}  // namespace splinecert
