#pragma once

#include <cstdint>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace splinecert {

/// A parsed XML text whose elements know their lines.
class XmlDocument {
 public:
  /// Throws InputError unless the text is well formed. As for G+Smo, a closing tag may have any
  /// name. With `pugi::parse_full`, comments are kept too.
  explicit XmlDocument(std::string_view text, unsigned parsing = pugi::parse_default);

  [[nodiscard]] pugi::xml_node root() const { return document_; }
  [[nodiscard]] Location where(pugi::xml_node node) const;
  [[noreturn]] void fail(pugi::xml_node node, std::string cause, std::string remedy) const;

  /// The line of the first closing tag with a wrong name.
  [[nodiscard]] std::optional<std::size_t> misnamed_tag() const { return misnamed_tag_; }

 private:
  pugi::xml_parse_result load(std::string_view text);
  [[nodiscard]] Location at_offset(std::ptrdiff_t offset) const;

  unsigned parsing_;
  pugi::xml_document document_;
  std::vector<std::ptrdiff_t> line_starts_;
  std::optional<std::size_t> misnamed_tag_;
};

}  // namespace splinecert
