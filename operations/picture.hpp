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

/// The page on a check. If the mesh is not large, it also offers a spurious form.
[[nodiscard]] std::string check_page(const Subject& subject, const Description& description,
                                     const Examination& found, const ViewRequest& view);

/// What another command has found, to be drawn on the mesh without a check.
struct Exhibit {
  std::string verdict;
  std::string report;  ///< For the page.
  std::vector<Finding> findings;
};

[[nodiscard]] Drawing draw(const Subject& subject, const Description& description,
                           const PictureRequest& request, Exhibit exhibit);

/// As SVG or TikZ, and by default in that format's usual width.
[[nodiscard]] std::string figure_text(const Figure& figure, PictureFormat format,
                                      std::optional<int> width = {});

}  // namespace splinecert
