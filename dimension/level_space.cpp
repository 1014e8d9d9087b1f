// Write each cell's polynomial in the B-splines of its level. Two cells join with the smoothness of
// a basis exactly if, in that basis, their coefficients agree for the B-splines that reach across
// the contact. Within a basis this identifies coefficients, and the classes are the unknowns.
// Across bases it gives equations, which `SharedFunctionals` lists.

#include "dimension/level_space.hpp"

#include "base/once.hpp"
#include "dimension/shared_functionals.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

class LevelSpace final : public SpaceOnBoxes {
 public:
  LevelSpace(const Mesh& mesh, Coupling coupling)
      : mesh_(mesh),
        smoothness_(mesh.smoothness.as<LevelSmoothness>()),
        bsplines_(mesh.axes.directions()),
        functionals_(mesh, smoothness_) {
    const Tiling& tiling = mesh.tiling;
    first_slot_.push_back(0);
    for (CellId cell = 0; cell < tiling.cell_count(); ++cell) {
      const Box range =
          bsplines_meeting(basis(cell), tiling.tiles()[tiling.tiles_of(cell).front()]);
      first_bspline_.push_back(lower_corner(range));
      limits::kEntries.enforce(first_slot_.back() + index_count(range));
      first_slot_.push_back(first_slot_.back() + static_cast<Index>(index_count(range)));
    }

    DisjointSets equal(first_slot_.back());
    std::vector<std::pair<TileId, TileId>> unlike;
    for (TileId tile = 0; tile < tiling.tiles().size(); ++tile) {
      join_to_lower(tile, equal, unlike);
    }
    if (coupling == Coupling::kWithinLevels) {
      couple(equal);
    }
    unknown_ = equal.classes();
    describe_unknowns();

    Matrix equations{.columns = unknown_.size};
    for (const auto& [higher, lower] : unlike) {
      add_equations(higher, lower, equations);
    }
    constraints_ = equations.transposed();
  }

  [[nodiscard]] const Matrix& constraints() const override { return constraints_; }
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
    return smoothness_.basis(level(cell));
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

  /// Identifies coefficients with those of earlier neighbours in the same basis, and lists the
  /// other earlier neighbours.
  void join_to_lower(TileId tile, DisjointSets& equal,
                     std::vector<std::pair<TileId, TileId>>& unlike) {
    const Tiling& tiling = mesh_.tiling;
    const CellId cell = tiling.cell_of(tile);
    alike_.clear();
    foreign_.clear();
    tiling.tiles().for_each_touching(tiling.tiles()[tile], [&](TileId other) {
      if (tiling.gaps().size() > 0 && !tiling.are_joined(tile, other)) {
        return;
      }
      const CellId neighbour = tiling.cell_of(other);
      const bool is_earlier = std::pair(level(neighbour), neighbour) < std::pair(level(cell), cell);
      if (&basis(neighbour) != &basis(cell)) {
        foreign_.push_back(other);
        if (is_earlier) {
          unlike.emplace_back(tile, other);
        }
      } else if (is_earlier) {
        alike_.push_back(other);
      }
    });
    for (const TileId other : alike_) {
      const Box contact = intersection(tiling.tiles()[tile], tiling.tiles()[other]);
      const auto is_at_contact = [&](TileId third) {
        return touches(tiling.tiles()[third], contact);
      };
      // Where one basis surrounds an edge or a corner, the faces around it do all that it would.
      if (codimension(contact) == 1 || std::ranges::any_of(foreign_, is_at_contact) ||
          tiling.gaps().any_touching(contact, [](Index) { return true; })) {
        for_each_index(bsplines_meeting(basis(cell), contact), [&](const MultiIndex& bspline) {
          equal.unite(slot(cell, bspline), slot(tiling.cell_of(other), bspline));
        });
      }
    }
  }

  void couple(DisjointSets& equal) const {
    TupleTable known;
    std::vector<Index> first_slots;
    for (CellId cell = 0; cell < mesh_.tiling.cell_count(); ++cell) {
      for_each_index(living_on(cell), [&](const MultiIndex& bspline) {
        std::vector<Index> key(bspline.begin(), bspline.end());
        key.push_back(level(cell));
        const Index id = known.intern(key);
        first_slots.resize(known.size(), slot(cell, bspline));
        equal.unite(first_slots[id], slot(cell, bspline));
      });
    }
  }

  void describe_unknowns() {
    const Index cells = mesh_.tiling.cell_count();
    for (CellId cell = 0; cell < cells; ++cell) {
      Index at = first_slot_[cell];
      for_each_index(living_on(cell), [&](const MultiIndex& bspline) {
        if (unknown_.of[at++] == count(bspline_of_)) {
          bspline_of_.push_back(bsplines_.intern(basis(cell), bspline));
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

  void add_equations(TileId higher, TileId lower, Matrix& equations) {
    const std::array cells{mesh_.tiling.cell_of(higher), mesh_.tiling.cell_of(lower)};
    const PerDirection<std::span<const Functional>> functionals =
        functionals_.between(higher, lower);
    Box choices;
    for (const std::span<const Functional> list : functionals) {
      choices.push_back({0, count(list)});
    }
    for_each_index(choices, [&](const MultiIndex& choice) {
      // The same equation comes from many contacts; its functionals and unknowns tell if it is new.
      std::array<PerDirection<VectorView>, 2> factors;
      key_.clear();
      for (Direction k = 0; k < choice.size(); ++k) {
        const Functional& functional = functionals[k][choice[k]];
        key_.push_back(functional.tag);
        factors[0].push_back(functional.on_higher);
        factors[1].push_back(functional.on_lower);
      }
      for (const int side : {0, 1}) {
        for_each_product_index(factors.at(side), [&](const MultiIndex& bspline) {
          key_.push_back(unknown_.of[slot(cells.at(side), bspline)]);
        });
      }
      if (!known_equations_.insert(key_)) {
        return;
      }
      for (const int side : {0, 1}) {
        for_each_product(
            factors.at(side), side == 0 ? -1 : 1, [&](const MultiIndex& bspline, Rational value) {
              equations.rows.push({unknown_.of[slot(cells.at(side), bspline)], std::move(value)});
            });
      }
      equations.rows.close();
    });
  }

  const Mesh& mesh_;
  const LevelSmoothness& smoothness_;
  std::vector<MultiIndex> first_bspline_;  ///< By cell.
  std::vector<Index> first_slot_;          ///< By cell, and one more.
  Classes unknown_;                        ///< Of each slot.
  BSplineTable bsplines_;
  std::vector<BSplineId> bspline_of_;  ///< By unknown.
  Lists<CellId> cells_of_;             ///< By unknown.
  SharedFunctionals functionals_;
  TupleTable known_equations_;
  std::vector<Index> key_;
  std::vector<TileId> alike_;  ///< Room for `join_to_lower`.
  std::vector<TileId> foreign_;
  Matrix constraints_;
};

/// The dimension needs no cell, so the equations between cells are set up only if they are asked
/// for.
class HierarchySpace final : public SpaceOnBoxes {
 public:
  HierarchySpace(const Mesh& mesh, Coupling coupling)
      : mesh_(mesh), coupling_(coupling), surplus_(surplus_of(mesh, coupling)) {}

  [[nodiscard]] const Surplus* surplus() const override { return &surplus_; }

  [[nodiscard]] std::optional<CoreConstraints> core() const override {
    return CoreConstraints{.unknowns = surplus_.hb_splines + count(surplus_.extras),
                           .rows = surplus_.defects.transposed()};
  }

  [[nodiscard]] const Matrix& constraints() const override { return by_cells().constraints(); }
  [[nodiscard]] const BSplineTable& bsplines() const override { return by_cells().bsplines(); }
  [[nodiscard]] Box place(Index unknown) const override { return by_cells().place(unknown); }
  [[nodiscard]] Vector jumps(Index unknown, JumpCoordinates& coordinates) const override {
    return by_cells().jumps(unknown, coordinates);
  }

 private:
  [[nodiscard]] const LevelSpace& by_cells() const {
    return *by_cells_.get([&] { return std::make_unique<LevelSpace>(mesh_, coupling_); });
  }

  const Mesh& mesh_;
  Coupling coupling_;
  Surplus surplus_;
  Once<std::unique_ptr<LevelSpace>> by_cells_;
};

}  // namespace

std::unique_ptr<SpaceOnBoxes> level_space(const Mesh& mesh, Coupling coupling) {
  if (mesh.smoothness.as<LevelSmoothness>().rings) {
    return std::make_unique<HierarchySpace>(mesh, coupling);
  }
  return std::make_unique<LevelSpace>(mesh, coupling);
}

}  // namespace splinecert
