// The fields that make the space of a solver: trim, vanish, interfaces and mapping.
#pragma once

#include "constructions/description.hpp"
#include "formats/json/json_field.hpp"

namespace splinecert {

[[nodiscard]] TrimDescription read_trim(const Field& field);

/// `patch` is the one whose field it is, if there are several.
[[nodiscard]] std::vector<ClampedSides> read_vanish(const Field& field,
                                                    std::optional<PatchNumber> patch = {});

[[nodiscard]] std::vector<InterfaceDescription> read_interfaces(const Field& field, Index patches,
                                                                int directions);

[[nodiscard]] MappingDescription read_mapping(const Field& field);

// The same, written.
[[nodiscard]] Json trim_json(const TrimDescription& trim);
[[nodiscard]] Json vanish_json(const Atlas& atlas);
[[nodiscard]] Json interfaces_json(const Atlas& atlas);

/// `low` or `high`.
[[nodiscard]] const char* end_name(End end);

/// `[direction, end]`.
[[nodiscard]] Json side_json(PatchSide side);

}  // namespace splinecert
