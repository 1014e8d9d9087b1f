#include "formats/json/spline_json.hpp"

namespace splinecert {

Json rational(const Rational& value) { return Json::string(value.str()); }

Json rationals(const std::vector<Rational>& values) { return Json::array(values, rational); }

Json integers(const MultiIndex& values) { return Json::array(values, Json::number); }

Json box_json(const ParameterBox& box) {
  return Json::array(box, [](const ParameterInterval& side) {
    return side.low == side.high ? rational(side.low) : rationals({side.low, side.high});
  });
}

Json term_json(const WeightedBSpline& term) {
  Json json = Json::object();
  json.set("knots", Json::array(term.knots, rationals)).set("weight", rational(term.weight));
  if (term.patch) {
    json.set("patch", Json::number(*term.patch));
  }
  return json;
}

Json piece_json(const WeightedPiece& piece) {
  return Json::object()
      .set(kPieceKeys.at(static_cast<std::size_t>(piece.kind)), rationals(piece.parameters))
      .set("weight", rational(piece.weight));
}

}  // namespace splinecert
