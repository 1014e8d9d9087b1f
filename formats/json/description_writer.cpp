#include "formats/json/description_writer.hpp"

#include "constructions/builder.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "constructions/validation.hpp"
#include "formats/json/solver_fields.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

Json of_kind(std::string kind) { return Json::object().set("kind", Json::string(std::move(kind))); }

Json boxes_json(const std::vector<PlacedBox>& boxes) {
  return Json::array(boxes, [](const PlacedBox& placed) { return box_json(placed.box); });
}

/// In short where they are uniform.
Json knots_json(const std::vector<KnotValues>& knots, const Degree& degree,
                bool is_periodic = false) {
  Json json = Json::array();
  for (const KnotValues& own : knots) {
    const int p = degree[count(json.items)];
    const Index spans = count(own) - (2 * p) - 1;
    json.items.push_back(spans > 0 && !is_periodic &&
                                 own == uniform_knots({own.front(), own.back()}, spans, p, 1, {})
                             ? Json::object()
                                   .set("from", rational(own.front()))
                                   .set("to", rational(own.back()))
                                   .set("spans", Json::number(spans))
                             : rationals(own));
  }
  return json;
}

Json rectangle_json(const PlacedRectangle& rectangle) {
  return Json::object()
      .set("at", box_json(rectangle.at))
      .set("multiplicity", Json::number(rectangle.multiplicity));
}

Json rectangles_json(const Mesh& mesh) {
  const auto& [degree, rectangles] = mesh.smoothness.as<BoxMeshSmoothness>();
  const Box& bounds = mesh.tiling.bounds();
  Json lines = Json::array();
  bool is_open = true;
  for (Direction k = 0; k < bounds.size(); ++k) {
    for (const KnotId side : {bounds[k].low, bounds[k].high}) {
      is_open = is_open && rectangles.least(section(bounds, k, side)) > degree[k];
    }
    for (KnotId knot = bounds[k].low; knot <= bounds[k].high; ++knot) {
      for (const MeshRectangle& rectangle : rectangles.in_plane(k, knot)) {
        lines.items.push_back(
            rectangle_json({mesh.axes.value_of(rectangle.box), rectangle.multiplicity}));
      }
    }
  }
  Json json = of_kind("mesh")
                  .set("degree", integers(degree))
                  .set("domain", box_json(mesh.axes.value_of(bounds)));
  if (!is_open) {
    json.set("open", Json::boolean(false));
  }
  return json.set("lines", std::move(lines));
}

/// The description of a space, in the kind that it was read from where that is needed.
struct SpaceJson {
  const Mesh* mesh;

  Json operator()(const LrDescription& /*lr*/) const { return rectangles_json(*mesh); }

  Json operator()(const MeshDescription& description) const {
    const auto* shape = std::get_if<CellsDescription>(&description.shape);
    return shape == nullptr ? rectangles_json(*mesh)
                            : of_kind("mesh")
                                  .set("degree", integers(description.degree))
                                  .set("multiplicity", integers(shape->multiplicity))
                                  .set("cells", boxes_json(shape->cells));
  }

  Json operator()(const ListDescription& list) const {
    return list.space ? std::visit(*this, *list.space)
                      : (*this)(list.mesh.value_or(MeshDescription()));
  }

  Json operator()(const HierarchyDescription& description) const {
    const std::optional<Hierarchy> trimmed =
        description.trim_to_cells ? std::optional(hierarchy_of(description)) : std::nullopt;
    Json levels = Json::array();
    for (const LevelDescription& level : description.levels) {
      Json json = Json::object().set("degree", integers(level.degree));
      if (level.knots.empty()) {
        json.set("split", integers(level.split)).set("multiplicity", integers(level.multiplicity));
      } else {
        json.set("knots", knots_json(level.knots, level.degree, description.periodic != 0));
      }
      json.set("domain",
               trimmed ? Json::array(
                             trimmed->domains[levels.items.size() + 1].inside().boxes(),
                             [&](const Box& box) { return box_json(trimmed->axes.value_of(box)); })
                       : boxes_json(level.domain));
      levels.items.push_back(std::move(json));
    }
    Json json = of_kind("hierarchical")
                    .set("degree", integers(description.degree))
                    .set("knots", knots_json(description.knots, description.degree,
                                             description.periodic != 0));
    if (description.periodic != 0) {
      json.set("periodic", Json::array(all_indices(description.degree.size()), [&](Direction k) {
                 return Json::boolean(description.is_periodic(k));
               }));
    }
    return json.set("levels", std::move(levels));
  }

  /// Of its one patch, before that is trimmed.
  Json operator()(const SolverDescription& solver) const {
    const Description& patch = solver.patches.front().description;
    return space_json(patch, hierarchy_in(patch) != nullptr ? Mesh() : build_mesh(patch));
  }

  Json operator()(const NestedDescription& nested) const {
    return of_kind("hierarchies")
        .set("levels", Json::array(nested.levels, [&](const NestedDescription::Level& level) {
               Json json = Json::object().set("hierarchy", (*this)(level.hierarchy));
               return &level == nested.levels.data() ? json
                                                     : json.set("domain", boxes_json(level.domain));
             }));
  }

  Json operator()(const PatchworkDescription& patchwork) const {
    const Json knots = Json::array(patchwork.spaces, [](const PatchworkDescription::Space& space) {
      return knots_json(space.knots, space.degree);
    });
    return of_kind("patchwork")
        .set("patches",
             Json::array(patchwork.patches, [&](const PatchworkDescription::Patch& patch) {
               const PatchworkDescription::Space& space = patchwork.spaces[patch.space];
               return Json::object()
                   .set("region", boxes_json(patch.region))
                   .set("degree", integers(space.degree))
                   .set("knots", knots.items[patch.space]);
             }));
  }

  Json operator()(const ZwartPowellDescription& elements) const {
    return of_kind("zwart-powell")
        .set("domain", box_json(elements.domain.box))
        .set("spacing", rational(elements.spacing))
        .set("levels", Json::array(elements.levels, [](const std::vector<PlacedBox>& domain) {
               return Json::object().set("domain", boxes_json(domain));
             }));
  }
};

Json input_json(const Description& description) {
  if (const auto* lr = std::get_if<LrDescription>(&description)) {
    return of_kind("lr")
        .set("degree", integers(lr->degree))
        .set("knots", knots_json(lr->knots, lr->degree))
        .set("splits", Json::array(lr->splits, rectangle_json));
  }
  const auto* solver = std::get_if<SolverDescription>(&description);
  if (solver == nullptr) {
    return space_json(description, {});
  }
  Json patches = Json::array(
      solver->patches, [](const PatchDescription& patch) { return input_json(patch.description); });
  const Mesh mesh =
      solver->is_multipatch || !solver->vanish.empty() ? build_mesh(description) : Mesh();
  Json json = solver->is_multipatch ? of_kind("multipatch")
                                          .set("patches", std::move(patches))
                                          .set("interfaces", interfaces_json(*atlas_of(mesh)))
                                    : patches.items.front();
  if (solver->trim) {
    json.set("trim", trim_json(*solver->trim));
  }
  return solver->vanish.empty() ? json : json.set("vanish", vanish_json(*atlas_of(mesh)));
}

}  // namespace

Json space_json(const Description& description, const Mesh& mesh) {
  return std::visit(SpaceJson{&mesh}, description);
}

std::string input_file(const Description& description, const std::string& title) {
  Json json = input_json(description);
  if (!title.empty()) {
    json.set("title", Json::string(title));
    std::rotate(json.items.begin() + 1, json.items.end() - 1, json.items.end());
  }
  return to_lines(json);
}

}  // namespace splinecert
