#pragma once

#include <cstdint>

#include "analysis/analysis.hpp"
#include "analysis/pruning.hpp"

namespace splinecert {

enum class RepairScope : std::uint8_t {
  kBasis,     ///< Of the whole space.
  kDropOnly,  ///< Of the span as it is.
};

/// Functions are numbered as in the input, and single B-splines are taken without their weights.
struct Repair {
  struct Reweighted {
    FunctionName name;
    Rational weight;
  };
  Index functions = 0;                  ///< Before.
  std::vector<FunctionName> outside{};  ///< Left out, since they do not lie in the space.
  Pruning pruning{};
  std::vector<FunctionName> redundant{};  ///< The names of `pruning.drops`.
  std::vector<Reweighted> reweighted{};
  std::vector<witness::MissingSpline> added{};
  Vector kept{};  ///< The functions that stay, in order, with their weights.

  [[nodiscard]] Index functions_after() const { return count(kept) + count(added); }
};

/// Throws InputError if a basis is asked for and there is no space.
[[nodiscard]] Repair repair(const Analysis& analysis, RepairScope scope);

}  // namespace splinecert
