// Each split cuts some cells in two (Dokken, Lyche, Pettersen 2013, Definition 2.12). The tree of
// those cuts finds the cells for the next one.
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

/// Only a face that the mesh-rectangle covers in part can have got a second multiplicity.
void require_constant_faces(const PlacedRectangle& split, const MeshRectangle& rectangle,
                            const Axes& axes, const CutTree& tree,
                            const MeshRectangles& rectangles) {
  const Direction k = normal_of(rectangle.box);
  const KnotId knot = rectangle.box[k].low;
  const bool on_boundary = !tree[0][k].surrounds(knot);
  for (const Index cell : tree.cells_touching(rectangle.box)) {
    const Box side = section(tree[cell], k, knot);
    if (!meets(side, rectangle.box) || contains(rectangle.box, side)) {
      continue;
    }
    for (const Index other : tree.cells_touching(side)) {
      const Box face = intersection(side, tree[other]);
      if ((other != cell || on_boundary) && codimension(face) == 1 &&
          rectangles.least(face) != rectangles.greatest(face)) {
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
  std::vector<KnotValues> values = description.knots;
  for (const PlacedRectangle& split : description.splits) {
    collect(split.at, values);
  }
  return Axes(std::move(values));
}

TensorBasis basis_of_whole_lines(const Mesh& mesh) {
  const auto& [degree, rectangles] = mesh.smoothness.as<BoxMeshSmoothness>();
  const Box& bounds = mesh.tiling.bounds();
  TensorBasis basis;
  for (Direction k = 0; k < bounds.size(); ++k) {
    SplineBasis& factor = basis.emplace_back(SplineBasis{degree[k], {}});
    for (KnotId knot = bounds[k].low; knot <= bounds[k].high; ++knot) {
      factor.knots.insert(factor.knots.end(), rectangles.least(section(bounds, k, knot)), knot);
    }
  }
  return basis;
}

MeshRectangles tensor_rectangles(const TensorBasis& basis) {
  Box domain;
  for (const SplineBasis& factor : basis) {
    domain.push_back({factor.knots.front(), factor.knots.back()});
  }
  MeshRectangles rectangles(count(basis));
  for (Direction k = 0; k < count(basis); ++k) {
    for (const KnotId knot : basis[k].knots) {
      rectangles.add({section(domain, k, knot), basis[k].multiplicity(knot)});
    }
  }
  return rectangles;
}

Mesh lr_mesh(const LrDescription& description, Axes axes) {
  std::vector<std::vector<KnotId>> grid;
  const TensorBasis start = starting_basis(description, axes);
  for (const SplineBasis& basis : start) {
    std::ranges::unique_copy(basis.knots, std::back_inserter(grid.emplace_back()));
  }
  CutTree tree(grid);
  const Box domain = tree[0];
  MeshRectangles rectangles = tensor_rectangles(start);
  for (const PlacedRectangle& split : description.splits) {
    const MeshRectangle rectangle = rectangle_of(split, axes, domain);
    const Direction k = normal_of(rectangle.box);
    for (const Index cell : tree.cells_touching(rectangle.box)) {
      if (meets(tree[cell], rectangle.box)) {
        if (!contains(rectangle.box, section(tree[cell], k, rectangle.box[k].low))) {
          throw stops_inside(split, axes, tree[cell]);
        }
        tree.cut(cell, k, rectangle.box[k].low);
      }
    }
    rectangles.add(rectangle);
    require_constant_faces(split, rectangle, axes, tree, rectangles);
  }

  std::vector<Box> cells;
  for (const Index cell : tree.cells_touching(domain)) {
    cells.push_back(tree[cell]);
  }
  return {std::move(axes), Tiling(domain, std::move(cells)),
          BoxMeshSmoothness{description.degree, std::move(rectangles)}};
}

}  // namespace splinecert
