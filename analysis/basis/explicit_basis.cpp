#include "analysis/basis/explicit_basis.hpp"

#include <algorithm>

#include "checker/groundwork.hpp"
#include "checker/joined/patch_coordinates.hpp"
#include "checker/naming.hpp"
#include "exact/boxes/partition.hpp"

namespace splinecert {

ExplicitBasis::ExplicitBasis(System system)
    : system_(std::move(system)), notes_(system_.notes()), bsplines_(system_.bsplines()) {
  if (system_.gluing() != nullptr && !system_.gluing()->has_functions()) {
    throw InputError({.cause = "these patches do not conform, so they have no glued functions",
                      .remedy = "take the output of 'repair' for them, or one patch at a time"});
  }
  const Activity activity("finding the elements");
  weigh_functions();
  const Groundwork known(system_);
  if (const CrissCross* mesh = triangles()) {
    on_triangles_ = known.cells().incidence();
    cells_ = all_indices(count(mesh->triangles));
    std::vector<Box> around(cells_.size());
    std::ranges::transform(mesh->triangles, around.begin(),
                           [](const Triangle& own) { return box_around(own.corners); });
    boxes_ = BoxIndex(std::move(around));
  } else {
    find_boxes(has_space(system_.mesh()) && !known.violation());
    index_terms();
  }
  const Atlas* atlas = atlas_of(system_.mesh());
  rounded_knots_.resize(atlas != nullptr ? atlas->charts.size() : 1);
  for (PatchNumber patch = 0; patch < patches(); ++patch) {
    for (Direction k = 0; k < directions(); ++k) {
      for (const Rational& knot : mesh_of(patch).axes[k]) {
        rounded_knots_[patch].push(knot.nearest());
      }
      rounded_knots_[patch].close();
    }
  }
}

// Gluing has put the weights of the patches into the functions already.
void ExplicitBasis::weigh_functions() {
  const std::optional<RoundedWeights>& scaling = system_.rounded_weights();
  const std::optional<Nurbs>& nurbs = system_.nurbs();
  for (FunctionId function = 0; function < size(); ++function) {
    const Rational factor =
        (scaling ? scaling->stored[function] : 1) * (nurbs ? nurbs->weights[function] : 1);
    for (const auto& [id, weight] : factor.is_zero() ? Terms() : system_.functions()[function]) {
      rows_.push({id, weight * factor});
    }
    rows_.close();
  }
  Vector denominator = nurbs ? denominator_of(*nurbs, system_.functions(), scaling) : Vector();
  bool is_scaled = scaling.has_value();
  if (const Atlas* atlas = atlas_of(system_.mesh())) {
    for (const Chart& chart : atlas->charts) {
      FactorMap moved(chart.system.bsplines(), bsplines_, chart.knots);
      for (const auto& [id, weight] : chart.denominator) {
        denominator.push_back({moved.intern(id), weight});
      }
      is_scaled = is_scaled || chart.system.rounded_weights();
    }
  }
  rows_.append(denominator);
  if (is_scaled) {
    notes_.emplace_back(
        "The LR B-splines have the weights that the file stores, which are rounded. So their sum "
        "may miss 1 by that rounding.");
  }
  if (is_rational()) {
    notes_.emplace_back(
        "These are NURBS. The terms and the extraction are those of the numerators, so divide by "
        "the denominator.");
  }
}

void ExplicitBasis::find_boxes(bool is_in_space) {
  const Mesh& mesh = system_.mesh();
  const Tiling& tiling = mesh.tiling;
  if (is_in_space) {
    boxes_ = tiling.tiles();
    cells_.resize(boxes_.size());
    std::ranges::transform(all_indices(boxes_.size()), cells_.begin(),
                           [&](TileId tile) { return tiling.cell_of(tile); });
    return;
  }
  Degree& degree = common_degree_.emplace(directions(), 0);
  for (const Entry<Rational>& term : rows_.items()) {
    std::ranges::transform(degree, bsplines_.degree(term.index), degree.begin(),
                           [](int a, int b) { return std::max(a, b); });
  }
  limits::kCellDimension.enforce(polynomial_dimension(degree));
  const BoxIndex lines(knot_rectangles(bsplines_, rows_.items()).boxes());
  std::vector<Box> boxes;
  if (has_space(mesh)) {
    for (TileId tile = 0; tile < tiling.tiles().size(); ++tile) {
      std::vector<Box> near;
      lines.for_each_touching(tiling.tiles()[tile], [&](Index i) { near.push_back(lines[i]); });
      std::ranges::move(partition(tiling.tiles()[tile], near).free, std::back_inserter(boxes));
      limits::kCells.enforce(std::ssize(boxes));
      cells_.resize(boxes.size(), tiling.cell_of(tile));
    }
    notes_.emplace_back(
        "Not all functions lie in the mesh's space, so its cells were cut along their knots, and "
        "each element has their highest degree. 'check' names such a function.");
  } else {
    boxes = partition(tiling.bounds(), lines.boxes()).free;
    cells_ = all_indices(count(boxes));
  }
  boxes_ = BoxIndex(std::move(boxes));
}

void ExplicitBasis::index_terms() {
  users_ = Matrix{bsplines_.size(), rows_}.transposed().rows;
  std::vector<Box> supports;
  for (BSplineId id = 0; id < users_.size(); ++id) {
    if (!users_[id].empty()) {
      used_.push_back(id);
      supports.push_back(bsplines_.support(id));
    }
  }
  supports_ = BoxIndex(std::move(supports));
}

SplineSum ExplicitBasis::function(FunctionId number) const {
  if (triangles() != nullptr) {
    return spelt_out(system_, rows_[number]);
  }
  SplineSum sum;
  for (const auto& [id, weight] : rows_[number]) {
    sum.terms.push_back(
        in_its_patch(system_.mesh(), {bsplines_.value_of(id, system_.mesh().axes), weight}));
  }
  return sum;
}

Degree ExplicitBasis::degree_on(ElementId number) const {
  return common_degree_ ? *common_degree_
                        : kind_of(system_.mesh()).degree_on(system_.mesh(), cells_[number]);
}

Element ExplicitBasis::element(ElementId number) const {
  const Mesh& mesh = system_.mesh();
  Element element{.cell = cells_[number], .degree = degree_on(number)};
  if (const CrissCross* lattice = triangles()) {
    const Box& box = boxes_[number];
    const ParameterPoint low = lattice->value_of({box[0].low, box[1].low});
    const ParameterPoint high = lattice->value_of({box[0].high, box[1].high});
    element.box = {{low[0], high[0]}, {low[1], high[1]}};
    element.corners = shape_of(mesh).outline(mesh, number).corners;
  } else {
    element.box = mesh.axes.value_of(boxes_[number]);
    element.patch = patch_at(mesh, element.box);
    element.box = in_patch(mesh, element.patch, std::move(element.box));
  }
  return element;
}

const Mesh& ExplicitBasis::mesh_of(PatchNumber patch) const {
  const Atlas* atlas = atlas_of(system_.mesh());
  return atlas != nullptr ? atlas->charts[patch].mesh() : system_.mesh();
}

}  // namespace splinecert
