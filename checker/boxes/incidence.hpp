#pragma once

#include "checker/calculus.hpp"

namespace splinecert {

[[nodiscard]] Incidence incidence_on(const System& system, const Tiling& tiling);

}  // namespace splinecert
