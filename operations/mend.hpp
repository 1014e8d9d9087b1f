// `repair --by refinement`, and `convert`, which is the same without any refinement.
#pragma once

#include "adaptive/mending/mending.hpp"
#include "formats/json/json.hpp"
#include "operations/picture.hpp"
#include "operations/rewrite.hpp"

namespace splinecert {

struct MendRequest {
  std::optional<std::string> construction{};
  std::vector<std::string> required{};
};

struct Mended {
  Subject subject;  ///< With all notes.
  Mending mending;
};

/// `description` is the original's, or one that has been refined from it. If there is an output, it
/// is refused before the work, or else gets the result.
[[nodiscard]] Mended mended(Subject subject, const Description& description,
                            const Original& original, const MendRequest& request, Rewriter* output);

/// The finer mesh, with what was added.
[[nodiscard]] Drawing draw(const Mended& done, const PictureRequest& request);

struct Converted {
  Subject subject;  ///< With all notes.
  std::string construction;
  Index patches = 1;
  Index functions = 0;  ///< Of all patches, before any are glued or dropped.

  [[nodiscard]] Json json(OutputFormat format) const;
  [[nodiscard]] std::string line(OutputFormat format) const;
  [[nodiscard]] std::string text(OutputFormat format) const;
};

[[nodiscard]] Converted converted(Subject subject, const Original& original,
                                  const Description& description,
                                  const std::optional<std::string>& construction, Rewriter& output);

}  // namespace splinecert
