#include "checker/properties/suspects.hpp"

#include <algorithm>

namespace splinecert {
namespace {

/// Clears the others, and returns how many are left.
Index keep_unanchored(const System& system, const Anchors& anchors, const BoxIndex& boxes,
                      std::vector<bool>& is_cleared) {
  const Box& bounds = system.mesh().tiling.bounds();
  std::vector<Box> supports;
  Index left = 0;
  const auto suspect = [&](FunctionId function) {
    is_cleared[function] = false;
    ++left;
    for (const Entry<Rational>& term :
         anchors.is_truncated ? Terms() : system.functions()[function]) {
      supports.push_back(system.bsplines().support(term.index));
    }
  };
  const auto suspect_where = [&](const auto& is_suspicious) {
    for (FunctionId function = 0; function < count(is_cleared); ++function) {
      if (is_cleared[function] &&
          std::ranges::any_of(system.functions()[function], [&](const Entry<Rational>& term) {
            return is_suspicious(intersection(system.bsplines().support(term.index), bounds));
          })) {
        suspect(function);
      }
    }
  };
  is_cleared.flip();
  std::ranges::for_each(anchors.loose, suspect);
  if (boxes.size() > 0) {
    suspect_where([&](const Box& support) { return boxes.any_meets(support); });
  }
  // An untruncated function adds to the coefficients of the finer ones within its support.
  while (!supports.empty()) {
    const BoxIndex around(std::exchange(supports, {}));
    suspect_where([&](const Box& support) {
      return around.any_touching(support,
                                 [&](Index other) { return contains(around[other], support); });
    });
  }
  return left;
}

}  // namespace

std::vector<bool> cleared_by_cells(const Groundwork& known, std::vector<bool> is_cleared,
                                   const BoxIndex& boxes) {
  is_cleared.resize(known.system().functions().size());
  const Cells* cells = nullptr;
  try {
    cells = &known.cells();
  } catch (const LimitError&) {
    return is_cleared;  // The elimination can do without.
  }
  const Tiling& tiling = known.system().mesh().tiling;
  const auto is_beside_boxes = [&](CellId cell) {
    return std::ranges::none_of(tiling.tiles_of(cell),
                                [&](TileId tile) { return boxes.any_meets(tiling.tiles()[tile]); });
  };
  const std::unique_ptr<CellCoordinates> local = cells->coordinates();
  // Neighbours share most of their functions, so at first a cell must clear half of its own.
  for (const bool takes_any : {false, true}) {
    for (CellId cell = 0; cell < cells->incidence().size(); ++cell) {
      const std::span<const FunctionId> living = cells->incidence()[cell];
      const auto open = std::ranges::count_if(living, [&](FunctionId f) { return !is_cleared[f]; });
      if (open > (takes_any ? 0 : count(living) / 2) && !cells->is_overloaded(cell) &&
          is_beside_boxes(cell) && local->plainly_independent(cell, living)) {
        std::ranges::for_each(living, [&](FunctionId f) { is_cleared[f] = true; });
      }
    }
  }
  return is_cleared;
}

std::vector<FunctionId> suspects(const Groundwork& known, const BoxIndex& boxes) {
  const Index functions = known.system().functions().size();
  std::vector<bool> is_cleared(functions);
  const std::optional<Anchors>& anchors = known.theorems().anchors;
  const Index left =
      anchors ? keep_unanchored(known.system(), *anchors, boxes, is_cleared) : functions;
  if (left > functions / 20) {
    is_cleared = cleared_by_cells(known, std::move(is_cleared), boxes);
  }
  std::vector<FunctionId> found = all_indices(functions);
  std::erase_if(found, [&](FunctionId function) { return is_cleared[function]; });
  return found;
}

Independence independence_of_suspects(const Groundwork& known) {
  const System& system = known.system();
  const std::vector<FunctionId> left = suspects(known);
  Independence found = independence_of(System(system.draft(left, system.mesh())), known.primes());
  for (Vector& relation : found.relations) {
    std::ranges::for_each(relation, [&](Entry<Rational>& term) { term.index = left[term.index]; });
  }
  found.rank = system.functions().size() - count(found.relations);
  found.method =
      "each function has a cell that fixes its coefficient, or is among some of full rank modulo a "
      "prime";
  return found;
}

}  // namespace splinecert
