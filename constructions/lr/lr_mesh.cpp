#include "constructions/lr/lr_mesh.hpp"

#include "constructions/box_mesh.hpp"

namespace splinecert {
namespace {

/// The cells as the leaves of the tree of all cuts so far.
class CutTree {
 public:
  /// Starts from the grid of these distinct knots.
  explicit CutTree(const std::vector<std::vector<KnotId>>& grid) {
    Box range;
    Box domain;
    for (const std::vector<KnotId>& knots : grid) {
      range.push_back({0, count(knots) - 1});
      domain.push_back({knots.front(), knots.back()});
    }
    limits::kCells.enforce(index_count(range));
    nodes_.push_back({domain});
    halve(0, range, grid);
  }

  [[nodiscard]] const Box& operator[](Index node) const { return nodes_[node].box; }

  [[nodiscard]] std::vector<Index> cells_touching(const Box& box) const {
    std::vector<Index> cells;
    for (std::vector<Index> pending{0}; !pending.empty();) {
      const Index node = pending.back();
      pending.pop_back();
      if (!touches(nodes_[node].box, box)) {
        continue;
      }
      if (const Index lower = nodes_[node].lower_half; lower == kNone) {
        cells.push_back(node);
      } else {
        pending.insert(pending.end(), {lower + 1, lower});
      }
    }
    return cells;
  }

  void cut(Index cell, Direction k, KnotId knot) {
    limits::kCells.enforce(count(nodes_) / 2);
    Box lower = nodes_[cell].box;
    Box upper = lower;
    lower[k].high = upper[k].low = knot;
    nodes_[cell].lower_half = count(nodes_);
    nodes_.insert(nodes_.end(), {{lower}, {upper}});
  }

 private:
  struct Node {
    Box box;
    Index lower_half = kNone;  ///< The upper half follows it.
  };

  void halve(Index node, Box range, const std::vector<std::vector<KnotId>>& grid) {
    const auto spans = [](Interval side) { return side.high - side.low; };
    const auto k =
        static_cast<Direction>(std::ranges::max_element(range, {}, spans) - range.begin());
    if (spans(range[k]) > 1) {
      Box upper = range;
      range[k].high = upper[k].low = std::midpoint(range[k].low, range[k].high);
      cut(node, k, grid[k][range[k].high]);
      const Index lower_half = nodes_[node].lower_half;
      halve(lower_half, range, grid);
      halve(lower_half + 1, upper, grid);
    }
  }

  std::vector<Node> nodes_;
};

/// Only a face that the wall covers in part can have got a second multiplicity.
void require_constant_faces(const MeshRectangle& split, const Wall& wall, const Axes& axes,
                            const CutTree& tree, const Walls& walls) {
  const Direction k = normal_of(wall.box);
  const KnotId knot = wall.box[k].low;
  const bool on_boundary = !tree[0][k].surrounds(knot);
  for (const Index cell : tree.cells_touching(wall.box)) {
    const Box side = section(tree[cell], k, knot);
    if (!meets(side, wall.box) || contains(wall.box, side)) {
      continue;
    }
    for (const Index other : tree.cells_touching(side)) {
      const Box face = intersection(side, tree[other]);
      if ((other != cell || on_boundary) && codimension(face) == 1 &&
          walls.least(face) != walls.greatest(face)) {
        throw varies_on(split, axes, face);
      }
    }
  }
}

}  // namespace

TensorBasis starting_basis(const LrDescription& description, const Axes& axes) {
  TensorBasis start;
  for (Direction k = 0; k < axes.directions(); ++k) {
    start.push_back({description.degree[k], axes.find(k, description.knots[k])});
  }
  return start;
}

Axes lr_axes(const LrDescription& description) {
  std::vector<RealKnots> values = description.knots;
  for (const MeshRectangle& split : description.splits) {
    collect(split.at, values);
  }
  return Axes(std::move(values));
}

Walls tensor_walls(const TensorBasis& basis) {
  Box domain;
  for (const SplineBasis& factor : basis) {
    domain.push_back({factor.knots.front(), factor.knots.back()});
  }
  Walls walls(count(basis));
  for (Direction k = 0; k < count(basis); ++k) {
    for (const KnotId knot : basis[k].knots) {
      walls.add({section(domain, k, knot), basis[k].multiplicity(knot)});
    }
  }
  return walls;
}

Mesh lr_mesh(const LrDescription& description, Axes axes) {
  std::vector<std::vector<KnotId>> grid;
  const TensorBasis start = starting_basis(description, axes);
  for (const SplineBasis& basis : start) {
    std::ranges::unique_copy(basis.knots, std::back_inserter(grid.emplace_back()));
  }
  CutTree tree(grid);
  const Box domain = tree[0];
  Walls walls = tensor_walls(start);
  for (const MeshRectangle& split : description.splits) {
    const Wall wall = wall_of(split, axes, domain);
    const Direction k = normal_of(wall.box);
    for (const Index cell : tree.cells_touching(wall.box)) {
      if (meets(tree[cell], wall.box)) {
        if (!contains(wall.box, section(tree[cell], k, wall.box[k].low))) {
          throw stops_inside(split, axes, tree[cell]);
        }
        tree.cut(cell, k, wall.box[k].low);
      }
    }
    walls.add(wall);
    require_constant_faces(split, wall, axes, tree, walls);
  }

  std::vector<Box> cells;
  for (const Index cell : tree.cells_touching(domain)) {
    cells.push_back(tree[cell]);
  }
  return {std::move(axes), Tiling(domain, std::move(cells)),
          WallSmoothness{description.degree, std::move(walls)}};
}

}  // namespace splinecert
