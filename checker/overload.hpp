#pragma once

#include <optional>

#include "checker/incidence.hpp"
#include "checker/report.hpp"

namespace splinecert {

/// Definition 6.1 and Algorithm 6.3 of Dokken, Lyche and Pettersen (2013), with the peeling run on
/// the overloaded functions. Its columns for faces apply to single B-splines on a box mesh.
///
/// Nothing where a boundary is not open, since its cells then lack polynomials. No verdict rests on
/// these counts: the lemma behind them needs a correct refinement, and a file may list anything.
[[nodiscard]] std::optional<Overload> overload(const System& system, const Incidence& on_cells);

}  // namespace splinecert
