#pragma once

#include "checker/report.hpp"

namespace splinecert {

/// Whether each function has the mesh's degree and smoothness, by computation alone.
[[nodiscard]] Verdict in_space(const System& system);

}  // namespace splinecert
