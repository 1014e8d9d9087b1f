#pragma once

#include <functional>
#include <span>
#include <vector>

#include "checker/verdict.hpp"
#include "exact/numbers/prime_field.hpp"

namespace splinecert {

class Groundwork;

struct Independence {
  Index rank = 0;
  Index eliminated = 0;  ///< How many functions peeling left to the elimination.
  Index cleared = 0;     ///< How many more it left, which a cell then showed to be in no relation.
  std::vector<Vector> relations{};  ///< A basis, on the unweighted functions, the shortest first.
  const char* method = nullptr;     ///< If it is not that of `independence_of`.
};

/// For each function, true only if it is in no relation.
using Cleared = std::function<std::vector<bool>()>;

/// The exact rank and relations. `cleared` is asked only if peeling leaves more than `most_left`
/// functions, and more than half.
[[nodiscard]] Independence independence_of(const System& system, Primes primes,
                                           const Cleared& cleared = {}, Index most_left = 20'000);

[[nodiscard]] Verdict linear_independence(const Groundwork& known);

/// One function for each relation, without which the rest are independent. Taking the largest
/// coefficient keeps an error in its weight from growing in the other weights.
[[nodiscard]] std::vector<bool> redundant_functions(std::span<const Vector> relations,
                                                    Index functions);

}  // namespace splinecert
