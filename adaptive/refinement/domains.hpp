#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// The cells of a level under a box, and so many layers around them. A box that is flat on a side
/// of the domain stands for the cells along it.
struct LevelCells {
  int level;
  ParameterBox box;
  int layers = 0;
};

/// Gives those cells to the next level, and enlarges the coarser domains to hold them. Nothing if
/// that changes no domain.
[[nodiscard]] std::optional<HierarchyDescription> with_refined(
    const HierarchyDescription& description, std::span<const LevelCells> cells);

/// Like the last one, if that divides all spans evenly, and without a domain.
[[nodiscard]] LevelDescription next_level(const HierarchyDescription& description);

/// The same domains for biquadratic B-splines, within whose three by three squares an element lies.
[[nodiscard]] HierarchyDescription squares_of(const ZwartPowellDescription& elements);

/// With the domains of such a hierarchy.
[[nodiscard]] ZwartPowellDescription on_squares(ZwartPowellDescription elements,
                                                const HierarchyDescription& squares);

}  // namespace splinecert
