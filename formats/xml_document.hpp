#pragma once

#include <cstdint>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "exact/error.hpp"

namespace splinecert {

/// A parsed XML text whose elements know their lines.
class XmlDocument {
 public:
  /// Throws InputError unless the text is well formed.
  explicit XmlDocument(std::string_view text);

  [[nodiscard]] pugi::xml_node root() const { return document_; }
  [[nodiscard]] Location where(pugi::xml_node node) const;
  [[noreturn]] void fail(pugi::xml_node node, std::string cause, std::string remedy) const;

  /// An attribute that must be there, and be a whole number that is not negative.
  [[nodiscard]] int integer(pugi::xml_node node, const char* attribute) const;

  /// An element's own text, around any comments, as words or as numbers of that kind.
  [[nodiscard]] static std::vector<std::string> words(pugi::xml_node node);
  [[nodiscard]] std::vector<std::int64_t> integers(pugi::xml_node node) const;

 private:
  [[nodiscard]] Location at_offset(std::ptrdiff_t offset) const;

  pugi::xml_document document_;
  std::vector<std::ptrdiff_t> line_starts_{0};
};

}  // namespace splinecert
