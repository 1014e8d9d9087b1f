#include "api/documents.hpp"

#include <fmt/core.h>

#include <cmath>

#include "formats/json/solver_fields.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert::api {
namespace {

template <class Kind, class... Kinds>
concept OneOf = (std::is_same_v<Kind, Kinds> || ...);

/// An overload for each part. The structs of doubles share theirs with those of fractions.
class DocumentOf {
 public:
  Json operator()(bool flag) const { return Json::boolean(flag); }
  Json operator()(OneOf<int, std::int64_t, std::size_t> auto number) const {
    return {Json::Type::kNumber, std::to_string(number)};
  }
  Json operator()(const Fraction& value) const { return Json::string(value.str()); }
  /// One that is not finite is marked as null, until its path is known.
  Json operator()(double value) const {
    return std::isfinite(value) ? rational(exactly(value))
                                : Json{Json::Type::kNull, fmt::format("{}", value)};
  }
  template <class Item>
  Json operator()(const std::vector<Item>& items) const {
    watch_the_time();
    return Json::array(items, [this](const Item& item) { return (*this)(item); });
  }
  template <class Item>
  Json operator()(const std::array<Item, 2>& both) const {
    return list(both[0], both[1]);
  }
  template <class... Kinds>
  Json operator()(const std::variant<Kinds...>& one) const {
    return std::visit(*this, one);
  }

  Json operator()(const OneOf<Interval, exact::Interval> auto& side) const {
    return list(side.low, side.high);
  }
  Json operator()(const OneOf<Split, exact::Split> auto& split) const {
    return object("at", split.at, "multiplicity", split.multiplicity);
  }
  Json operator()(const OneOf<BSpline, exact::BSpline> auto& term) const {
    return object("knots", term.knots, "weight", term.weight);
  }
  Json operator()(const OneOf<LrMesh, exact::LrMesh> auto& mesh) const {
    return object("kind", "lr", "degree", mesh.degree, "knots", mesh.knots, "splits", mesh.splits);
  }
  Json operator()(const OneOf<Level, exact::Level> auto& level) const {
    Json json = Json::object();
    if constexpr (requires { level.refine; }) {
      set_unless_empty("refine", level.refine, json);
    }
    if (json.items.empty() || !level.domain.empty()) {
      json.set("domain", (*this)(level.domain));
    }
    set_unless_empty("split", level.split, json);
    set_unless_empty("degree", level.degree, json);
    set_unless_empty("multiplicity", level.multiplicity, json);
    set_unless_empty("knots", level.knots, json);
    return json;
  }
  Json operator()(const OneOf<Hierarchy, exact::Hierarchy> auto& own) const {
    Json json = object("kind", "hierarchical", "degree", own.degree, "knots", own.knots, "levels",
                       own.levels);
    if constexpr (requires { own.periodic; }) {
      set_unless_empty("periodic", own.periodic, json);
      set_unless_empty("active", own.active, json);
    }
    return json;
  }
  Json operator()(const OneOf<BSplineList, exact::Functions> auto& own) const {
    Json json = object("kind", "functions", "functions", own.functions);
    if constexpr (requires { own.mesh; }) {
      if (const std::optional<exact::Mesh>& mesh = own.mesh) {
        json.set("mesh", (*this)(*mesh));
      }
    }
    return json;
  }

  Json operator()(const exact::Hierarchies::Level& level) const {
    Json json = object("hierarchy", level.hierarchy);
    set_unless_empty("domain", level.domain, json);
    return json;
  }
  Json operator()(const exact::Hierarchies& own) const {
    Json json = object("kind", "hierarchies", "levels", own.levels);
    std::vector<Json>& levels = json.items.back().items;
    for (std::size_t level = 1; level < levels.size(); ++level) {
      if (own.levels[level].domain.empty()) {
        levels[level].set("domain", Json::array());
      }
    }
    return json;
  }
  Json operator()(const exact::Patchwork::Patch& patch) const {
    return object("region", patch.region, "degree", patch.degree, "knots", patch.knots);
  }
  Json operator()(const exact::Patchwork& own) const {
    return object("kind", "patchwork", "patches", own.patches);
  }
  Json operator()(const exact::ZwartPowell& own) const {
    Json json = object("kind", "zwart-powell", "domain", own.domain, "spacing", own.spacing);
    json.set("levels", Json::array(own.levels, [this](const std::vector<exact::Box>& domain) {
               return object("domain", domain);
             }));
    return json;
  }
  Json operator()(const exact::LineMesh& mesh) const {
    return object("kind", "mesh", "degree", mesh.degree, "domain", mesh.domain, "lines", mesh.lines,
                  "open", mesh.open);
  }
  Json operator()(const exact::CellMesh& mesh) const {
    Json json = object("kind", "mesh", "degree", mesh.degree, "cells", mesh.cells);
    set_unless_empty("multiplicity", mesh.multiplicity, json);
    return json;
  }
  Json operator()(const exact::Piece& piece) const {
    return object(kPieceKeys.at(static_cast<std::size_t>(piece.kind)), piece.parameters, "weight",
                  piece.weight);
  }
  Json operator()(const exact::Spline& spline) const {
    Json json = object("terms", spline.terms);
    std::ranges::transform(spline.pieces, std::back_inserter(json.items.front().items), *this);
    return json;
  }
  Json operator()(const exact::Side& side) const {
    return list(side.direction, end_name(side.end == exact::End::kLow ? End::kLow : End::kHigh));
  }
  Json operator()(const exact::Interface& own) const {
    Json json = object("patches", own.patches, "sides", own.sides);
    set_unless_empty("reversed", own.reversed, json);
    set_unless_empty("directions", own.directions, json);
    return json;
  }
  Json operator()(const exact::Multipatch::Share& share) const {
    return list(share.function, share.weight);
  }
  Json operator()(const exact::Multipatch& own) const {
    Json json = object("kind", "multipatch", "patches", own.patches, "interfaces", own.interfaces);
    set_unless_empty("mapping", own.mapping, json);
    return json;
  }
  Json operator()(const exact::Polygon& polygon) const {
    return object("polygon", polygon.corners, "holes", polygon.holes);
  }
  Json operator()(const exact::Restriction::Clamped& clamped) const {
    Json json = (*this)(clamped.side);
    if (clamped.patch) {
      json.items.insert(json.items.begin(), (*this)(*clamped.patch));
    }
    return json;
  }

  template <class Item>
  void set_unless_empty(std::string_view key, const std::vector<Item>& items, Json& json) const {
    if (!items.empty()) {
      json.set(key, (*this)(items));
    }
  }

  Json operator()(const char* word) const { return Json::string(word); }

 private:
  template <class First, class Second>
  [[nodiscard]] Json list(const First& first, const Second& second) const {
    Json json = Json::array();
    json.items.reserve(2);
    json.items.push_back((*this)(first));
    json.items.push_back((*this)(second));
    return json;
  }

  /// Keys and values take turns.
  template <class... Members>
  [[nodiscard]] Json object(const Members&... members) const {
    Json json = Json::object();
    fill(json, members...);
    return json;
  }
  template <class Value, class... Rest>
  void fill(Json& json, std::string_view key, const Value& value, const Rest&... rest) const {
    json.set(key, (*this)(value));
    if constexpr (sizeof...(rest) > 0) {
      fill(json, rest...);
    }
  }
};

/// Of the first that is marked, with its path.
std::optional<Diagnostic> first_not_finite(const Json& value) {
  if (value.type == Json::Type::kNull) {
    return Diagnostic{{}, value.text + " is not finite", "give a finite number"};
  }
  for (const Json& item : value.items) {
    if (std::optional<Diagnostic> found = first_not_finite(item)) {
      found->where.path.insert(
          0, item.key.empty() ? fmt::format("[{}]", &item - value.items.data()) : "." + item.key);
      return found;
    }
  }
  return std::nullopt;
}

Json if_finite(Json document) {
  if (std::optional<Diagnostic> found = first_not_finite(document)) {
    found->where.path.erase(0, 1);
    throw InputError(*found);
  }
  return document;
}

}  // namespace

Json document_of(const LrMesh& mesh) { return if_finite(DocumentOf()(mesh)); }
Json document_of(const Hierarchy& hierarchy) { return if_finite(DocumentOf()(hierarchy)); }
Json document_of(const BSplineList& list) { return if_finite(DocumentOf()(list)); }

Json document_of(const exact::Description& description, const exact::Restriction& restriction) {
  const DocumentOf json_of;
  Json json = json_of(description);
  json_of.set_unless_empty("trim", restriction.trim, json);
  if (restriction.vanish_all) {
    json.set("vanish", json_of("all"));
  } else {
    json_of.set_unless_empty("vanish", restriction.vanish, json);
  }
  return json;
}

Json boxes_json(const std::vector<exact::Box>& boxes) { return DocumentOf()(boxes); }

}  // namespace splinecert::api
