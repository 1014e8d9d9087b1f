// An input in memory becomes the tree of the JSON input, though never its text. So one reader
// validates both, and the path in an error names the member at fault.
#pragma once

#include <splinecert/splinecert.hpp>

#include "formats/json/json.hpp"

namespace splinecert::api {

// These throw InputError for a number that is not finite.
[[nodiscard]] Json document_of(const LrMesh& mesh);
[[nodiscard]] Json document_of(const Hierarchy& hierarchy);
[[nodiscard]] Json document_of(const BSplineList& list);

[[nodiscard]] Json document_of(const exact::Description& description,
                               const exact::Restriction& restriction);

[[nodiscard]] Json boxes_json(const std::vector<exact::Box>& boxes);

}  // namespace splinecert::api
