#pragma once

#include "checker/calculus.hpp"

namespace splinecert {

/// For C1 quadratics on a criss-cross mesh, in cone coordinates.
[[nodiscard]] std::unique_ptr<Calculus> triangle_calculus(const System& system);

}  // namespace splinecert
