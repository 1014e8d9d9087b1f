#include "certificate/cell_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certificate/statement.hpp"
#include "checker/mesh_kind.hpp"
#include "exact/coordinates/traces.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

/// Each plane has its greatest multiplicity, so that no edge or corner asks more than the faces.
LevelSmoothness as_one_level(const Mesh& mesh, const BoxMeshSmoothness& lines) {
  TensorBasis basis;
  for (Direction k = 0; k < lines.degree.size(); ++k) {
    SplineBasis& factor = basis.emplace_back(SplineBasis{lines.degree[k], {}});
    for (KnotId knot = mesh.tiling.bounds()[k].low; knot <= mesh.tiling.bounds()[k].high; ++knot) {
      factor.knots.insert(
          factor.knots.end(),
          lines.rectangles.in_plane(k, knot).empty() ? 0 : lines.rectangles.highest(k, knot), knot);
    }
  }
  return {
      .bases = {basis}, .basis_of = {0}, .level_of = std::vector<int>(mesh.tiling.cell_count())};
}

void add_exceptions_at_gaps(const Tiling& tiling, TileId first, CellRules& rules) {
  for (const Box& gap : tiling.gaps().boxes()) {
    for (const TileId tile : tiling.tiles_touching(gap)) {
      tiling.tiles().for_each_touching(tiling.tiles()[tile], [&](TileId other) {
        if (tile < other && !tiling.are_joined(tile, other)) {
          rules.exceptions[{first + tile, first + other}] = MultiIndex(gap.size(), 0);
        }
      });
    }
  }
}

class RuleWriter {
 public:
  RuleWriter(const Mesh& mesh, const Atlas& atlas) : mesh_(mesh), atlas_(atlas) {}

  CellRules run() && {
    for (const Chart& chart : atlas_.charts) {
      add_chart(chart);
      first_tile_.push_back(first_tile_.back() + chart.mesh().tiling.tiles().size());
    }
    for (const Seam& seam : atlas_.seams) {
      if (seam.kind == SeamKind::kInterface) {
        add_interface(seam);
      } else if (seam.kind == SeamKind::kClamped) {
        for (const TileId tile : tiles_on(seam.sides[0])) {
          rules_.joins.push_back(
              zero_on(tile, intersection(tiles_[tile], atlas_.box_of(seam.sides[0])), 1));
        }
      }
    }
    for (const WrappedContact& contact : wrapped_contacts(atlas_)) {
      if (std::ranges::min(contact.shared) == 0) {
        continue;
      }
      CellJoin& join = rules_.joins.emplace_back(CellJoin{contact.tiles[0], contact.tiles[1]});
      for (Direction k = 0; k < contact.shared.size(); ++k) {
        join.legs.push_back({mesh_.axes[k][contact.corners[0][k]],
                             std::min(contact.shared[k], 1 + std::max(degree_on(join.tile)[k],
                                                                      degree_on(join.other)[k])),
                             k, mesh_.axes[k][contact.corners[1][k]]});
      }
    }
    return std::move(rules_);
  }

 private:
  [[nodiscard]] Degree degree_on(TileId tile) const {
    return kind_of(mesh_).degree_on(mesh_, mesh_.tiling.cell_of(tile));
  }
  [[nodiscard]] std::vector<TileId> tiles_on(PatchSide side) const {
    return mesh_.tiling.tiles_touching(atlas_.box_of(side));
  }

  /// So many derivatives across a face of the tile.
  [[nodiscard]] CellJoin zero_on(TileId tile, const Box& face, int orders) const {
    CellJoin join{tile};
    for (Direction k = 0; k < face.size(); ++k) {
      join.legs.push_back(
          {mesh_.axes[k][face[k].low], face[k].is_point() ? orders : degree_on(tile)[k] + 1, k});
    }
    return join;
  }

  void add_chart(const Chart& chart) {
    const auto* lines = chart.mesh().smoothness.as_if<BoxMeshSmoothness>();
    LevelSmoothness own = lines != nullptr ? as_one_level(chart.mesh(), *lines)
                                           : chart.mesh().smoothness.as<LevelSmoothness>();
    if (own.row_length > 1 && atlas_.charts.size() > 1) {
      throw LimitError(
          {.cause = "a certificate cannot hold a hierarchy of hierarchies among several patches",
           .remedy = "use 'check' without one"});
    }
    const TileId first = first_tile_.back();
    add_exceptions_at_gaps(chart.mesh().tiling, first, rules_);
    if (lines != nullptr) {
      chart.mesh().tiling.for_each_face([&](const Face& face) {
        const Direction k = normal_of(face.box);
        const int multiplicity = lines->rectangles.least(face.box);
        const int orders = lines->degree[k] + 1 - multiplicity;
        const auto [lower, higher] = std::minmax(face.below, face.above);
        if (lower == kNone && orders > 0) {
          rules_.joins.push_back(zero_on(first + higher, chart.in_layout(face.box), orders));
        } else if (lower != kNone && multiplicity < lines->rectangles.highest(k, face.box[k].low)) {
          rules_.exceptions[{first + lower, first + higher}] = MultiIndex(face.box.size(), orders);
        }
      });
    }
    LevelSmoothness& all = rules_.levels;
    all.row_length = own.row_length;
    std::ranges::for_each(own.level_of,
                          [&](int level) { all.level_of.push_back(count(all.basis_of) + level); });
    std::ranges::for_each(own.basis_of,
                          [&](Index basis) { all.basis_of.push_back(count(all.bases) + basis); });
    for (TensorBasis& basis : own.bases) {
      for (Direction k = 0; k < count(chart.knots); ++k) {
        std::ranges::for_each(basis[k].knots, [&](KnotId& knot) { knot = chart.knots[k][knot]; });
      }
      all.bases.push_back(std::move(basis));
    }
  }

  /// Where the tiles along one side lie in the unit box.
  [[nodiscard]] std::vector<Box> on_unit_box(const Seam& seam, int side, const Axes& unit) const {
    const PatchNumber patch = seam.sides.at(side).patch;
    const std::vector<TileId> tiles = tiles_on(seam.sides.at(side));
    std::vector<Box> boxes(tiles.size(), Box(seam.along.size(), {0, 1}));
    for (Direction k = 0; k < seam.along.size(); ++k) {
      const std::vector<KnotId> knots = unit.find(k, on_unit_side(atlas_, seam, side, k));
      for (Index i = 0; i < count(tiles) && !knots.empty(); ++i) {
        const auto [low, high] =
            atlas_.charts[patch].mesh().tiling.tiles()[tiles[i] - first_tile_[patch]]
                                                      [side == 0 ? k : seam.along[k]];
        boxes[i][k] = {std::min(knots[low], knots[high]), std::max(knots[low], knots[high])};
      }
    }
    return boxes;
  }

  void add_interface(const Seam& seam) {
    const SeamTraces traces = traces_on(atlas_, seam, splines_);
    if (!traces.ratio) {
      throw LimitError({.cause = fmt::format("a certificate cannot hold the interface of the "
                                             "patches {} and {}, whose NURBS denominators differ",
                                             seam.sides[0].patch, seam.sides[1].patch),
                        .remedy = "give both sides the same weights, or use 'check' without one"});
    }
    const std::array sides{mesh_.axes.value_of(atlas_.box_of(seam.sides[0])),
                           mesh_.axes.value_of(atlas_.box_of(seam.sides[1]))};
    const std::array tiles{tiles_on(seam.sides[0]), tiles_on(seam.sides[1])};
    const std::vector<Box> first = on_unit_box(seam, 0, traces.axes);
    const BoxIndex second(on_unit_box(seam, 1, traces.axes));
    for (Index i = 0; i < count(first); ++i) {
      second.for_each_meeting(first[i], [&](Index j) {
        CellJoin& join =
            rules_.joins.emplace_back(CellJoin{tiles[0][i], tiles[1][j], *traces.ratio});
        for (Direction k = 0; k < seam.along.size(); ++k) {
          const auto& [low, high] = sides[0][k];
          auto [start, end] = sides[1][seam.along[k]];
          if (seam.is_reversed[k] != 0) {
            std::swap(start, end);
          }
          const Rational scale = low == high ? 1 : (end - start) / (high - low);
          const Rational from = low == high ? low : mesh_.axes[k][tiles_[join.tile][k].low];
          const int degree =
              std::max(degree_on(join.tile)[k], degree_on(join.other)[seam.along[k]]);
          join.legs.push_back({from, low == high ? 1 : degree + 1, seam.along[k],
                               start + (from - low) * scale, scale});
        }
      });
    }
  }

  const Mesh& mesh_;
  const Atlas& atlas_;
  const BoxIndex& tiles_ = mesh_.tiling.tiles();
  std::vector<PatchSplines> splines_ = splines_of(atlas_);
  std::vector<TileId> first_tile_{0};  ///< By patch.
  CellRules rules_;
};

}  // namespace

CellRules cell_rules(const Mesh& mesh) {
  if (const Atlas* atlas = atlas_of(mesh)) {
    return RuleWriter(mesh, *atlas).run();
  }
  CellRules rules{mesh.smoothness.as<LevelSmoothness>()};
  add_exceptions_at_gaps(mesh.tiling, 0, rules);
  return rules;
}

void add_rules(const CellRules& rules, Json& smoothness) {
  if (rules.exceptions.empty() && rules.joins.empty()) {
    return;
  }
  smoothness.set("exceptions", Json::array(rules.exceptions, [](const auto& own) {
                   return json_list(Json::number(own.first.first), Json::number(own.first.second),
                                    integers(own.second));
                 }));
  smoothness.set(
      "joins", Json::array(rules.joins, [](const CellJoin& join) {
        Json json = json_list(Json::number(join.tile),
                              join.other == kNone ? Json() : Json::number(join.other),
                              rational(join.factor));
        for (const auto& [from, orders, along, to, scale] : join.legs) {
          json.items.push_back(json_list(rational(from), Json::number(orders), Json::number(along),
                                         rational(to), rational(scale)));
        }
        return json;
      }));
}

}  // namespace splinecert
