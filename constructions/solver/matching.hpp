#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/disjoint_sets.hpp"
#include "constructions/description.hpp"

namespace splinecert {

/// Which functions of the patches have the same trace on an interface.
struct Matching {
  Classes classes;
  std::vector<Mismatch> mismatches{};
  std::vector<std::string> notes{};  ///< On control points, and on rounding.
};

/// The atlas must be that of the description.
[[nodiscard]] Matching match_traces(const Atlas& atlas, const SolverDescription& description);

}  // namespace splinecert
