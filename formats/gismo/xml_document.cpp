#include "formats/gismo/xml_document.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace splinecert {
namespace {

/// Gives each closing tag the name of the element that it closes.
std::string with_matching_tags(std::string_view text) {
  std::string mended;
  std::vector<std::string_view> open;
  for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<')) {
    const bool is_comment = text.substr(at).starts_with("<!--");
    const std::size_t last = text.find(is_comment ? "-->" : ">", at);
    if (last == std::string_view::npos) {
      break;
    }
    const std::string_view tag = text.substr(at, last + 1 - at);
    mended += text.substr(0, at);
    if (tag.starts_with("</") && !open.empty()) {
      mended += fmt::format("</{}>", open.back());
      open.pop_back();
    } else {
      mended += tag;
      if (tag[1] != '!' && tag[1] != '?' && !tag.ends_with("/>")) {
        open.push_back(tag.substr(1, tag.find_first_of(" \t\r\n>") - 1));
      }
    }
    text.remove_prefix(last + 1);
  }
  return mended.append(text);
}

}  // namespace

XmlDocument::XmlDocument(std::string_view text, unsigned parsing) : parsing_(parsing) {
  const pugi::xml_parse_result result = load(text);
  if (result) {
    return;
  }
  const Location where = at_offset(result.offset);
  if (result.status != pugi::status_end_element_mismatch || !load(with_matching_tags(text))) {
    throw InputError({.where = where,
                      .cause = fmt::format("the XML is not well formed: {}", result.description()),
                      .remedy = "see that the file is whole, and that each tag is closed"});
  }
  misnamed_tag_ = where.line;
}

pugi::xml_parse_result XmlDocument::load(std::string_view text) {
  line_starts_ = {0};
  for (std::size_t at = text.find('\n'); at != std::string_view::npos;
       at = text.find('\n', at + 1)) {
    line_starts_.push_back(static_cast<std::ptrdiff_t>(at) + 1);
  }
  const pugi::xml_parse_result result =
      document_.load_buffer(text.data(), text.size(), parsing_, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) {
    throw std::bad_alloc();
  }
  return result;
}

Location XmlDocument::at_offset(std::ptrdiff_t offset) const {
  offset = std::max<std::ptrdiff_t>(offset, 0);
  const auto next = std::ranges::upper_bound(line_starts_, offset);
  return Location(next - line_starts_.begin(), offset - next[-1] + 1);
}

Location XmlDocument::where(pugi::xml_node node) const {
  Location location = at_offset(node.offset_debug() - 1);
  location.path = fmt::format("<{}>", node.name());
  return location;
}

void XmlDocument::fail(pugi::xml_node node, std::string cause, std::string remedy) const {
  throw InputError({.where = where(node), .cause = std::move(cause), .remedy = std::move(remedy)});
}

}  // namespace splinecert
