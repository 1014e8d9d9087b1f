#include <algorithm>

#include "checker/boxes/boxes.hpp"
#include "checker/naming.hpp"

namespace splinecert {

namespace {

/// Nothing unless each function, unweighted, is one B-spline of which the domain cuts nothing
/// off.
std::optional<std::vector<BSplineId>> whole_bsplines(const System& system,
                                                     std::span<const FunctionId> functions) {
  const Tiling& domain = system.mesh().tiling;
  const bool holds_all = domain.bounds() == system.mesh().axes.bounds();
  std::vector<BSplineId> ids;
  for (const FunctionId function : functions) {
    if (!is_single(system, function)) {
      return std::nullopt;
    }
    ids.push_back(system.functions()[function].front().index);
    if ((!holds_all && !contains(domain.bounds(), system.bsplines().support(ids.back()))) ||
        (domain.gaps().size() > 0 &&
         domain.gaps().any_meets(system.bsplines().support(ids.back())))) {
      return std::nullopt;
    }
  }
  return ids;
}

}  // namespace

Vector BoxCoordinates::of(Terms terms) {
  jumps.add(terms, system().mesh().tiling);
  return jumps.take();
}

Vector BoxCoordinates::unity() {
  const Tiling& domain = system().mesh().tiling;
  for (const Box& box : domain.clip(domain.bounds())) {
    jumps.add_constant(1, box);
  }
  return jumps.take();
}

Pattern BoxCoordinates::pattern() {
  const std::vector<FunctionId> all = all_indices(system().functions().size());
  if (const std::optional<std::vector<BSplineId>> ids = whole_bsplines(system(), all)) {
    return jump_pattern(system().mesh().axes, bsplines, *ids);
  }
  Lists<Index> rows;
  for (const FunctionId function : all) {
    jumps.list_columns(system().functions()[function], system().mesh().tiling, rows);
  }
  return {std::move(rows), jumps.columns()};
}

std::optional<ModularMatrix> BoxCoordinates::image(std::span<const FunctionId> functions,
                                                   const PrimeField& field) {
  const std::optional<std::vector<BSplineId>> ids = whole_bsplines(system(), functions);
  return ids ? jump_image(system().mesh().axes, bsplines, *ids, field)
             : Coordinates::image(functions, field);
}

witness::WrongSum BoxCoordinates::locate(Terms terms, const Vector& defect,
                                         const Groundwork& /*known*/) {
  const Mesh& mesh = system().mesh();
  // Just above its first vertex the defect is a polynomial other than zero, so it cannot vanish
  // on a whole grid with more points a direction than its degree.
  Vertex first = jumps.vertex(defect.front().index);
  int degree = 0;
  for (const Entry<Rational>& jump : defect) {
    first = std::min(first, jumps.vertex(jump.index), std::ranges::lexicographical_compare);
    for (const Index code : jumps.powers(jump.index)) {
      degree = std::max(degree, TruncatedPower::decode(code).exponent);
    }
  }
  witness::WrongSum found{.cell = cell_above(mesh, first), .point = {}, .value = 1};
  for_each_index(Box(first.size(), {2, degree + 3}), [&](const MultiIndex& parts) {
    if (found.value == 1) {
      found.point.clear();
      for (Direction k = 0; k < first.size(); ++k) {
        const Rational& low = mesh.axes[k][first[k]];
        found.point.push_back(low + (mesh.axes[k][first[k] + 1] - low) / parts[k]);
      }
      found.value = bsplines.evaluate(terms, mesh.axes, found.point);
    }
  });
  return found;
}

}  // namespace splinecert
