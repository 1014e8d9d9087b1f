#include "formats/json/json_input.hpp"

#include <fmt/format.h>

#include <map>

#include "base/suggestion.hpp"
#include "constructions/hierarchical/by_index.hpp"
#include "constructions/validation.hpp"
#include "formats/json/json_doubles.hpp"
#include "formats/json/json_parts.hpp"
#include "formats/json/solver_fields.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

LrDescription read_lr(const Field& root) {
  root.allow_only(
      {"kind", "degree", "knots", "splits", "trim", "vanish", "title", "source", "expect"});
  const Degree degree = read_degree(root);
  return {.degree = degree,
          .knots = read_knots(root.required("knots"), degree),
          .splits = read_rectangles(root.optional("splits"), degree)};
}

/// Of the keys that only a whole input has.
void refuse_keys(const Field& object, std::initializer_list<const char*> keys, const char* place) {
  for (const char* key : keys) {
    if (const std::optional<Field> given = object.optional(key)) {
      given->fail(fmt::format("'{}' cannot be combined with {}", key, place),
                  "leave it out, or give it to a single patch");
    }
  }
}

std::vector<PlacedBox> read_domain(const Field& level, const HierarchyDescription& coarser) {
  const std::optional<Field> cells = level.optional("refine");
  if (!cells) {
    return read_boxes(level.required("domain"), coarser.degree.size());
  }
  if (level.optional("domain")) {
    cells->fail("'refine' stands beside 'domain'", "give one or the other");
  }
  const std::vector<Field> entries = cells->list();
  return boxes_of_cells(coarser, read_indices(*cells, coarser.degree.size()),
                        [&](Index cell) { return entries[cell].where(); });
}

LevelDescription read_level(const Field& field, const HierarchyDescription& coarser) {
  field.allow_only({"domain", "refine", "split", "degree", "multiplicity", "knots"});
  Degree degree = coarser.levels.empty() ? coarser.degree : coarser.levels.back().degree;
  if (const std::optional<Field> own = field.optional("degree")) {
    degree = read_degree(*own, degree.size());
  }
  LevelDescription level{.domain = read_domain(field, coarser),
                         .degree = degree,
                         .split = read_counts(field.optional("split"), degree.size(), 2),
                         .multiplicity = read_multiplicity(field, degree),
                         .where = field.where()};
  if (const std::optional<Field> knots = field.optional("knots")) {
    if (field.optional("split") || field.optional("multiplicity")) {
      knots->fail("'knots' stands beside 'split' or 'multiplicity'", "give one or the other");
    }
    level.knots = read_knots(*knots, degree, coarser.periodic);
  }
  return level;
}

HierarchyDescription read_hierarchy(const Field& root) {
  require_kind(root, "hierarchical");
  root.allow_only({"kind", "degree", "knots", "levels", "periodic", "active", "trim", "vanish",
                   "title", "source", "expect"});
  const Field knots = root.required("knots");
  HierarchyDescription hierarchy{.degree = read_degree(root), .knots = {}, .where = knots.where()};
  const int directions = hierarchy.degree.size();
  if (const std::optional<Field> periodic = root.optional("periodic")) {
    const std::vector<Field> flags = periodic->per_direction(directions, "true or false");
    for (Direction k = 0; k < directions; ++k) {
      hierarchy.periodic |= read_boolean(flags[k]) ? 1U << k : 0;
    }
  }
  hierarchy.knots = read_knots(knots, hierarchy.degree, hierarchy.periodic);
  const std::optional<Field> levels = root.optional("levels");
  for (const Field& level : levels ? levels->list() : std::vector<Field>()) {
    hierarchy.levels.push_back(read_level(level, hierarchy));
    limits::kLevels.enforce(count(hierarchy.levels), level.where());
  }
  if (const std::optional<Field> active = root.optional("active")) {
    std::ranges::transform(active->list(), std::back_inserter(hierarchy.stored.active.emplace()),
                           [&](const Field& level) { return read_indices(level, directions); });
  }
  return hierarchy;
}

MeshDescription read_mesh(const Field& root) {
  require_kind(root, "mesh");
  const Degree degree = read_degree(root);
  if (const std::optional<Field> cells = root.optional("cells")) {
    root.allow_only({"kind", "degree", "cells", "multiplicity", "title", "source", "expect"});
    CellsDescription shape{read_boxes(*cells, degree.size()), read_multiplicity(root, degree)};
    if (shape.cells.empty()) {
      cells->fail("this list is empty", "give at least one cell");
    }
    return {degree, std::move(shape)};
  }
  root.allow_only(
      {"kind", "degree", "domain", "lines", "open", "cells", "title", "source", "expect"});
  const auto [domain, where] = read_box(root.required("domain"), degree.size());
  LinesDescription shape{domain, read_rectangles(root.optional("lines"), degree)};
  const std::optional<Field> open = root.optional("open");
  const bool is_open = !open || read_boolean(*open);
  for (Direction k = 0; k < degree.size(); ++k) {
    for (const Rational& side : {domain[k].low, domain[k].high}) {
      shape.lines.push_back({domain, is_open ? degree[k] + 1 : 1, where});
      shape.lines.back().at[k] = {side, side};
    }
  }
  return {degree, std::move(shape)};
}

NestedDescription read_nested(const Field& root) {
  root.allow_only({"kind", "levels", "title", "source", "expect"});
  NestedDescription nested;
  for (const Field& level : nonempty_list(root.required("levels"))) {
    limits::kLevels.enforce(count(nested.levels), level.where());
    const Field inner = level.required("hierarchy");
    refuse_keys(inner, {"periodic", "active", "trim", "vanish"}, "'hierarchies'");
    NestedDescription::Level read{
        .domain = {}, .hierarchy = read_hierarchy(inner), .where = inner.where()};
    if (nested.levels.empty()) {
      level.allow_only({"hierarchy"});
    } else {
      level.allow_only({"domain", "hierarchy"});
      const int directions = nested.levels.front().hierarchy.degree.size();
      static_cast<void>(read_degree(inner.required("degree"), directions));
      read.domain = read_boxes(level.required("domain"), directions);
    }
    nested.levels.push_back(std::move(read));
  }
  return nested;
}

PatchworkDescription read_patchwork(const Field& root) {
  root.allow_only({"kind", "degree", "patches", "title", "source", "expect"});
  const Field patches = root.required("patches");
  PatchworkDescription patchwork{.spaces = {}, .patches = {}, .where = patches.where()};
  std::map<std::string, Index> known;
  for (const Field& patch : nonempty_list(patches)) {
    patch.allow_only({"region", "degree", "knots"});
    const Field degree =
        (patch.optional("degree") || !root.optional("degree") ? patch : root).required("degree");
    const Field knots = patch.required("knots");
    const int directions =
        patchwork.spaces.empty() ? directions_of(degree) : patchwork.spaces.front().degree.size();
    const auto [space, is_new] =
        known.try_emplace(degree.text() + knots.text(), count(patchwork.spaces));
    if (is_new) {
      const Degree own = read_degree(degree, directions);
      patchwork.spaces.push_back({own, read_knots(knots, own), knots.where()});
    }
    static_cast<void>(nonempty_list(patch.required("region")));
    patchwork.patches.push_back({read_boxes(patch.required("region"), directions), space->second});
  }
  return patchwork;
}

ZwartPowellDescription read_zwart_powell(const Field& root) {
  require_kind(root, "zwart-powell");
  root.allow_only({"kind", "domain", "spacing", "levels", "title", "source", "expect"});
  const Field spacing = root.required("spacing");
  if (spacing.number() <= 0) {
    spacing.fail("the spacing is not positive", "give the side of a square of level 0");
  }
  ZwartPowellDescription elements{.domain = read_box(root.required("domain"), 2),
                                  .spacing = spacing.number()};
  const std::optional<Field> levels = root.optional("levels");
  for (const Field& level : levels ? levels->list() : std::vector<Field>()) {
    level.allow_only({"domain"});
    elements.levels.push_back(read_boxes(level.required("domain"), 2));
    limits::kLevels.enforce(count(elements.levels), level.where());
  }
  return elements;
}

void add_piece(const Field& term, ListDescription& list) {
  const auto* key = std::ranges::find_if(
      kPieceKeys, [&](std::string_view name) { return term.optional(name).has_value(); });
  if (key == kPieceKeys.end()) {
    term.fail("this term is no piece on triangles",
              fmt::format("give one of: {}", fmt::join(kPieceKeys, ", ")));
  }
  term.allow_only({*key, "weight"});
  const WeightedPiece piece{static_cast<PieceKind>(key - kPieceKeys.begin()),
                            read_numbers(term.required(*key))};
  const int length =
      piece.kind == PieceKind::kElement || piece.kind == PieceKind::kCrosscut ? 3 : 2;
  if (count(piece.parameters) != length) {
    term.required(*key).fail("this list has the wrong length",
                             fmt::format("give {} numbers", length));
  }
  const std::optional<Field> weight = term.optional("weight");
  list.functions.push({count(list.pieces), weight ? weight->number() : 1});
  list.pieces.push_back({piece, term.where()});
}

void add_term(const Field& term, ListDescription& list) {
  if (list.space && std::holds_alternative<ZwartPowellDescription>(*list.space)) {
    add_piece(term, list);
    return;
  }
  term.allow_only({"knots", "weight"});
  const Field knots = term.required("knots");
  if (list.values.empty()) {
    list.values.resize(directions_of(knots));
    list.bsplines = BSplineTable(count(list.values));
  }
  const std::optional<Field> weight = term.optional("weight");
  WeightedBSpline read{.knots = {}, .weight = weight ? weight->number() : 1};
  Degree degree;
  for (const Field& entry : knots.per_direction(count(list.values), "a local knot vector")) {
    const KnotValues& local = read.knots.emplace_back(read_numbers(entry));
    degree.push_back(count(local) - 2);
    require_knot_vector(local, count(local) - 2, entry.where());
  }
  require_supported(degree, knots.where());
  list.add(read);
}

/// Returns the number of directions.
int read_space(const Field& mesh, ListDescription& list) {
  const std::optional<Field> given = mesh.optional("kind");
  const std::string kind = given ? given->string() : "mesh";
  if (kind == "hierarchical") {
    refuse_keys(mesh, {"active", "trim", "vanish"}, "'mesh'");
    return std::get<HierarchyDescription>(list.space.emplace(read_hierarchy(mesh))).degree.size();
  }
  if (kind == "hierarchies") {
    return std::get<NestedDescription>(list.space.emplace(read_nested(mesh)))
        .levels.front()
        .hierarchy.degree.size();
  }
  if (kind == "patchwork") {
    return std::get<PatchworkDescription>(list.space.emplace(read_patchwork(mesh)))
        .spaces.front()
        .degree.size();
  }
  if (kind == "zwart-powell") {
    list.space = read_zwart_powell(mesh);
    return 2;
  }
  return list.mesh.emplace(read_mesh(mesh)).degree.size();
}

ListDescription read_functions(const Field& root) {
  root.allow_only({"kind", "functions", "mesh", "trim", "vanish", "title", "source", "expect"});
  ListDescription list{.values = {}, .bsplines = BSplineTable()};
  if (const std::optional<Field> mesh = root.optional("mesh")) {
    list.values.resize(read_space(*mesh, list));
    list.bsplines = BSplineTable(count(list.values));
  }
  const Field functions = root.required("functions");
  for (const Field& function : functions.list()) {
    if (const std::optional<Field> terms = function.optional("terms")) {
      function.allow_only({"terms"});
      for (const Field& term : terms->list()) {
        add_term(term, list);
      }
    } else {
      add_term(function, list);
    }
    list.functions.close();
  }
  if (list.values.empty()) {
    functions.fail("there is neither a B-spline nor a mesh", "give at least one function");
  }
  return list;
}

Description read_description(const Field& root);

SolverDescription read_multipatch(const Field& root) {
  refuse_keys(root, {"trim", "periodic"}, "'multipatch'");
  root.allow_only(
      {"kind", "patches", "interfaces", "mapping", "vanish", "title", "source", "expect"});
  SolverDescription glued{.patches = {}, .is_multipatch = true};
  for (const Field& patch : nonempty_list(root.required("patches"))) {
    const Field kind = patch.required("kind");
    if (kind.string() != "lr" && kind.string() != "hierarchical" && kind.string() != "functions") {
      kind.fail(fmt::format("the kind '{}' cannot be a patch", kind.string()),
                "give 'lr', 'hierarchical' or 'functions'");
    }
    refuse_keys(patch, {"trim"}, "'multipatch'");
    if (const std::optional<Field> sides = patch.optional("vanish")) {
      std::ranges::move(read_vanish(*sides, count(glued.patches)),
                        std::back_inserter(glued.vanish));
    }
    add_patch(read_description(patch), patch.where(), glued);
  }
  if (const std::optional<Field> interfaces = root.optional("interfaces")) {
    glued.interfaces = read_interfaces(*interfaces, count(glued.patches),
                                       directions_of_patch(glued.patches.front().description));
  }
  if (const std::optional<Field> mapping = root.optional("mapping")) {
    glued.mapping = read_mapping(*mapping);
  }
  return glued;
}

void add_solver_fields(const Field& root, Description& description) {
  if (const HierarchyDescription* hierarchy = hierarchy_in(description);
      hierarchy != nullptr && hierarchy->periodic != 0) {
    as_solver_description(description);
  }
  if (const std::optional<Field> trim = root.optional("trim")) {
    as_solver_description(description).trim = read_trim(*trim);
  }
  if (const std::optional<Field> vanish = root.optional("vanish")) {
    for (ClampedSides& sides : read_vanish(*vanish)) {
      as_solver_description(description).vanish.push_back(std::move(sides));
    }
  }
}

Description read_description(const Field& root) {
  const std::map<std::string, std::function<Description(const Field&)>> readers{
      {"lr", read_lr},
      {"hierarchical", read_hierarchy},
      {"hierarchies", read_nested},
      {"patchwork", read_patchwork},
      {"zwart-powell", read_zwart_powell},
      {"multipatch", read_multipatch},
      {"mesh", read_mesh},
      {"functions", read_functions}};
  const Field kind = root.required("kind");
  const auto reader = readers.find(kind.string());
  if (kind.string() == "study") {
    kind.fail("a study is no hierarchy", "run 'splinecert survey' on it");
  }
  if (reader == readers.end()) {
    std::vector<std::string> kinds(readers.size());
    std::ranges::transform(readers, kinds.begin(), [](const auto& entry) { return entry.first; });
    kind.fail(fmt::format("the kind '{}' is not one that can be read", kind.string()),
              choice_among(kind.string(), kinds));
  }
  return reader->second(root);
}

}  // namespace

InputObject read_json_input(Json document, ReadOptions options) {
  InputObject object{.description = {}, .notes = treat_doubles(document, options.snap)};
  const Field root(document);
  try {
    object.description = read_description(root);
    add_solver_fields(root, object.description);
  } catch (const InputError& error) {
    Diagnostic diagnostic = error.diagnostic();
    diagnostic.remedy += object.notes.empty() ? "" : ". " + object.notes.front();
    throw InputError(diagnostic);
  }
  if (const std::optional<Field> title = root.optional("title")) {
    object.title = title->string();
  }
  return object;
}

}  // namespace splinecert
