#include "formats/json/solver_fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/json/json_parts.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

std::vector<Field> list_of_length(const Field& field, Index length, std::string_view form) {
  std::vector<Field> items = field.list();
  if (count(items) != length) {
    field.fail(fmt::format("this list has {} entries, not {}", items.size(), length),
               fmt::format("give {}", form));
  }
  return items;
}

int number_below(const Field& field, Index end, std::string_view what) {
  const int number = field.integer(0);
  if (number >= end) {
    field.fail(fmt::format("there is no {} {}", what, field.text()),
               fmt::format("give one from 0 to {}", end - 1));
  }
  return number;
}

std::vector<ParameterPoint> read_ring(const Field& field) {
  std::vector<ParameterPoint> ring;
  for (const Field& corner : field.list()) {
    static_cast<void>(list_of_length(corner, 2, "a point as [x, y]"));
    ring.push_back(read_numbers(corner));
  }
  return ring;
}

/// It may be flat.
PlacedBox read_shape_box(const Field& field) {
  PlacedBox placed{.box = {}, .where = field.where()};
  for (const Field& side : field.list()) {
    const std::vector<Field> ends = list_of_length(side, 2, "an interval as [low, high]");
    if (ends[0].number() > ends[1].number()) {
      side.fail("this interval runs backwards", "put the lower end first");
    }
    placed.box.push_back({ends[0].number(), ends[1].number()});
  }
  return placed;
}

End read_end(const Field& field) {
  if (field.string() != end_name(End::kLow) && field.string() != end_name(End::kHigh)) {
    field.fail(fmt::format("'{}' is no end of a direction", field.string()),
               R"(give "low" or "high")");
  }
  return field.string() == end_name(End::kLow) ? End::kLow : End::kHigh;
}

Seam read_seam(const Field& field, Index patches, int directions) {
  field.allow_only({"patches", "sides", "directions", "reversed"});
  const std::vector<Field> numbers =
      list_of_length(field.required("patches"), 2, "the two patches");
  const std::vector<Field> sides =
      list_of_length(field.required("sides"), 2, "a side of each patch");
  const auto side = [&](int which) {
    const std::vector<Field> parts =
        list_of_length(sides[which], 2, R"(a side as [direction, "low" or "high"])");
    return PatchSide{number_below(numbers[which], patches, "patch"),
                     number_below(parts[0], directions, "direction"), read_end(parts[1])};
  };
  const PatchSide first = side(0);
  Seam seam = plain_seam(SeamKind::kInterface, first, side(1), directions);
  const auto along_side = [&](const char* key, const char* form, const auto& read) {
    const std::optional<Field> given = field.optional(key);
    Direction k = 0;
    for (const Field& entry :
         given ? list_of_length(*given, directions - 1, form) : std::vector<Field>()) {
      k += k == first.normal ? 1 : 0;
      read(entry, k++);
    }
  };
  along_side("directions", "one for each direction along the first side",
             [&](const Field& entry, Direction k) {
               seam.along[k] = number_below(entry, directions, "direction");
             });
  along_side(
      "reversed", "true or false for each direction along the first side",
      [&](const Field& entry, Direction k) { seam.is_reversed[k] = read_boolean(entry) ? 1 : 0; });
  if (!std::ranges::is_permutation(seam.along, all_indices(directions))) {
    field.required("directions")
        .fail("these are not the directions along the second side", "name each of those once");
  }
  return seam;
}

Json points_json(const std::vector<ParameterPoint>& ring) { return Json::array(ring, rationals); }

}  // namespace

const char* end_name(End end) { return end == End::kLow ? "low" : "high"; }

TrimDescription read_trim(const Field& field) {
  TrimDescription trim{.where = field.where()};
  if (field.list().empty()) {
    field.fail("the trim is empty, and leaves no cell",
               "give the shapes that are kept, or leave it out");
  }
  for (const Field& shape : field.list()) {
    if (!shape.is(Json::Type::kObject)) {
      trim.boxes.push_back(read_shape_box(shape));
      continue;
    }
    shape.allow_only({"polygon", "holes"});
    Polygon& polygon = trim.polygons.emplace_back(Polygon{read_ring(shape.required("polygon"))});
    if (const std::optional<Field> holes = shape.optional("holes")) {
      std::ranges::transform(holes->list(), std::back_inserter(polygon), read_ring);
    }
  }
  return trim;
}

std::vector<ClampedSides> read_vanish(const Field& field, std::optional<PatchNumber> patch) {
  constexpr const char* kForm = R"(give "all", or sides such as [[0, "low"], [1, "high"]])";
  if (!field.is(Json::Type::kArray)) {
    if (field.text() != R"("all")") {
      field.fail("this names no sides", kForm);
    }
    return {{.patch = patch, .where = field.where()}};
  }
  std::vector<ClampedSides> sides;
  for (const Field& side : field.list()) {
    const std::vector<Field> parts =
        side.is(Json::Type::kArray) ? side.list() : std::vector<Field>();
    if (parts.size() != 2 && (parts.size() != 3 || patch)) {
      side.fail("this is no side", kForm);
    }
    sides.push_back({parts.size() == 3 ? parts[0].integer(0) : patch, parts.end()[-2].integer(0),
                     read_end(parts.back()), side.where()});
  }
  return sides;
}

std::vector<InterfaceDescription> read_interfaces(const Field& field, Index patches,
                                                  int directions) {
  std::vector<InterfaceDescription> interfaces;
  std::map<PatchSide, Index> users;
  for (const Field& entry : field.list()) {
    const Seam seam = read_seam(entry, patches, directions);
    if (seam.sides[0] == seam.sides[1]) {
      entry.fail("this interface joins a side to itself", "name two different sides");
    }
    // Any number of curves may meet in a point.
    for (const PatchSide& side : seam.sides) {
      if (const auto [user, is_new] = users.try_emplace(side, count(interfaces));
          !is_new && directions > 1) {
        entry.fail(fmt::format("the side {} of patch {} is used twice: interface {} has it too",
                               to_text(side_json(side)), side.patch, user->second),
                   "let each side belong to one interface");
      }
    }
    interfaces.push_back({seam, entry.where()});
  }
  return interfaces;
}

MappingDescription read_mapping(const Field& field) {
  MappingDescription mapping{.rows = {}, .where = field.where()};
  for (const Field& function : field.list()) {
    std::map<Index, Rational> sum;
    for (const Field& entry : function.list()) {
      const std::vector<Field> parts = list_of_length(entry, 2, "a term as [function, weight]");
      limits::kFunctions.enforce(parts[0].integer(0), parts[0].where());
      sum[parts[0].integer(0)] += parts[1].number();
    }
    Vector row;
    for (const auto& [member, weight] : sum) {
      row.insert(row.end(), weight.is_zero() ? 0 : 1, {member, weight});
    }
    mapping.rows.append(row);
  }
  return mapping;
}

Json side_json(PatchSide side) {
  return {.type = Json::Type::kArray,
          .items = {Json::number(side.normal), Json::string(end_name(side.end))}};
}

Json trim_json(const TrimDescription& trim) {
  Json shapes = Json::array(trim.boxes, [](const PlacedBox& placed) {
    return Json::array(
        placed.box, [](const ParameterInterval& side) { return rationals({side.low, side.high}); });
  });
  for (const Polygon& polygon : trim.polygons) {
    shapes.items.push_back(
        Json::object()
            .set("polygon", points_json(polygon.front()))
            .set("holes", Json::array(std::span(polygon).subspan(1), points_json)));
  }
  return shapes;
}

Json vanish_json(const Atlas& atlas) {
  Json sides = Json::array();
  for (const Seam& seam : atlas.seams) {
    if (seam.kind == SeamKind::kClamped) {
      std::vector<Json>& parts = sides.items.emplace_back(side_json(seam.sides[0])).items;
      parts.insert(parts.begin(), atlas.is_multipatch ? 1 : 0, Json::number(seam.sides[0].patch));
    }
  }
  return sides;
}

Json interfaces_json(const Atlas& atlas) {
  return Json::array(
      std::span(atlas.seams).first(atlas.seam_count(SeamKind::kInterface)), [](const Seam& seam) {
        std::vector<Direction> along = all_indices(seam.along.size());
        std::erase(along, seam.sides[0].normal);
        return Json::object()
            .set("patches",
                 Json::array(seam.sides, [](PatchSide side) { return Json::number(side.patch); }))
            .set("sides", Json::array(seam.sides, side_json))
            .set("directions",
                 Json::array(along, [&](Direction k) { return Json::number(seam.along[k]); }))
            .set("reversed", Json::array(along, [&](Direction k) {
                   return Json::boolean(seam.is_reversed[k] != 0);
                 }));
      });
}

}  // namespace splinecert
