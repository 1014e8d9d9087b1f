#include "verifier/certificate.hpp"

#include <algorithm>
#include <climits>
#include <nlohmann/json.hpp>
#include <numeric>
#include <set>

namespace splinecert::verifier {
namespace {

using Json = nlohmann::json;

[[noreturn]] void not_a_certificate(const std::string& cause) {
  throw Failure(Status::kNotACertificate, "not a certificate: " + cause);
}

/// A first pass. With a repeated key, a person and this program could read different claims.
class Screening final : public Json::json_sax_t {
 public:
  bool null() override { return true; }
  bool boolean(bool) override { return true; }
  bool number_integer(number_integer_t) override { return true; }
  bool number_unsigned(number_unsigned_t) override { return true; }
  bool number_float(number_float_t, const string_t&) override { return true; }
  bool string(string_t&) override { return true; }
  bool binary(binary_t&) override { return true; }
  bool start_object(std::size_t size) override { return start_array(size); }
  bool end_object() override { return end_array(); }
  bool start_array(std::size_t) override {
    keys_.emplace_back();
    limit(keys_.size(), 100, "levels of brackets");
    return true;
  }
  bool end_array() override {
    keys_.pop_back();
    return true;
  }
  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) {
      not_a_certificate("a key is repeated");
    }
    return true;
  }
  bool parse_error(std::size_t position, const std::string&, const Json::exception&) override {
    not_a_certificate("no JSON at byte " + std::to_string(position));
  }

 private:
  std::vector<std::set<std::string>> keys_;
};

/// An unknown key could pass for something that was proved.
void require_keys(const Json& object, const std::vector<std::string>& keys) {
  if (!object.is_object() || object.size() != keys.size() ||
      !std::ranges::all_of(keys, [&](const std::string& key) { return object.contains(key); })) {
    reject("expected an object with exactly the keys " + Json(keys).dump());
  }
}

const Json::array_t& list(const Json& json, int size = -1) {
  require(json.is_array(), "expected a list");
  limit(json.size(), 100'000'000, "items in a list");
  require(size < 0 || count(json) == size, "a list has the wrong length");
  return json.get_ref<const Json::array_t&>();
}

template <class Reader>
auto list_of(const Json& json, Reader read, int size = -1) {
  std::vector<decltype(read(json))> items;
  items.reserve(list(json, size).size());
  for (const Json& item : json) {
    items.push_back(read(item));
  }
  return items;
}

int below(const Json& json, int end = INT_MAX) {
  require(json.is_number_unsigned(), "expected a nonnegative integer");
  require(std::cmp_less(json.get<std::uint64_t>(), end), "an integer is out of range");
  return json.get<int>();
}

std::vector<int> all_below(const Json& json, int end = INT_MAX, int size = -1) {
  return list_of(json, [&](const Json& item) { return below(item, end); }, size);
}

bool truth(const Json& json) {
  require(json.is_boolean(), "expected true or false");
  return json.get<bool>();
}

mpz_class natural(const std::string& digits) {
  require(!digits.empty() && digits.find_first_not_of("0123456789") == std::string::npos,
          "a number is not of the form -12/5");
  limit(digits.size(), 1'000'000, "digits in a number");
  return mpz_class(digits, 10);
}

mpq_class fraction(const Json& json) {
  require(json.is_string(), "expected a number in a string");
  const auto& text = json.get_ref<const std::string&>();
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const std::size_t slash = std::min(text.find('/'), text.size());
  const mpz_class denominator = slash == text.size() ? 1 : natural(text.substr(slash + 1));
  require(denominator != 0, "a denominator is zero");
  mpq_class value(natural(text.substr(sign, slash - sign)), denominator);
  value.canonicalize();
  return sign == 0 ? value : mpq_class(-value);
}

Tuple degrees(const Json& json, const Mesh& mesh) {
  Tuple tuple{};
  std::ranges::copy(all_below(json, kDegree + 1, mesh.directions()), tuple.begin());
  return tuple;
}

Knots knots_of(const Json& json, const Mesh& mesh, int k) {
  Knots knots = all_below(json, count(mesh.axes[k]));
  require(std::ranges::is_sorted(knots) && !knots.empty() && knots.front() < knots.back(),
          "knots do not ascend");
  return knots;
}

Box box_of(const Json& json, const Mesh& mesh, int flat_directions = 0) {
  Box box;
  for (int k = 0; k < mesh.directions(); ++k) {
    const Knots ends = all_below(list(json, mesh.directions())[k], count(mesh.axes[k]), 2);
    require(ends[0] <= ends[1], "a box is upside down");
    box.low[k] = ends[0];
    box.high[k] = ends[1];
    flat_directions -= box.is_flat(k) ? 1 : 0;
  }
  require(flat_directions == 0, "a box is flat in the wrong number of directions");
  return box;
}

Walls walls_of(const Json& json, const Mesh& mesh) {
  require_keys(json, {"degree", "walls"});
  Walls walls;
  walls.degree = degrees(json["degree"], mesh);
  for (const Json& wall : list(json["walls"])) {
    walls.boxes.push_back(box_of(list(wall, 2)[0], mesh, 1));
    walls.multiplicities.push_back(below(wall[1], kDegree + 2));
  }
  return walls;
}

Levels::Basis basis_of(const Json& json, const Mesh& mesh) {
  Levels::Basis basis{degrees(json["degree"], mesh), {}};
  for (const Json& knots : list(json["knots"], mesh.directions())) {
    basis.knots.push_back(knots_of(knots, mesh, count(basis.knots)));
  }
  return basis;
}

Hierarchy hierarchy_of(const Json& json, const Mesh& mesh) {
  Hierarchy hierarchy;
  limit(list(json).size(), 5'001, "levels");
  for (const Json& level : json) {
    require_keys(level, {"degree", "knots", "boxes"});
    for (const Json& box : list(level["boxes"])) {
      hierarchy.boxes.push_back(box_of(box, mesh));
      hierarchy.level_of.push_back(count(hierarchy.bases));
    }
    hierarchy.bases.push_back(basis_of(level, mesh));
  }
  return hierarchy;
}

/// Cuts each box along the knots of its level, which gives the same space in the form `Levels`.
void cut_into_cells(const Hierarchy& hierarchy, Mesh& mesh) {
  Levels levels{hierarchy.bases, std::vector<int>(hierarchy.bases.size()), {}};
  std::iota(levels.basis_of.begin(), levels.basis_of.end(), 0);
  for (int number = 0; number < count(hierarchy.boxes); ++number) {
    const int level = hierarchy.level_of[number];
    for (std::vector<Box> pending{hierarchy.boxes[number]}; !pending.empty();) {
      Box cell = pending.back();
      pending.pop_back();
      for (int k = 0; k < mesh.directions(); ++k) {
        const Knots& knots = hierarchy.bases[level].knots[k];
        const auto next = std::ranges::upper_bound(knots, cell.low[k]);
        if (next != knots.end() && *next < cell.high[k]) {
          pending.emplace_back(cell).low[k] = *next;
          cell.high[k] = *next;
        }
      }
      mesh.tiles.push_back(cell);
      levels.level_of.push_back(level);
      limit(mesh.tiles.size(), 10'000'000, "cells");
    }
  }
  mesh.smoothness = std::move(levels);
}

Join join_of(const Json& json, const Mesh& mesh) {
  Join join{{below(list(json, mesh.directions() + 3)[0], count(mesh.tiles))}, fraction(json[2])};
  if (!json[1].is_null()) {
    join.tiles.push_back(below(json[1], count(mesh.tiles)));
  }
  for (int k = 0; k < mesh.directions(); ++k) {
    const Json::array_t& leg = list(json[k + 3], 5);
    join.legs.push_back(
        {{fraction(leg[0]), fraction(leg[3])}, below(leg[2], mesh.directions()), fraction(leg[4])});
    join.orders.high[k] = below(leg[1], kDegree + 2) - 1;
    require(join.orders.high[k] >= 0, "a join has no order");
  }
  return join;
}

Levels levels_of(const Json& json, const Mesh& mesh, bool has_joins) {
  std::vector<std::string> keys{"bases",      "basis_of_level", "level_of_tile",
                                "row_length", "exceptions",     "joins"};
  keys.resize(has_joins ? 6 : 4);
  require_keys(json, keys);
  Levels levels;
  for (const Json& item : list(json["bases"])) {
    require_keys(item, {"degree", "knots"});
    levels.bases.push_back(basis_of(item, mesh));
  }
  levels.basis_of = all_below(json["basis_of_level"], count(levels.bases));
  levels.level_of = all_below(json["level_of_tile"], count(levels.basis_of), count(mesh.tiles));
  levels.row_length = below(json["row_length"]);
  require(levels.row_length > 0, "the row length is zero");
  if (has_joins) {
    for (const Json& item : list(json["exceptions"])) {
      const int higher = below(list(item, 3)[1], count(mesh.tiles));
      levels.exceptions[{below(item[0], higher), higher}] =
          all_below(item[2], kDegree + 2, mesh.directions());
    }
    levels.joins = list_of(json["joins"], [&](const Json& item) { return join_of(item, mesh); });
  }
  return levels;
}

Triangles triangles_of(const Json& json) {
  require_keys(json, {"origin", "unit", "size", "triangles"});
  list_of(json["origin"], fraction, 2);  // No claim depends on where the lattice lies.
  require(fraction(json["unit"]) > 0, "the unit is not positive");
  const auto point = [](const Json& item) {
    const std::vector<int> at = all_below(item, 1 << 28, 2);
    return Point{at[0], at[1]};
  };
  return {point(json["size"]), list_of(json["triangles"], [&](const Json& item) {
            const std::vector<Point> corners = list_of(item, point, 3);
            return std::array{corners[0], corners[1], corners[2]};
          })};
}

Mesh mesh_of(const Json& json, bool is_second) {
  const bool is_hierarchy = is_second && json.contains("levels");
  Mesh mesh;
  if (!is_hierarchy && json.contains("triangles")) {
    mesh.smoothness = triangles_of(json);
    return mesh;
  }
  is_hierarchy ? require_keys(json, {"axes", "bounds", "levels"})
               : require_keys(json, {"axes", "bounds", "tiles", "gaps", "smoothness"});
  mesh.axes = list_of(json["axes"], [](const Json& axis) { return list_of(axis, fraction); });
  require(!mesh.axes.empty(), "there is no axis");
  limit(mesh.axes.size(), kDirections, "directions");
  for (const std::vector<mpq_class>& axis : mesh.axes) {
    require(std::ranges::adjacent_find(axis, std::greater_equal<>()) == axis.end(),
            "an axis does not ascend strictly");
  }
  const auto solid = [&](const Json& box) { return box_of(box, mesh); };
  mesh.bounds = solid(json["bounds"]);
  if (is_hierarchy) {
    mesh.hierarchy = hierarchy_of(json["levels"], mesh);
    return mesh;
  }
  mesh.tiles = list_of(json["tiles"], solid);
  mesh.gaps = list_of(json["gaps"], solid);
  if (const Json& smoothness = json["smoothness"]; smoothness.contains("walls")) {
    mesh.smoothness = walls_of(smoothness, mesh);
  } else if (!smoothness.is_null()) {
    mesh.smoothness = levels_of(smoothness, mesh, is_second && smoothness.contains("joins"));
  }
  return mesh;
}

Function function_of(const Json& json, const Mesh& mesh) {
  return list_of(json, [&](const Json& item) {
    Term term{fraction(list(item, mesh.directions() + 1)[0]), {}};
    for (int k = 0; k < mesh.directions(); ++k) {
      term.knots.push_back(knots_of(item[k + 1], mesh, k));
      limit(term.knots[k].size(), kDegree + 2, "knots in a B-spline");
    }
    return term;
  });
}

Spline spline_of(const Json& json, const Mesh& mesh) {
  return list_of(json, [&](const Json& item) {
    const auto* triangles = std::get_if<Triangles>(&mesh.smoothness);
    const mpq_class weight =
        fraction(list(item, triangles != nullptr ? 3 : mesh.directions() + 1)[0]);
    Power power;
    if (triangles != nullptr) {
      power = {{below(item[1], count(triangles->corners))}, {below(item[2], 6)}};
    }
    for (int k = 0; k < mesh.directions(); ++k) {
      power.knot[k] = below(list(item[k + 1], 2)[0], count(mesh.axes[k]));
      power.exponent[k] = below(item[k + 1][1], kDegree + 1);
    }
    return std::pair(power, weight);
  });
}

Claims claims_of(const Json& json, bool has_space) {
  std::vector<std::string> keys{"functions", "rank", "independent"};
  if (has_space) {
    keys.insert(keys.end(), {"space_dimension", "complete"});
  }
  require_keys(json, keys);
  return {.functions = below(json["functions"]),
          .rank = below(json["rank"]),
          .independent = truth(json["independent"]),
          .space_dimension = has_space ? below(json["space_dimension"]) : 0,
          .complete = has_space && truth(json["complete"])};
}

RankEvidence rank_evidence(const Json& pivots, const Json& relations, int rows) {
  return {all_below(pivots, rows), list_of(relations, [&](const Json& relation) {
            return list_of(relation, [&](const Json& item) {
              const int row = below(list(item, 2)[0], rows);
              return std::pair(row, fraction(item[1]));
            });
          })};
}

void read_evidence(const Json& json, bool has_space, Certificate& result) {
  std::vector<std::string> keys{"prime"};
  if (result.construction.empty()) {
    keys.insert(keys.end(), {"pivots", "relations"});
  }
  if (result.mesh.hierarchy) {
    keys.insert(keys.end(), {"extra_pivots", "extra_relations"});
  } else if (has_space) {
    keys.insert(keys.end(), {"splines", "members", "conditions"});
  }
  require_keys(json, keys);
  const int functions = result.function_count;
  require(json["prime"].is_string(), "expected the prime in a string");
  result.prime = natural(json["prime"].get<std::string>());
  if (result.construction.empty()) {
    result.rank = rank_evidence(json["pivots"], json["relations"], functions);
  }
  if (result.mesh.hierarchy) {
    result.extras = rank_evidence(json["extra_pivots"], json["extra_relations"], INT_MAX);
  } else if (has_space) {
    for (const Json& item : list(json["splines"])) {
      result.splines.push_back(spline_of(item, result.mesh));
    }
    result.members = all_below(json["members"], functions + count(json["splines"]));
    result.conditions =
        list_of(json["conditions"], [](const Json& item) { return all_below(item); });
  }
}

}  // namespace

Certificate read_certificate(std::string_view text) {
  if (text.find('\0') != std::string_view::npos) {
    not_a_certificate("it holds a zero byte");  // The parser would stop there.
  }
  Screening screening;
  Json::sax_parse(text, &screening);
  Json json = Json::parse(text);
  const bool is_second = json.contains("format") && json["format"] == "splinecert-certificate/2";
  if (!is_second && (!json.contains("format") || json["format"] != "splinecert-certificate/1")) {
    not_a_certificate("its format is not splinecert-certificate/1 or /2");
  }
  json.erase("comment");
  require_keys(json, {"format", "claims", "mesh", "functions", "evidence"});

  Certificate result;
  Mesh& mesh = result.mesh = mesh_of(json["mesh"], is_second);
  if (mesh.hierarchy && (json["functions"] == "hb" || json["functions"] == "thb")) {
    result.construction = std::exchange(json["functions"], Json::array()).get<std::string>();
  } else if (mesh.hierarchy) {
    cut_into_cells(*mesh.hierarchy, mesh);
  }
  const bool has_space = mesh.hierarchy || !std::holds_alternative<std::monostate>(mesh.smoothness);
  result.claims = claims_of(json["claims"], has_space);
  result.function_count = count(list(json["functions"]));
  for (const Json& item : json["functions"]) {
    if (std::holds_alternative<Triangles>(result.mesh.smoothness)) {
      result.splines.push_back(spline_of(item, result.mesh));
    } else {
      result.functions.push_back(function_of(item, result.mesh));
    }
  }
  read_evidence(json["evidence"], has_space, result);
  return result;
}

}  // namespace splinecert::verifier
