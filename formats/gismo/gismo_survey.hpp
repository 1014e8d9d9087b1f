#pragma once

// Where in a G+Smo file the bases are, and what else it holds.

#include "formats/gismo/xml_document.hpp"
#include "formats/input.hpp"

namespace splinecert {

/// Of a `<Basis>` of that family; else 0.
[[nodiscard]] int hierarchical_directions(pugi::xml_node node);
[[nodiscard]] int tensor_directions(pugi::xml_node node);

/// Visits the elements below `root` in document order, and those within one if `visit` says so.
void walk_elements(pugi::xml_node root, const std::function<bool(pugi::xml_node)>& visit);

struct GismoContents {
  std::vector<pugi::xml_node> hierarchical{};
  std::vector<pugi::xml_node> tensor{};      ///< Without levels of the former, and trimming curves.
  std::vector<pugi::xml_node> topologies{};  ///< Each MultiPatch and MultiBasis.
  pugi::xml_node matrix{};   ///< The first SparseMatrix, if there is a MultiBasis too.
  bool refers_on = false;    ///< To another file.
  Notes notes{};             ///< On what is there, and is not examined.
  Notes unless_glued{};      ///< Likewise, if each patch is taken by itself.
  std::string belongings{};  ///< As in Provenance.
};

[[nodiscard]] GismoContents contents_of(const XmlDocument& document);

}  // namespace splinecert
