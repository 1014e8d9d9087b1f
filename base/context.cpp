#include "base/context.hpp"

#include <algorithm>
#include <condition_variable>
#include <thread>
#include <utility>

#include "base/call.hpp"

namespace splinecert {

namespace {

thread_local Call* call_of_thread = nullptr;
thread_local unsigned looks_at_deadlines = 0;

/// Calls time and reports progress, so that long work never reads a clock.
class Watcher : Pinned {
 public:
  explicit Watcher(Call& call) : call_(call) {
    // Starting a thread would take a good part of such a time.
    constexpr Seconds kShort{0.01};
    const Context& context = *call.context;
    if (const Seconds allowed = context.time_limit.value_or(kShort);
        allowed < kShort && context.threads == 1 && !context.on_progress) {
      call.deadline = std::chrono::steady_clock::now() +
                      std::chrono::ceil<std::chrono::nanoseconds>(std::max(allowed, Seconds()));
    } else if (context.time_limit || context.on_progress) {
      try {
        thread_ = std::thread([this] { watch(); });
      } catch (const std::system_error& refusal) {
        if (context.time_limit) {  // Progress is not worth failing for.
          throw no_thread(refusal);
        }
      }
    }
  }
  ~Watcher() {
    if (thread_.joinable()) {
      {
        const std::scoped_lock lock(call_.mutex);
        has_ended_ = true;
      }
      ended_.notify_one();
      thread_.join();
    }
  }

 private:
  void watch() {
    constexpr Seconds kTick{0.25};
    const Context& context = *call_.context;
    const Seconds allowed = context.time_limit.value_or(Seconds::max());
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(call_.mutex);
    for (Seconds elapsed{};
         !ended_.wait_for(lock, call_.is_late ? kTick : std::min(kTick, allowed - elapsed),
                          [this] { return has_ended_; });) {
      elapsed = std::chrono::steady_clock::now() - start;
      call_.is_late = elapsed >= allowed;
      if (context.on_progress) {
        const Progress progress{elapsed, {call_.activities.begin(), call_.activities.end()}};
        lock.unlock();
        context.on_progress(progress);
        lock.lock();
      }
    }
  }

  Call& call_;
  std::condition_variable ended_;
  bool has_ended_ = false;
  std::thread thread_;
};

}  // namespace

Call* current_call() { return call_of_thread; }

std::exception_ptr work_for(Call* call, const Task& task) {
  Call* const before = std::exchange(call_of_thread, call);
  std::exception_ptr error;
  try {
    task();
  } catch (...) {
    error = std::current_exception();
  }
  call_of_thread = before;
  return error;
}

void run_in(const Context& context, const Task& work) {
  Call call{.context = &context,
            .outer = current_call(),
            .is_late = context.time_limit && *context.time_limit <= Seconds()};
  const Watcher watcher(call);
  std::exception_ptr error;
  with_team(context.threads, [&] { error = work_for(&call, work); });
  if (error) {
    std::rethrow_exception(error);
  }
}

Interruption out_of_time() {
  return Interruption({.cause = "undecided: the time limit ran out",
                       .remedy = "raise --time-limit, or ask for less, as with --only in 'check'"});
}

void watch_the_time() {
  constexpr unsigned kLooksForEachReading = 64;
  for (Call* call = current_call(); call != nullptr; call = call->outer) {
    if (call->deadline && ++looks_at_deadlines % kLooksForEachReading == 0 &&
        std::chrono::steady_clock::now() >= *call->deadline) {
      call->is_late = true;
    }
    if (call->is_late.load(std::memory_order_relaxed)) {
      throw out_of_time();
    }
    if (const std::atomic<bool>* flag = call->context->is_cancelled; flag != nullptr && *flag) {
      throw Interruption({.cause = "undecided: the call was cancelled", .remedy = "call again"});
    }
  }
}

Activity::Activity(std::string name) : watched_(current_call()) {
  while (watched_ != nullptr && !watched_->context->on_progress) {
    watched_ = watched_->outer;
  }
  if (watched_ != nullptr) {
    const std::scoped_lock lock(watched_->mutex);
    entry_ = watched_->activities.insert(watched_->activities.end(), std::move(name));
  }
}

Activity::~Activity() {
  if (watched_ != nullptr) {
    const std::scoped_lock lock(watched_->mutex);
    watched_->activities.erase(entry_);
  }
}

}  // namespace splinecert
