// Write each cell's polynomial in the B-splines of its level. Two cells join with the smoothness of
// a basis exactly if, in that basis, their coefficients agree for the B-splines that reach across
// the contact. Within a level this identifies coefficients, and the classes are the unknowns.
// Across levels it gives equations: a fine coefficient is a combination of coarse ones.

#include "dimension/level_space.hpp"

#include "exact/tensor_product.hpp"

namespace splinecert {
namespace {

class LevelSpace final : public SplineSpace {
 public:
  explicit LevelSpace(const Mesh& mesh)
      : mesh_(mesh),
        smoothness_(std::get<LevelSmoothness>(mesh.smoothness)),
        bsplines_(mesh.axes.directions()) {
    const Tiling& tiling = mesh.tiling;
    first_slot_.push_back(0);
    for (CellId cell = 0; cell < tiling.cell_count(); ++cell) {
      const Box& tile = tiling.tiles()[tiling.tiles_of(cell).front()];
      MultiIndex& first = first_bspline_.emplace_back();
      for (Direction k = 0; k < tile.size(); ++k) {
        first.push_back(basis(cell)[k].span_above(tile[k].low) - basis(cell)[k].degree);
      }
      const std::int64_t end = first_slot_.back() + polynomial_dimension(degree_on(mesh, cell));
      limits::kEntries.enforce(end);
      first_slot_.push_back(static_cast<Index>(end));
    }

    DisjointSets equal(first_slot_.back());
    std::vector<std::pair<TileId, TileId>> fine_to_coarse;
    for (TileId tile = 0; tile < tiling.tiles().size(); ++tile) {
      const CellId cell = tiling.cell_of(tile);
      tiling.tiles().for_each_touching(tiling.tiles()[tile], [&](TileId other) {
        const CellId neighbour = tiling.cell_of(other);
        if (level(neighbour) < level(cell)) {
          fine_to_coarse.emplace_back(tile, other);
        } else if (level(neighbour) == level(cell) && neighbour < cell) {
          for_each_index(reaching_across(tile, other), [&](const MultiIndex& bspline) {
            equal.unite(slot(cell, bspline), slot(neighbour, bspline));
          });
        }
      });
    }
    unknown_ = equal.classes();
    describe_unknowns();

    Matrix equations{.columns = unknown_.size};
    for (const std::pair<TileId, TileId>& contact : fine_to_coarse) {
      const TileId fine = contact.first;
      const TileId coarse = contact.second;
      for_each_index(reaching_across(fine, coarse), [&](const MultiIndex& bspline) {
        add_equation(tiling.cell_of(fine), tiling.cell_of(coarse), bspline, equations);
      });
    }
    conditions_ = equations.transposed();
  }

  [[nodiscard]] const Matrix& conditions() const override { return conditions_; }
  [[nodiscard]] const BSplineTable& bsplines() const override { return bsplines_; }

  [[nodiscard]] Box place(Index unknown) const override {
    const std::vector<Box> boxes = tiles_under(unknown);
    return std::accumulate(boxes.begin(), boxes.end(), boxes.front(), hull);
  }

  [[nodiscard]] Vector jumps(Index unknown, JumpCoordinates& coordinates) const override {
    std::vector<Box> boxes = tiles_under(unknown);
    const Box around = std::accumulate(boxes.begin(), boxes.end(), boxes.front(), hull);
    const auto volume = [](const Box& box) {
      return std::accumulate(
          box.begin(), box.end(), Rational(1),
          [](const Rational& v, Interval side) { return v * (side.high - side.low); });
    };
    if (std::transform_reduce(boxes.begin(), boxes.end(), Rational(), std::plus<>(), volume) ==
        volume(around)) {
      boxes = {around};
    }
    const Vector term{{bspline_of_[unknown], 1}};
    for (const Box& box : boxes) {
      coordinates.add(term, box);
    }
    return coordinates.take();
  }

 private:
  [[nodiscard]] int level(CellId cell) const { return smoothness_.level_of[cell]; }
  [[nodiscard]] const TensorBasis& basis(CellId cell) const {
    return smoothness_.levels[level(cell)];
  }

  /// The B-splines of its level that live on a cell.
  [[nodiscard]] Box living_on(CellId cell) const {
    Box range;
    for (Direction k = 0; k < first_bspline_[cell].size(); ++k) {
      const Index first = first_bspline_[cell][k];
      range.push_back({first, first + basis(cell)[k].degree + 1});
    }
    return range;
  }

  /// The number of a B-spline's coefficient on a cell.
  [[nodiscard]] Index slot(CellId cell, const MultiIndex& bspline) const {
    const TensorBasis& own = basis(cell);
    Index offset = 0;
    for (Direction k = bspline.size() - 1; k >= 0; --k) {
      offset = (offset * (own[k].degree + 1)) + bspline[k] - first_bspline_[cell][k];
    }
    return first_slot_[cell] + offset;
  }

  /// The B-splines on `tile` that have its contact with `other` inside their support.
  [[nodiscard]] Box reaching_across(TileId tile, TileId other) const {
    const CellId cell = mesh_.tiling.cell_of(tile);
    const Box contact = intersection(mesh_.tiling.tiles()[tile], mesh_.tiling.tiles()[other]);
    Box range = living_on(cell);
    for (Direction k = 0; k < range.size(); ++k) {
      const auto stops_short = [&](Index i) {
        return contact[k].is_point() && !basis(cell)[k].support(i).surrounds(contact[k].low);
      };
      while (range[k].low < range[k].high && stops_short(range[k].low)) {
        ++range[k].low;
      }
      while (range[k].low < range[k].high && stops_short(range[k].high - 1)) {
        --range[k].high;
      }
    }
    return range;
  }

  void describe_unknowns() {
    const Index cells = mesh_.tiling.cell_count();
    for (CellId cell = 0; cell < cells; ++cell) {
      Index at = first_slot_[cell];
      for_each_index(living_on(cell), [&](const MultiIndex& bspline) {
        if (unknown_.of[at++] == count(bspline_of_)) {
          MultiIndex factors;
          for (Direction k = 0; k < bspline.size(); ++k) {
            factors.push_back(bsplines_.intern_factor(k, basis(cell)[k].local_knots(bspline[k])));
          }
          bspline_of_.push_back(bsplines_.intern(factors));
        }
      });
    }
    cells_of_ = Lists<CellId>::grouped(unknown_.size, [&](auto put) {
      for (CellId cell = 0; cell < cells; ++cell) {
        for (Index at = first_slot_[cell]; at < first_slot_[cell + 1]; ++at) {
          put(unknown_.of[at], cell);
        }
      }
    });
  }

  [[nodiscard]] std::vector<Box> tiles_under(Index unknown) const {
    std::vector<Box> boxes;
    for (const CellId cell : cells_of_[unknown]) {
      for (const TileId tile : mesh_.tiling.tiles_of(cell)) {
        boxes.push_back(mesh_.tiling.tiles()[tile]);
      }
    }
    return boxes;
  }

  [[nodiscard]] VectorView parents(Direction k, CellId fine, CellId coarse, Index child) {
    const SplineBasis& lower = basis(coarse)[k];
    const Index span = first_bspline_[coarse][k] + lower.degree;
    const Index id = known_parents_.intern(std::array{k, level(coarse), span, level(fine), child});
    if (id == count(parents_)) {
      parents_.push_back(
          refinement_coefficients(mesh_.axes, k, lower, span, basis(fine)[k], child));
    }
    return parents_[id];
  }

  void add_equation(CellId fine, CellId coarse, const MultiIndex& bspline, Matrix& equations) {
    PerDirection<VectorView> factors;
    Box range;
    for (Direction k = 0; k < bspline.size(); ++k) {
      factors.push_back(parents(k, fine, coarse, bspline[k]));
      range.push_back({0, count(factors[k])});
    }
    // The levels are nested, so a B-spline's coefficient in a parent is the same on every span.
    // The unknowns of an equation therefore tell whether it is new, and most are not.
    involved_.assign({unknown_.of[slot(fine, bspline)]});
    for_each_index(range, [&](MultiIndex parent) {
      for (Direction k = 0; k < parent.size(); ++k) {
        parent[k] = factors[k][parent[k]].index;
      }
      involved_.push_back(unknown_.of[slot(coarse, parent)]);
    });
    if (known_equations_.insert(involved_)) {
      equations.rows.push({involved_.front(), -1});
      for_each_product(factors, 1, [&](const MultiIndex& parent, Rational value) {
        equations.rows.push({unknown_.of[slot(coarse, parent)], std::move(value)});
      });
      equations.rows.close();
    }
  }

  const Mesh& mesh_;
  const LevelSmoothness& smoothness_;
  std::vector<MultiIndex> first_bspline_;  ///< By cell.
  std::vector<Index> first_slot_;          ///< By cell, and one more.
  Classes unknown_;                        ///< Of each slot.
  BSplineTable bsplines_;
  std::vector<BSplineId> bspline_of_;  ///< By unknown.
  Lists<CellId> cells_of_;             ///< By unknown.
  TupleTable known_parents_;
  std::vector<Vector> parents_;
  TupleTable known_equations_;
  std::vector<Index> involved_;
  Matrix conditions_;
};

}  // namespace

std::unique_ptr<SplineSpace> level_space(const Mesh& mesh) {
  return std::make_unique<LevelSpace>(mesh);
}

}  // namespace splinecert
