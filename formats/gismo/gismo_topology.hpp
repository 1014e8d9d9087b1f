// What a G+Smo file says about the borders of its patches.
#pragma once

#include "formats/gismo/gismo_survey.hpp"
#include "formats/solver_flags.hpp"

namespace splinecert {

/// An object for each MultiPatch and MultiBasis, or one for the mapped basis if there is one.
[[nodiscard]] std::vector<InputObject> glued_objects(
    const XmlDocument& document, const GismoContents& contents,
    const std::function<InputObject(pugi::xml_node basis)>& read_basis);

/// Of a `<TrimSurface>`.
[[nodiscard]] std::vector<TrimmingLoop> trimming_loops(const XmlDocument& document,
                                                       pugi::xml_node surface);

}  // namespace splinecert
