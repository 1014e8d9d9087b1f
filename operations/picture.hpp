#pragma once

#include "formats/input.hpp"
#include "formats/pictures/scene.hpp"
#include "formats/pictures/sheet.hpp"

namespace splinecert {

enum class PictureFormat : std::uint8_t { kSvg, kTikz, kPage };

struct PictureRequest {
  PictureFormat format = PictureFormat::kSvg;
  std::optional<std::string> construction{};
  std::vector<std::string> topics{};  ///< Empty for the usual ones.
  ViewRequest view{};

  // Not for the page.
  std::optional<int> width{};
  std::optional<std::string> heading{};  ///< Empty for none.
  bool has_inset = true;
};

struct Drawing {
  std::string file;
  std::vector<std::string> topics;
  Notes notes;
};

/// Checks the functions, if there are any, and draws the mesh with the findings.
[[nodiscard]] Drawing draw(const Subject& subject, const Description& description,
                           const PictureRequest& request);

/// As SVG or TikZ, and by default in that format's usual width.
[[nodiscard]] std::string figure_text(const Figure& figure, PictureFormat format,
                                      std::optional<int> width = {});

}  // namespace splinecert
