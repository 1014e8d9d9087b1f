#pragma once

#include "formats/pictures/scene.hpp"

namespace splinecert {

/// page.html, with page.css and page.js in it. The build embeds them.
[[nodiscard]] std::string_view page_template();

/// One page that needs nothing else, with the report and the scene to explore.
[[nodiscard]] std::string page_text(const std::string& report, const Scene& scene);

}  // namespace splinecert
