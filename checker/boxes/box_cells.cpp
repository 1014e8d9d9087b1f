#include <algorithm>
#include <map>

#include "checker/boxes/boxes.hpp"
#include "checker/boxes/mother_coefficients.hpp"
#include "checker/boxes/tensor_shortcut.hpp"
#include "checker/groundwork.hpp"
#include "exact/boxes/partition.hpp"

namespace splinecert {

namespace {

class BoxCellCoordinates final : public CellCoordinates {
 public:
  BoxCellCoordinates(const System& system, const Tiling& cells, const Incidence& incidence)
      : system_(system), cells_(cells), incidence_(incidence), bsplines_(system.bsplines()) {}

  Vector of(Terms terms, CellId cell) override {
    const std::span<const TileId> tiles = cells_.tiles_of(cell);
    for (const TileId tile : tiles) {
      local_.add(terms, cells_.tiles()[tile],
                 tiles.size() == 1 ? UpperSides::kOmit : UpperSides::kKeep);
    }
    return local_.take();
  }

  bool plainly_independent(CellId cell, std::span<const FunctionId> functions) override {
    return shortcut_.applies(lower_corner(cells_.tiles()[cells_.tiles_of(cell).front()]),
                             functions);
  }

  bool plainly_preserved(CellId cell) override {
    return (mothers_ ? *mothers_ : mothers_.emplace(system_, incidence_))
        .are_preserved_around(cell);
  }

  std::vector<Index> generators_on(CellId cell) override {
    const Box& tile = cells_.tiles()[cells_.tiles_of(cell).front()];
    const int level = kind_of(mesh_).level_of(mesh_, cell);
    std::vector<BSplineId> ids;
    if (system_.generators().size() == 0) {
      const TensorBasis& basis = mesh_.smoothness.as<LevelSmoothness>().basis(level);
      for_each_index(bsplines_meeting(basis, tile), [&](const MultiIndex& index) {
        ids.push_back(bsplines_.intern(basis, index));
      });
      return ids;
    }
    const std::span<const Index> listed = system_.generators()[level];
    const auto [supports, is_new] = generator_supports_.try_emplace(level);
    if (is_new) {
      std::vector<Box> boxes(listed.size());
      std::ranges::transform(listed, boxes.begin(),
                             [&](Index id) { return bsplines_.support(id); });
      supports->second = BoxIndex(std::move(boxes));
    }
    supports->second.for_each_meeting(tile, [&](Index i) { ids.push_back(listed[i]); });
    return ids;
  }

  std::vector<Monomial> polynomial(Terms terms, CellId cell, Index part) override {
    local_.add(terms, cells_.tiles()[cells_.tiles_of(cell)[part]], UpperSides::kOmit);
    std::vector<Monomial> monomials;
    for (auto& [column, value] : local_.take()) {
      MultiIndex exponents = local_.powers(column);
      std::ranges::for_each(exponents,
                            [](Index& code) { code = TruncatedPower::decode(code).exponent; });
      monomials.push_back({exponents, std::move(value)});
    }
    return monomials;
  }

 private:
  const System& system_;
  const Mesh& mesh_ = system_.mesh();
  const Tiling& cells_;
  const Incidence& incidence_;
  BSplineTable bsplines_;  ///< The system's, and the generators that are asked for.
  JumpCoordinates local_{mesh_.axes, bsplines_};
  TensorShortcut shortcut_{system_, local_};
  std::optional<MotherCoefficients> mothers_;
  std::map<int, BoxIndex> generator_supports_;  ///< By level.
};

class BoxCells final : public Cells {
 public:
  explicit BoxCells(const System& system) : system_(system) {
    if (!has_space(mesh_)) {
      const Box& bounds = mesh_.tiling.bounds();
      uncrossed_.emplace(bounds, partition(bounds, kind_.lines(system).boxes()).free);
    }
    incidence_ = incidence_on(system, tiling());
  }

  [[nodiscard]] const Incidence& incidence() const override { return incidence_; }

  [[nodiscard]] CellOutline outline(CellId cell) const override {
    return cell_above(mesh_, lower_corner(tiling().tiles()[tiling().tiles_of(cell).front()]));
  }

  [[nodiscard]] std::int64_t polynomials_on(CellId cell) const override {
    if (has_space(mesh_)) {
      return polynomial_dimension(kind_.degree_on(mesh_, cell));
    }
    return system_.bsplines().size() == 0 ? 0 : polynomial_dimension(system_.bsplines().degree(0));
  }

  [[nodiscard]] std::unique_ptr<CellCoordinates> coordinates() const override {
    return std::make_unique<BoxCellCoordinates>(system_, tiling(), incidence_);
  }

 private:
  [[nodiscard]] const Tiling& tiling() const { return uncrossed_ ? *uncrossed_ : mesh_.tiling; }

  const System& system_;
  const Mesh& mesh_ = system_.mesh();
  const MeshKind& kind_ = kind_of(mesh_);
  std::optional<Tiling> uncrossed_;  ///< Without a mesh, boxes that no knot line crosses.
  Incidence incidence_;
};

}  // namespace

std::unique_ptr<Cells> box_cells(const Groundwork& known) {
  return std::make_unique<BoxCells>(known.system());
}

}  // namespace splinecert
