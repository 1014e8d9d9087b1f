#pragma once

#include "formats/pictures/mesh_layers.hpp"
#include "formats/pictures/scene.hpp"

namespace splinecert {

/// The interfaces, periodic seams, clamped sides and trimming shapes, as far as there are any.
[[nodiscard]] std::vector<Layer> border_layers(const Scene& scene, const View& view);

/// The numbers of the patches of an atlas.
[[nodiscard]] std::vector<PatchLabel> chart_names(const Mesh& mesh, const View& view);

}  // namespace splinecert
