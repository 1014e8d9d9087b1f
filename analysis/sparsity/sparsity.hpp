#pragma once

#include <optional>

#include "base/lists.hpp"
#include "exact/numbers/rational.hpp"

namespace splinecert {

class Analysis;

/// Figures by which constructions are compared.
struct Sparsity {
  Index most_on_a_cell = 0;
  Rational mean_on_a_cell;
  std::int64_t mass_nonzeros = 0;  ///< Ordered pairs of functions that share a cell.

  // Floating-point estimates, which decide nothing. One function of each relation is left out.
  std::optional<double> mass_condition{};
  std::optional<double> stiffness_condition{};
};

enum class Conditioning : std::uint8_t { kIfQuick, kAlways };

/// Adds to `notes` if the condition numbers are left out for their cost.
[[nodiscard]] Sparsity sparsity_of(const Analysis& analysis, Conditioning conditioning,
                                   std::vector<std::string>& notes);

}  // namespace splinecert
