// The constant 1 is written in tensor-product B-splines, and knots are inserted until no
// mesh-rectangle crosses a B-spline that lacks it (Dokken, Lyche, Pettersen 2013, Section 3.2).
#include "constructions/lr/lr_bsplines.hpp"

#include "base/parallel.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "constructions/lr/refiner.hpp"

namespace splinecert {
namespace {

/// Whether the B-splines of the basis add up to 1 on all of the box.
bool is_open_on(const TensorBasis& basis, const Box& box) {
  return std::ranges::equal(basis, box, [](const SplineBasis& factor, Interval side) {
    return std::min(factor.multiplicity(side.low), factor.multiplicity(side.high)) > factor.degree;
  });
}

SystemDraft split_system(const TensorBasis& start, const Axes& axes,
                         const MeshRectangles& rectangles) {
  SystemDraft system{.mesh = {}, .bsplines = BSplineTable(count(start))};
  Vector terms = split_sum(start, axes, rectangles, system.bsplines);
  std::vector<Index> starts = all_indices(count(terms) + 1);
  system.functions = {std::move(starts), std::move(terms)};
  if (is_open_on(start, axes.bounds())) {
    system.theorems.unity = "theorem: Dokken, Lyche, Pettersen 2013, Lemma 7.1";
  }
  return system;
}

constexpr const char* kKnotsOnLines =
    "theorem: each knot comes from a mesh line across the whole support";

}  // namespace

SystemDraft lr_bsplines(const LrDescription& description) {
  const Axes axes = lr_axes(description);
  Mesh mesh;
  SystemDraft system;
  // Splitting need not wait to hear that the mesh-rectangles form a mesh.
  const auto split = [&] {
    const TensorBasis start = starting_basis(description, axes);
    MeshRectangles rectangles = tensor_rectangles(start);
    for (const PlacedRectangle& rectangle : description.splits) {
      rectangles.add({axes.find(rectangle.at), rectangle.multiplicity});
    }
    system = split_system(start, axes, rectangles);
  };
  in_parallel({[&] { mesh = lr_mesh(description, axes); }, split});
  system.mesh = std::move(mesh);
  system.theorems.in_space = kKnotsOnLines;
  if (description.splits.empty()) {
    constexpr const char* kTensorProduct = "theorem: they are a tensor product of B-splines";
    system.theorems.independence = system.theorems.local_independence = kTensorProduct;
    system.theorems.completeness = [] { return kTensorProduct; };
  }
  return system;
}

SystemDraft lr_bsplines(Mesh mesh, const TensorBasis& start, const MeshRectangles& rectangles) {
  SystemDraft system = split_system(start, mesh.axes, rectangles);
  system.mesh = std::move(mesh);
  return system;
}

std::optional<SystemDraft> lr_bsplines_on(const Mesh& mesh) {
  const TensorBasis start = basis_of_whole_lines(mesh);
  if (mesh.tiling.gaps().size() > 0 || !is_open_on(start, mesh.tiling.bounds())) {
    return std::nullopt;
  }
  SystemDraft system = lr_bsplines(mesh, start, mesh.smoothness.as<BoxMeshSmoothness>().rectangles);
  system.theorems.in_space = kKnotsOnLines;
  return system;
}

std::optional<std::vector<Rational>> lr_weights(const System& system) {
  if (!has_space(system.mesh())) {
    return std::nullopt;
  }
  const auto& smoothness = system.mesh().smoothness.as<BoxMeshSmoothness>();
  const Box& bounds = system.mesh().tiling.bounds();
  const TensorBasis start = basis_of_whole_lines(system.mesh());
  std::int64_t size = 1;
  for (const SplineBasis& factor : start) {
    size = saturating_product(size, factor.size());
  }
  if (!is_open_on(start, bounds) || size > system.functions().size()) {
    return std::nullopt;
  }
  BSplineTable bsplines = system.bsplines();
  Vector sum = split_sum(start, system.mesh().axes, smoothness.rectangles, bsplines);
  std::vector<FunctionId> function_of(bsplines.size(), kNone);
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    if (system.functions()[function].empty()) {
      return std::nullopt;
    }
    function_of[system.functions()[function].front().index] = function;
  }
  std::vector<Rational> weights(system.functions().size());
  for (auto& [id, weight] : sum) {
    if (function_of[id] == kNone) {
      return std::nullopt;
    }
    weights[function_of[id]] = std::move(weight);
  }
  return weights;
}

bool are_lr_bsplines(const System& system, const System& built) {
  const Axes& axes = system.mesh().axes;
  std::vector<std::vector<KnotId>> knots;
  for (Direction k = 0; k < built.mesh().axes.directions(); ++k) {
    const std::span<const Rational> own = built.mesh().axes[k];
    knots.push_back(axes.find(k, KnotValues(own.begin(), own.end())));
  }
  BSplineTable table = system.bsplines();
  FactorMap same(built.bsplines(), table, std::move(knots));
  std::vector<BSplineId> theirs;
  for (const Entry<Rational>& term : built.functions().items()) {
    theirs.push_back(same.intern(term.index));
  }
  std::vector<BSplineId> own;
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    const Terms terms = system.functions()[function];
    own.push_back(terms.size() == 1 ? terms.front().index : kNone);
  }
  std::ranges::sort(own);
  std::ranges::sort(theirs);
  return own == theirs;
}

}  // namespace splinecert
