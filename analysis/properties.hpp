// The properties. Reports, flags, the help and surveys know them from here.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "checker/groundwork.hpp"

namespace splinecert {

/// In the order of reports, and of the table.
enum class Property : std::uint8_t {
  kIndependent,
  kInSpace,
  kComplete,
  kLocallyIndependent,
  kPartitionOfUnity,
  kNonnegative,
  kPreservesCoefficients,
  kContains,
  kInterpolates,
  kConforming,
  kTracesIndependent,
};

struct PropertyRow {
  Property property;
  std::string_view name;     ///< As in reports and flags.
  std::string_view meaning;  ///< What "yes" says.
  std::string_view failure;  ///< What "no" says.
  std::string_view details;  ///< For `explain`: why it matters, and what to do.
  Verdict (*decide)(const Groundwork&);

  /// Why the question does not arise, or else null. The full report then leaves it out.
  const char* (*inapplicable)(const Groundwork&) = [](const Groundwork&) -> const
      char* { return nullptr; };
  bool needs_space = false;
  bool is_only_on_request = false;
  bool is_qualified_by_method = false;  ///< So even a short report gives that.

  // So that no thread waits while there is other work.
  bool (*needs_rank)(const System&) = [](const System&) { return false; };
  void (*prepare)(const Groundwork&) = nullptr;  ///< What can be done while the rank is computed.
};

[[nodiscard]] std::span<const PropertyRow> all_properties();

[[nodiscard]] inline const PropertyRow& row_of(Property property) {
  return all_properties()[static_cast<std::size_t>(property)];
}
[[nodiscard]] inline std::string_view name_of(Property property) { return row_of(property).name; }
[[nodiscard]] std::optional<Property> property_named(std::string_view name);

/// Of the properties, and then of the papers' conditions.
[[nodiscard]] std::vector<std::string> verdict_names();

}  // namespace splinecert
