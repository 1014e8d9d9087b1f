#pragma once

// Numbers as G+Smo reads them, with C's `atoi` and `strtod`, and only up to a comment. Where that
// gives another value than the text seems to say, there is a note or an error.

#include "formats/gismo/xml_document.hpp"
#include "formats/input.hpp"

namespace splinecert {

struct GismoKnots {
  int degree = 0;
  KnotValues knots;
  std::vector<double> doubles{};  ///< What G+Smo holds, if the knots are text.
  int digits = 0;                 ///< The most significant digits of a decimal among them.
  Location where;
};

/// Reads the elements of one basis.
class GismoNumbers {
 public:
  GismoNumbers(const XmlDocument& document, Notes& notes) : document_(document), notes_(notes) {}

  /// An attribute that must be there, and not be negative.
  [[nodiscard]] int integer(pugi::xml_node node, const char* attribute);

  /// The first `wanted` of an element's whole numbers.
  [[nodiscard]] std::vector<std::int64_t> indices(pugi::xml_node node, Index wanted);

  /// A `<KnotVector>` as text, as `mode="uniform"`, or in Base64. Its order is not checked yet.
  [[nodiscard]] GismoKnots knot_vector(pugi::xml_node node);

  /// As text or in Base64.
  [[nodiscard]] std::vector<Rational> reals(pugi::xml_node node);
  [[nodiscard]] std::int64_t count_reals(pugi::xml_node node);
  [[nodiscard]] std::vector<double> approximations(pugi::xml_node node);

  /// The most significant digits of a decimal in the element.
  [[nodiscard]] int digits(pugi::xml_node node);

 private:
  /// Those before a comment, unless they are fewer than `least`.
  [[nodiscard]] std::vector<std::string_view> words(pugi::xml_node node, Index least);
  void note_once(const std::string& kind, pugi::xml_node node, const std::string& rest);

  const XmlDocument& document_;
  Notes& notes_;
  std::vector<std::string> noted_;
};

}  // namespace splinecert
