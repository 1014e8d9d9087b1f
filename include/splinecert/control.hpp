#pragma once

// What a call may use up, and how it fails. Include <splinecert/splinecert.hpp>, not this.

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace splinecert::api {

/// Where an input is at fault. What is unknown is empty or 0.
struct Place {
  std::string file{};
  std::size_t line = 0;  ///< From 1, as is the column.
  std::size_t column = 0;
  std::string path{};  ///< Such as `splits[2].at`.
};

/// Nothing was decided. A property that fails is a verdict, and never an error.
class Error : public std::runtime_error {
 public:
  enum class Kind : std::uint8_t {
    kBadInput,   ///< An input, an option or a name is wrong.
    kLimit,      ///< The input may be sound, but is too large, or the time ran out.
    kCancelled,  ///< By the caller's flag.
  };

  Error(Kind kind, Place place, std::string cause, std::string remedy);

  [[nodiscard]] Kind kind() const noexcept { return kind_; }
  [[nodiscard]] const Place& place() const noexcept { return place_; }
  [[nodiscard]] const std::string& cause() const noexcept { return cause_; }
  [[nodiscard]] const std::string& remedy() const noexcept { return remedy_; }

 private:
  Kind kind_;
  Place place_;
  std::string cause_;
  std::string remedy_;
};

struct Progress {
  std::chrono::duration<double> elapsed;
  std::vector<std::string> activities;  ///< What is under way, the oldest first. For people.
};

/// Belongs to one call, so that calls with different limits can run side by side.
struct Control {
  std::map<std::string, std::int64_t> limits{};  ///< Those to raise, by their names in `--limit`.

  // The earlier of these counts. What a check has not decided by then is undecided.
  std::optional<std::chrono::duration<double>> time_limit{};  ///< From the start of the call.
  std::optional<std::chrono::steady_clock::time_point> deadline{};

  /// Any thread may set it, and the call then soon throws. It must outlive the call.
  const std::atomic<bool>* cancel = nullptr;

  /// Called four times a second, from another thread. If it throws, so does the call.
  std::function<void(const Progress&)> on_progress{};

  int threads = 1;  ///< Up to 1024, or 0 for as many as the program takes. No result depends on it.
};

}  // namespace splinecert::api
