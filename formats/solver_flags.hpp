// The space of a solver, from flags and from what other programs' files say of borders.
#pragma once

#include <optional>
#include <vector>

#include "formats/input.hpp"

namespace splinecert {

/// As `--trim` takes it, for the file's own trimming curves.
inline constexpr std::string_view kTrimByCurves = "curves";

/// The corners of a closed trimming curve; nothing unless it is all of degree 1.
using TrimmingLoop = std::optional<std::vector<ParameterPoint>>;

/// For a surface with trimming curves. `read_loops` gives the outer one first, and is called only
/// if they are asked for. Notes those that are not used.
void trim_by_curves(const ReadOptions& options,
                    const std::function<std::vector<TrimmingLoop>()>& read_loops,
                    InputObject& object);

/// For the interfaces of another program, which may do what the JSON input refuses.
void note_on_interfaces(const SolverDescription& glued, Notes& notes);

/// Throws InputError if the options' `trim` or `vanish` is malformed.
void apply_solver_flags(const ReadOptions& options, InputObject& object);

}  // namespace splinecert
