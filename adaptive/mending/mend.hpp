// Further refinement, until the construction on the mesh has the properties that are wanted.
#pragma once

#include "adaptive/refinement/rule.hpp"
#include "analysis/analysis.hpp"

namespace splinecert {

/// Several patches must also conform, and a patchwork must meet the conditions of its construction.
struct Goal {
  bool independent = false;
  bool complete = false;
  bool locally_independent = false;
  bool exact = false;
};

[[nodiscard]] inline Goal goal_of(Keep keep) {
  return {.independent = true, .complete = keep == Keep::kBasis};
}

/// The input is sound, but no refinement that is tried reaches the goal. It says why.
class NoRemedy : public Error {
 public:
  explicit NoRemedy(const Diagnostic& diagnostic) : Error(diagnostic) {}
};

/// Decided exactly, but for `exact`, which is no property of the functions.
[[nodiscard]] bool has_goal(const Analysis& analysis, const Goal& goal);

/// A description of the same kind that has the goal, as an exact check of it has shown. It is the
/// same one if that has. Its patches must be refinable. Throws NoRemedy.
[[nodiscard]] Description mend(Description description, const std::string& construction,
                               const Goal& goal);

}  // namespace splinecert
