#include "certificate/cell_rules.hpp"
#include "certificate/statement.hpp"
#include "exact/coordinates/jump_coordinates.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

Json index_box(const Box& box) {
  return Json::array(box,
                     [](Interval side) { return index_list(std::array{side.low, side.high}); });
}

Json walls_json(const Mesh& mesh) {
  const auto& smoothness = mesh.smoothness.as<BoxMeshSmoothness>();
  const Box& bounds = mesh.tiling.bounds();
  Json rectangles = Json::array();
  for (Direction k = 0; k < bounds.size(); ++k) {
    for (KnotId knot = bounds[k].low; knot <= bounds[k].high; ++knot) {
      for (const MeshRectangle& rectangle : smoothness.rectangles.in_plane(k, knot)) {
        rectangles.items.push_back(
            json_list(index_box(rectangle.box), Json::number(rectangle.multiplicity)));
      }
    }
  }
  Json json = Json::object();
  json.set("degree", integers(smoothness.degree)).set("walls", std::move(rectangles));
  return json;
}

Json frame_json(const Mesh& mesh) {
  const auto axis = [&](Direction k) { return Json::array(mesh.axes[k], rational); };
  Json json = Json::object();
  json.set("axes", Json::array(all_indices(mesh.axes.directions()), axis))
      .set("bounds", index_box(mesh.tiling.bounds()));
  return json;
}

Json basis_json(const TensorBasis& basis) {
  Json json = Json::object();
  json.set("degree", integers(degree_of(basis)))
      .set("knots", Json::array(basis, [](const SplineBasis& b) { return index_list(b.knots); }));
  return json;
}

Json levels_json(const Mesh& mesh) {
  const CellRules rules = cell_rules(mesh);
  const LevelSmoothness& levels = rules.levels;
  const Tiling& tiling = mesh.tiling;
  const auto level = [&](TileId tile) {
    return Json::number(levels.level_of[tiling.cell_of(tile)]);
  };
  Json json = Json::object();
  json.set("bases", Json::array(levels.bases, basis_json))
      .set("basis_of_level", index_list(levels.basis_of))
      .set("level_of_tile", Json::array(all_indices(tiling.tiles().size()), level))
      .set("row_length", Json::number(levels.row_length));
  add_rules(rules, json);
  return json;
}

class BoxStatement final : public Statement {
 public:
  BoxStatement(const System& system, Json (*smoothness)(const Mesh&),
               DescribedConstraints (*listed)(const Mesh&))
      : smoothness_(smoothness),
        constraints_(listed),
        system_(system),
        mesh_(system.mesh()),
        bsplines_(system.bsplines()),
        jumps_(mesh_.axes, bsplines_) {
    if (index_count(system.mesh().tiling.bounds()) == 0) {
      throw LimitError({.cause = "a certificate needs a domain, and these functions have no knots",
                        .remedy = "give a mesh, or a function that has a term"});
    }
  }

  [[nodiscard]] Json mesh() const override {
    const Tiling& tiling = mesh_.tiling;
    Json json = frame_json(mesh_);
    json.set("tiles", Json::array(tiling.tiles().boxes(), index_box))
        .set("gaps", Json::array(tiling.gaps().boxes(), index_box))
        .set("smoothness", smoothness_(mesh_));
    return json;
  }

  [[nodiscard]] Json functions() override {
    return Json::array(all_indices(system_.functions().size()), [&](FunctionId function) {
      return Json::array(system_.functions()[function], [&](const Entry<Rational>& term) {
        Json json = json_list(rational(term.value));
        for (Direction k = 0; k < mesh_.axes.directions(); ++k) {
          json.items.push_back(index_list(system_.bsplines().knots(term.index, k)));
        }
        return json;
      });
    });
  }

  [[nodiscard]] Vector coordinates(FunctionId function) override {
    jumps_.add(system_.functions()[function], mesh_.tiling);
    return jumps_.take();
  }

  [[nodiscard]] bool is_same(FunctionId function, const Json& stated) override {
    Vector difference(system_.functions()[function].begin(), system_.functions()[function].end());
    for (const Json& term : stated.items) {
      MultiIndex factors;
      for (const Json& list : std::span(term.items).subspan(1)) {
        std::vector<KnotId> knots(list.items.size());
        std::ranges::transform(list.items, knots.begin(),
                               [](const Json& knot) { return std::stoi(knot.text); });
        factors.push_back(bsplines_.intern_factor(factors.size(), knots));
      }
      difference.push_back({bsplines_.intern(factors), -parse_rational(term.items.front().text)});
    }
    jumps_.add(difference, mesh_.tiling);
    return jumps_.take().empty();
  }

  [[nodiscard]] DescribedConstraints constraints() const override { return constraints_(mesh_); }

  [[nodiscard]] WrittenSplines completion(const Analysis& inside, Index missing) override {
    WrittenSplines splines;
    for (const witness::MissingSpline& spline :
         missing_splines(inside, missing, Preference::kSingles)) {
      Vector terms;
      for (const WeightedBSpline& term : spline.terms) {
        terms.push_back({bsplines_.intern(term.knots, mesh_.axes), term.weight});
      }
      jumps_.add(terms, mesh_.tiling);
      Vector row = primitive(jumps_.take());
      splines.coordinates.append(row);
      // The verifier finds those on the upper sides by cutting to the domain.
      std::erase_if(row, [&](const Entry<Rational>& term) {
        return !jumps_.is_below_top(term.index, mesh_.tiling.bounds());
      });
      splines.json.items.push_back(
          Json::array(row, [&](const Entry<Rational>& term) { return power_json(term); }));
    }
    return splines;
  }

 private:
  [[nodiscard]] Json power_json(const Entry<Rational>& term) const {
    Json json = json_list(rational(term.value));
    for (const Index code : jumps_.powers(term.index)) {
      const auto [knot, exponent] = TruncatedPower::decode(code);
      json.items.push_back(index_list(std::array{knot, exponent}));
    }
    return json;
  }

  Json (*smoothness_)(const Mesh&);
  DescribedConstraints (*constraints_)(const Mesh&);
  const System& system_;
  const Mesh& mesh_;
  BSplineTable bsplines_;  ///< The system's, and those of the missing splines.
  JumpCoordinates jumps_;
};

}  // namespace

Json hierarchy_json(const Mesh& mesh) {
  const auto& levels = mesh.smoothness.as<LevelSmoothness>();
  const Rings& rings = *levels.rings;
  Json json = frame_json(mesh);
  json.set("levels", Json::array(all_indices(count(levels.bases)), [&](int level) {
             Json own = basis_json(levels.basis(level));
             own.set("boxes", Json::array(rings.of_level(level), index_box));
             return own;
           }));
  return json;
}

std::unique_ptr<Statement> statement_without_space(const System& system) {
  return std::make_unique<BoxStatement>(system, [](const Mesh&) { return Json(); }, nullptr);
}

std::unique_ptr<Statement> statement_on_box_mesh(const System& system) {
  return std::make_unique<BoxStatement>(system, walls_json, box_mesh_constraints);
}

std::unique_ptr<Statement> statement_on_levels(const System& system) {
  return std::make_unique<BoxStatement>(system, levels_json, level_constraints);
}

}  // namespace splinecert
