#pragma once

// Inputs in memory, as the JSON that says exactly the same, so that one reader validates both.
// Each throws Error for a number that is not finite.

#include <splinecert/splinecert.hpp>
#include <string>

namespace splinecert::api {

[[nodiscard]] std::string document_of(const LrMesh& mesh);
[[nodiscard]] std::string document_of(const Hierarchy& hierarchy);
[[nodiscard]] std::string document_of(const BSplineList& list);

}  // namespace splinecert::api
