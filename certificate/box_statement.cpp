#include "certificate/box_conditions.hpp"
#include "certificate/statement.hpp"
#include "dimension/space.hpp"
#include "exact/linear_algebra.hpp"
#include "formats/spline_json.hpp"

namespace splinecert {
namespace {

Json index_box(const Box& box) {
  return Json::array(box,
                     [](Interval side) { return index_list(std::array{side.low, side.high}); });
}

Json walls_json(const WallSmoothness& smoothness, const Box& bounds) {
  Json walls = Json::array();
  for (Direction k = 0; k < bounds.size(); ++k) {
    for (KnotId knot = bounds[k].low; knot <= bounds[k].high; ++knot) {
      for (const Wall& wall : smoothness.walls.in_plane(k, knot)) {
        walls.items.push_back(json_list(index_box(wall.box), Json::number(wall.multiplicity)));
      }
    }
  }
  Json json = Json::object();
  json.set("degree", integers(smoothness.degree)).set("walls", std::move(walls));
  return json;
}

Json levels_json(const LevelSmoothness& levels, const Tiling& tiling) {
  const auto basis_json = [](const TensorBasis& basis) -> Json {
    return Json::object()
        .set("degree", integers(degree_of(basis)))
        .set("knots", Json::array(basis, [](const SplineBasis& b) { return index_list(b.knots); }));
  };
  const auto level = [&](TileId tile) {
    return Json::number(levels.level_of[tiling.cell_of(tile)]);
  };
  return Json::object()
      .set("bases", Json::array(levels.bases, basis_json))
      .set("basis_of_level", index_list(levels.basis_of))
      .set("level_of_tile", Json::array(all_indices(tiling.tiles().size()), level))
      .set("row_length", Json::number(levels.row_length));
}

class BoxStatement final : public Statement {
 public:
  explicit BoxStatement(const System& system)
      : system_(system), mesh_(system.mesh), jumps_(mesh_.axes, system.bsplines) {}

  [[nodiscard]] Json mesh() const override {
    const Tiling& tiling = mesh_.tiling;
    Json smoothness;
    if (const auto* walls = std::get_if<WallSmoothness>(&mesh_.smoothness)) {
      smoothness = walls_json(*walls, tiling.bounds());
    } else if (const auto* levels = std::get_if<LevelSmoothness>(&mesh_.smoothness)) {
      smoothness = levels_json(*levels, tiling);
    }
    const auto axis = [&](Direction k) { return Json::array(mesh_.axes[k], rational); };
    Json json = Json::object();
    json.set("axes", Json::array(all_indices(mesh_.axes.directions()), axis))
        .set("bounds", index_box(tiling.bounds()))
        .set("tiles", Json::array(tiling.tiles().boxes(), index_box))
        .set("gaps", Json::array(tiling.gaps().boxes(), index_box))
        .set("smoothness", std::move(smoothness));
    return json;
  }

  [[nodiscard]] Json functions() override {
    return Json::array(all_indices(system_.functions.size()), [&](FunctionId function) {
      return Json::array(system_.functions[function], [&](const Entry<Rational>& term) {
        Json json = json_list(rational(term.value));
        for (Direction k = 0; k < mesh_.axes.directions(); ++k) {
          json.items.push_back(index_list(system_.bsplines.knots(term.index, k)));
        }
        return json;
      });
    });
  }

  [[nodiscard]] Vector coordinates(FunctionId function) override {
    jumps_.add(system_.functions[function], mesh_.tiling);
    return jumps_.take();
  }

  [[nodiscard]] DescribedConditions conditions() const override {
    const auto* walls = std::get_if<WallSmoothness>(&mesh_.smoothness);
    return walls != nullptr ? wall_conditions(mesh_, *walls)
                            : level_conditions(mesh_, std::get<LevelSmoothness>(mesh_.smoothness));
  }

  [[nodiscard]] bool is_essential(Index column) const override {
    return std::ranges::equal(jumps_.vertex(column), mesh_.tiling.bounds(),
                              [](KnotId knot, Interval side) { return knot < side.high; });
  }

  [[nodiscard]] WrittenSplines members_without(std::span<const Index> columns,
                                               Primes primes) override {
    const std::unique_ptr<BoxSpace> space = box_space(mesh_);
    const Matrix unknowns = coordinates_of_unknowns(*space);
    std::vector<Index> condition_of(jumps_.columns(), kNone);
    Matrix constraints{.columns = space->conditions().columns};
    for (const Index column : columns) {
      condition_of[column] = constraints.columns++;
    }
    Accumulator sum;
    for (Index unknown = 0; unknown < space->unknowns(); ++unknown) {
      sum.add(space->conditions().rows[unknown], 1);
      for (const auto& [column, value] : unknowns.rows[unknown]) {
        if (condition_of[column] != kNone) {
          sum.add(condition_of[column], value);
        }
      }
      constraints.append(sum.take());
    }
    WrittenSplines splines;
    for (const Vector& member : relations(constraints, primes)) {
      for (const auto& [unknown, value] : member) {
        sum.add(unknowns.rows[unknown], value);
      }
      const Vector spline = sum.take();
      splines.coordinates.append(spline);
      splines.json.items.push_back(
          Json::array(spline, [&](const Entry<Rational>& term) { return power_json(term); }));
    }
    return splines;
  }

 private:
  /// In the essential columns; the verifier finds the others by cutting to the domain.
  [[nodiscard]] Matrix coordinates_of_unknowns(const BoxSpace& space) {
    JumpCoordinates own(mesh_.axes, space.bsplines());
    Matrix matrix;
    for (Index unknown = 0; unknown < space.unknowns(); ++unknown) {
      Vector row = space.jumps(unknown, own);
      for (Entry<Rational>& entry : row) {
        entry.index = jumps_.column(own.powers(entry.index));
      }
      std::erase_if(row, [&](const Entry<Rational>& entry) { return !is_essential(entry.index); });
      matrix.append(row);
    }
    return matrix;
  }

  [[nodiscard]] Json power_json(const Entry<Rational>& term) const {
    Json json = json_list(rational(term.value));
    for (const Index code : jumps_.powers(term.index)) {
      const auto [knot, exponent] = TruncatedPower::decode(code);
      json.items.push_back(index_list(std::array{knot, exponent}));
    }
    return json;
  }

  const System& system_;
  const Mesh& mesh_;
  JumpCoordinates jumps_;
};

}  // namespace

std::unique_ptr<Statement> box_statement(const System& system) {
  if (index_count(system.mesh.tiling.bounds()) == 0) {
    throw LimitError({.cause = "a certificate needs a domain, and these functions have no knots",
                      .remedy = "give a mesh, or a function that has a term"});
  }
  return std::make_unique<BoxStatement>(system);
}

}  // namespace splinecert
