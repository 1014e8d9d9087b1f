#pragma once

#include <vector>

#include "constructions/description.hpp"

namespace splinecert {

/// The interval on which the B-splines of a knot vector add up to 1: [t_p, t_(m-p)].
[[nodiscard]] ParameterInterval parameter_range(const KnotValues& knots, int degree,
                                                const Location& where);

/// That of level 0, or in a periodic direction its period.
[[nodiscard]] ParameterInterval parameter_range(const HierarchyDescription& description,
                                                Direction k);

/// Where the spans of a level must have their true knots.
enum class Division : std::uint8_t {
  kNearDomain,
  kForDecoupling,  ///< Knots at which splines jump take apart B-splines all over the domain before.
};

/// Each level repeats the knots before it, so they are held by their positions.
struct LevelKnots {
  KnotValues values;
  std::vector<std::vector<Index>> by_level;
};

/// Whether the two divisions give different knots.
[[nodiscard]] bool has_jumps(const HierarchyDescription& description);

/// The knot vector of each level, from level 0, in one direction.
///
/// Spans are divided only near their level's domain, so that a deep hierarchy stays small. Every
/// B-spline that meets the domain, and every child of one that does, has its true knots.
/// Periodic knots go on beyond the period. Throws InputError if the levels are not nested.
[[nodiscard]] LevelKnots level_knots(const HierarchyDescription& description, Direction k,
                                     Division division);

/// The same with every span divided, as other programs hold them.
[[nodiscard]] std::vector<KnotValues> whole_knot_vectors(HierarchyDescription description,
                                                         Direction k);

/// With a simple knot in the middle of each span.
[[nodiscard]] KnotValues halved(const KnotValues& knots);

}  // namespace splinecert
