#pragma once

#include "analysis/examine.hpp"
#include "formats/pictures/findings.hpp"
#include "formats/pictures/view.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert {

/// All that can be drawn of one input.
struct Scene {
  System system;  ///< Only the mesh, if there are no functions.
  bool has_patches;
  View view;
  std::vector<std::string> heading;  ///< The title, and the verdict if there is one.
  std::vector<Finding> findings;
  std::vector<std::string> topics;  ///< Those of the findings to mark.
  std::optional<TrimDescription> trim{};

  /// Whether it shows several patches, whose coordinates are then not those of the view.
  [[nodiscard]] bool is_side_by_side() const {
    return atlas_of(system.mesh()) != nullptr && atlas_of(system.mesh())->charts.size() > 1;
  }
};

/// `found` is empty for a mere mesh, and `topics` for the usual ones. Unless the request says
/// otherwise, a slice runs through the first of them. Throws InputError if there is no such topic.
[[nodiscard]] Scene scene_of(const Subject& subject, const Description& description,
                             const Examination& found, const ViewRequest& request,
                             const std::vector<std::string>& topics = {},
                             std::vector<Finding> further = {});

/// Those of its topics, in their order.
[[nodiscard]] std::vector<const Finding*> marked_findings(const Scene& scene);

}  // namespace splinecert
