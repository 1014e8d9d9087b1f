#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/analysis.hpp"
#include "analysis/trace.hpp"
#include "constructions/builder.hpp"

namespace splinecert {

/// A property or a condition of one construction, or one of the facts below.
struct Fact {
  std::string construction;
  std::string name;

  friend auto operator<=>(const Fact&, const Fact&) = default;
};

/// Those that can be asked of such an input.
[[nodiscard]] std::vector<std::string> fact_names(const Description& description,
                                                  const std::string& construction);

inline constexpr std::string_view kExists = "exists";

/// Of the de Rham complex of a hierarchy or an LR mesh, free and with all sides clamped.
inline constexpr std::string_view kExact = "exact";
inline constexpr std::string_view kExactClamped = "exact_clamped";

// Of an LR mesh: after each of its splits.
inline constexpr std::string_view kStaysIndependent = "stays_independent";
inline constexpr std::string_view kStaysComplete = "stays_complete";

// Right after the split that loses independence: a function can go so that the others have positive
// weights with the same sum; a function is a positive combination of others.
inline constexpr std::string_view kDroppable = "droppable";
inline constexpr std::string_view kIsolable = "isolable";

enum class Truth : std::uint8_t {
  kHolds,
  kFails,
  kVoid,  ///< What it speaks of does not exist.
  kUndecided,
};

/// Decides facts about one input, each when it is first asked for. No theorem of the papers is
/// used, since a survey may be a search for their counterexamples.
class Facts {
 public:
  explicit Facts(const Description& description) : builder_(description) {}

  [[nodiscard]] Truth of(const Fact& fact);

  /// The splits up to the first after which this fact fails, or all.
  [[nodiscard]] Index splits_at_risk(std::string_view stays);

 private:
  [[nodiscard]] Truth decide(const Fact& fact);
  [[nodiscard]] Truth exactness(bool is_clamped) const;
  [[nodiscard]] Truth at_first_dependence(std::string_view name);
  [[nodiscard]] std::optional<Index> first_loss(std::string_view stays);

  Builder builder_;
  const Description& description_ = builder_.description();
  std::map<Fact, Truth> known_;
  std::map<std::string, std::unique_ptr<Analysis>> analyses_;  ///< Null where undefined.
  std::optional<std::vector<TraceStep>> trace_;
};

}  // namespace splinecert
