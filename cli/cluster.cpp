#include "cli/cluster.hpp"

namespace splinecert {
namespace {

/// Else a message begins with the status of a rank that leaves.
constexpr char kGoesOn = '+';

}  // namespace

std::vector<std::string> Cluster::gather(const std::string& tagged) {
  std::vector<std::string> messages = all_gather_(tagged);
  for (std::string& message : messages) {
    if (message.front() != kGoesOn) {
      left_with_ =
          worse(left_with_.value_or(ExitStatus::kHolds), static_cast<ExitStatus>(message.front()));
    }
    message.erase(0, 1);
  }
  return messages;
}

std::optional<std::vector<std::string>> Cluster::exchange(const std::string& message) {
  std::vector<std::string> messages = gather(kGoesOn + message);
  return left_with_ ? std::nullopt : std::optional(std::move(messages));
}

ExitStatus Cluster::leave(ExitStatus status) {
  if (!left_with_) {
    static_cast<void>(gather(std::string(1, static_cast<char>(status))));
  }
  // A launcher ends all ranks when one fails, and could cut off the report.
  return rank_ == 0 ? worse(status, left_with_.value_or(status)) : ExitStatus::kHolds;
}

}  // namespace splinecert
