#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/commands.hpp"

namespace splinecert {

/// The processes that run one command together. Only rank 0 reads standard input, and reports.
class Cluster {
 public:
  /// Gives each rank the messages of all, once all have called it.
  using AllGather = std::function<std::vector<std::string>(const std::string&)>;

  /// This process alone.
  Cluster() = default;
  Cluster(int rank, int size, AllGather all_gather)
      : rank_(rank), size_(size), all_gather_(std::move(all_gather)) {}

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  /// By rank. Nothing if one has left instead; the command is then to end.
  [[nodiscard]] std::optional<std::vector<std::string>> exchange(const std::string& message);

  /// Each rank calls it last, however its work ended, so that none waits for ever. Rank 0 gets the
  /// worst status of those that left first, and its own.
  [[nodiscard]] ExitStatus leave(ExitStatus status);

 private:
  std::vector<std::string> gather(const std::string& tagged);

  int rank_ = 0;
  int size_ = 1;
  AllGather all_gather_ = [](const std::string& message) { return std::vector{message}; };
  std::optional<ExitStatus> left_with_;
};

}  // namespace splinecert
