// A Context belongs to one call, so callers with different limits can share a process. It follows
// the call's work from thread to thread, and so need not be handed to each list that grows.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/pinned.hpp"

namespace splinecert {

using Task = std::function<void()>;
using Seconds = std::chrono::duration<double>;

struct Progress {
  Seconds elapsed;
  std::vector<std::string> activities;  ///< Those of all threads, the oldest first.
};

/// What one call may use up, and how it is watched.
struct Context {
  std::map<std::string, std::int64_t, std::less<>> limits{};  ///< Those that are raised, by name.
  std::optional<Seconds> time_limit{};
  const std::atomic<bool>* is_cancelled = nullptr;  ///< Any thread may set it.
  /// Called a few times a second, from a thread of its own. It must not throw.
  std::function<void(const Progress&)> on_progress{};
  int threads = 1;
  std::optional<std::int64_t> memory{};  ///< The bytes that there are, if that is known.
};

/// Does the work in the context. A call within another one keeps that one's limits, and ends with
/// it. Throws LimitError if the threads cannot be started.
void run_in(const Context& context, const Task& work);

/// The call was cancelled, or its time ran out.
class Interruption : public LimitError {
 public:
  using LimitError::LimitError;
};
[[nodiscard]] Interruption out_of_time();

/// Throws Interruption once the call is to end. All long work passes through here often.
void watch_the_time();

struct Call;

/// Names the work that goes on while it lives, for whoever shows progress.
class Activity : Pinned {
 public:
  explicit Activity(std::string name);
  ~Activity();

 private:
  Call* watched_;
  std::list<std::string>::iterator entry_;
};

}  // namespace splinecert
