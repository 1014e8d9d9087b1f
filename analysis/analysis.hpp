#pragma once

#include <set>

#include "analysis/report.hpp"

namespace splinecert {

/// Names of properties and of conditions.
struct Questions {
  std::set<std::string> only{};      ///< Empty for the full report.
  std::set<std::string> required{};  ///< Reported in any case, if only as undecided.

  [[nodiscard]] bool is_full() const { return only.empty(); }
  [[nodiscard]] bool names(const std::string& name) const {
    return only.contains(name) || required.contains(name);
  }
};

/// Owns one System, and remembers what has been found out about it. Reports, certificates,
/// pictures, repairs, fits and surveys all ask it, so nothing is computed twice.
class Analysis : public Groundwork {
 public:
  using Groundwork::Groundwork;

  /// A limit that it meets leaves it undecided.
  [[nodiscard]] const Verdict& verdict(Property property) const;

  /// All but what needs the Description: the conditions and the trace.
  [[nodiscard]] Report report(const Questions& questions = {}) const;

 private:
  std::vector<Once<Verdict>> verdicts_{all_properties().size()};
};

/// Of the mesh's space.
[[nodiscard]] Index dimension_of(const Mesh& mesh, Primes primes = {});

/// The dimension of the mesh's space, beside the formula. With `generic`, throws InputError unless
/// the mesh is one of boxes.
[[nodiscard]] MeshSummary dimension_summary(const Mesh& mesh, bool generic = false);

}  // namespace splinecert
