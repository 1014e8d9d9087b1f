#pragma once

#include "checker/calculus.hpp"

namespace splinecert {

/// For sums of B-splines, in jump coordinates.
[[nodiscard]] std::unique_ptr<Calculus> box_calculus(const System& system);

}  // namespace splinecert
