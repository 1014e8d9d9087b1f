// An LR mesh is taken apart from the outside in: whatever runs right through a cell can be its next
// split.
#include "adaptive/refinement/lr_history.hpp"

#include "constructions/lr/lr_mesh.hpp"

namespace splinecert {
namespace {

/// Cuts a box wherever mesh-rectangles run right through it. The sections go to `cuts`.
std::vector<Box> parts_of(const Box& box, const MeshRectangles& rectangles, MeshRectangles& cuts) {
  std::vector<std::vector<KnotId>> grid;
  Box range;
  for (Direction k = 0; k < box.size(); ++k) {
    std::vector<KnotId>& knots = grid.emplace_back(1, box[k].low);
    rectangles.for_each_long_plane(box, k, [&](KnotId knot) {
      if (rectangles.least(section(box, k, knot)) > 0) {
        knots.push_back(knot);
        cuts.add({section(box, k, knot), 1});
      }
    });
    range.push_back({0, count(knots)});
    knots.push_back(box[k].high);
  }
  std::vector<Box> parts;
  for_each_index(range, [&](const MultiIndex& at) {
    Box& part = parts.emplace_back();
    for (Direction k = 0; k < box.size(); ++k) {
      part.push_back({grid[k][at[k]], grid[k][at[k] + 1]});
    }
  });
  return parts;
}

InputError no_lr_mesh(const std::string& reason) {
  return InputError({.cause = "this is no LR mesh: " + reason,
                     .remedy = "start from a mesh that splits have made of a tensor mesh"});
}

}  // namespace

LrDescription lr_history(const Mesh& mesh) {
  const Degree& degree = mesh.smoothness.as<BoxMeshSmoothness>().degree;
  const MeshRectangles& rectangles = mesh.smoothness.as<BoxMeshSmoothness>().rectangles;
  const Box& bounds = mesh.tiling.bounds();
  if (mesh.tiling.gaps().size() > 0) {
    throw no_lr_mesh("its domain is no box");
  }
  LrDescription lr{.degree = degree, .knots = {}};
  for (const SplineBasis& factor : basis_of_whole_lines(mesh)) {
    lr.knots.push_back(mesh.axes.value_of(count(lr.knots), factor.knots));
  }
  const MeshRectangles tensor = tensor_rectangles(starting_basis(lr, mesh.axes));
  const auto append = [&](const MeshRectangles& layer, int multiplicity) {
    for (const Box& box : layer.boxes()) {
      if (tensor.least(box) < multiplicity) {
        lr.splits.push_back({mesh.axes.value_of(box), multiplicity});
      }
    }
  };

  // Each round cuts all cells so far. A cut never stands in the way of another one.
  for (std::vector<Box> cells{bounds}; !cells.empty();) {
    watch_the_time();
    MeshRectangles cuts(bounds.size());
    std::vector<Box> smaller;
    for (const Box& cell : cells) {
      const std::vector<Box> parts = parts_of(cell, rectangles, cuts);
      if (parts.size() > 1) {
        smaller.insert(smaller.end(), parts.begin(), parts.end());
      } else if (mesh.tiling.tiles().meeting(cell).size() > 1) {
        throw no_lr_mesh("no line runs right through " + readable(mesh.axes.value_of(cell)));
      }
    }
    append(cuts, 1);
    cells = std::move(smaller);
  }

  // Multiplicities come last, when each face is there to take one as a whole.
  std::vector<MeshRectangles> raised(std::ranges::max(degree) + 2, MeshRectangles(bounds.size()));
  mesh.tiling.for_each_face([&](const Face& face) {
    if (const int multiplicity = rectangles.least(face.box); multiplicity > 1) {
      raised[multiplicity].add({face.box, 1});
    }
  });
  for (int multiplicity = 2; multiplicity < count(raised); ++multiplicity) {
    append(raised[multiplicity], multiplicity);
  }
  return lr;
}

}  // namespace splinecert
