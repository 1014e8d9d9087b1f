#pragma once

#include "exact/axes.hpp"
#include "formats/xml_document.hpp"

namespace splinecert {

struct GismoKnots {
  int degree = 0;
  RealKnots knots;
  int digits = 0;  ///< The most significant digits of a decimal among them.
  Location where;
};

/// A `<KnotVector>` as text, as `mode="uniform"`, or in Base64. Its order is not checked yet.
[[nodiscard]] GismoKnots read_knot_vector(const XmlDocument& document, pugi::xml_node node);

}  // namespace splinecert
