#include "checker/local_independence.hpp"

#include "checker/naming.hpp"
#include "exact/jump_coordinates.hpp"
#include "exact/linear_algebra.hpp"
#include "exact/partition.hpp"

namespace splinecert {
namespace {

class CellCheck {
 public:
  CellCheck(const System& system, Primes primes)
      : system_(system), primes_(primes), coordinates_(system.mesh.axes, system.bsplines) {}

  /// A shortest relation that was found on the cell; empty if there is none.
  Vector relation_on(const std::vector<Box>& tiles, std::span<const FunctionId> functions) {
    if (are_independent_products(lower_corner(tiles.front()), functions)) {
      return {};
    }
    Matrix matrix;
    std::vector<FunctionId> living;
    for (const FunctionId function : functions) {
      for (const Box& tile : tiles) {
        coordinates_.add(unweighted(system_, function), tile,
                         tiles.size() == 1 ? UpperSides::kOmit : UpperSides::kKeep);
      }
      if (const Vector jumps = coordinates_.take(); !jumps.empty()) {
        matrix.append(jumps);
        living.push_back(function);
      }
    }
    const std::vector<Vector> found =
        relations(matrix.restricted_to(all_indices(count(living))), primes_);
    Vector shortest = found.empty() ? Vector() : std::ranges::min(found, {}, &Vector::size);
    for (Entry<Rational>& term : shortest) {
      term.index = living[term.index];
    }
    return shortest;
  }

 private:
  /// Distinct products of factors that are independent in each direction are independent.
  bool are_independent_products(const Vertex& corner, std::span<const FunctionId> functions) {
    std::vector<BSplineId> ids;
    for (const FunctionId function : functions) {
      if (system_.functions[function].size() != 1) {
        return false;
      }
      ids.push_back(system_.functions[function].front().index);
    }
    std::ranges::sort(ids);
    if (std::ranges::adjacent_find(ids) != ids.end()) {
      return false;
    }
    for (Direction k = 0; k < corner.size(); ++k) {
      std::vector<FactorId> factors(ids.size());
      std::ranges::transform(ids, factors.begin(),
                             [&](BSplineId id) { return system_.bsplines.factors(id)[k]; });
      sort_unique(factors);
      if (!are_independent_factors(k, corner[k], factors)) {
        return false;
      }
    }
    return true;
  }

  bool are_independent_factors(Direction k, KnotId knot, const std::vector<FactorId>& factors) {
    std::vector<Index> key = factors;
    key.insert(key.end(), {k, knot});
    const Index id = known_.intern(key);
    if (id == count(independent_)) {
      Matrix matrix;
      for (const FactorId factor : factors) {
        matrix.append(coordinates_.taylor_form(k, factor, knot, true));
      }
      independent_.push_back(rank_lower_bound(matrix, primes_) == count(factors));
    }
    return independent_[id];
  }

  const System& system_;
  Primes primes_;
  JumpCoordinates coordinates_;
  TupleTable known_;
  std::vector<bool> independent_;
};

/// Cells with more functions than polynomials first: they fail, and the least crowded of them has
/// the shortest witness.
std::vector<CellId> visiting_order(const System& system, const Incidence& on_cells) {
  std::vector<std::int64_t> excess;
  for (CellId cell = 0; cell < on_cells.size(); ++cell) {
    std::int64_t room = 0;
    for (const FunctionId function : on_cells[cell].first(std::min(count(on_cells[cell]), 1))) {
      room = polynomial_dimension(system.bsplines.degree(system.functions[function].front().index));
    }
    const std::int64_t over = count(on_cells[cell]) - room;
    excess.push_back(over > 0 ? over : limits::kFunctions.most);
  }
  std::vector<CellId> order = all_indices(on_cells.size());
  std::ranges::stable_sort(order, {}, [&](CellId cell) { return excess[cell]; });
  return order;
}

Verdict check_cells(const System& system, const Tiling& tiling, const Incidence& on_cells,
                    Primes primes) {
  CellCheck check(system, primes);
  for (const CellId cell : visiting_order(system, on_cells)) {
    const std::vector<Box> tiles = tiling.boxes_of(cell);
    if (const Vector relation = check.relation_on(tiles, on_cells[cell]); !relation.empty()) {
      return Verdict::no(
          "a relation on one cell, confirmed over the rationals",
          witness::LocalDependence{cell_above(system.mesh, lower_corner(tiles.front())),
                                   named_relation(system, relation)});
    }
  }
  return Verdict::yes("full rank on each cell");
}

}  // namespace

Verdict local_independence(const System& system, const Incidence& on_cells, Primes primes) {
  return check_cells(system, system.mesh.tiling, on_cells, primes);
}

Verdict local_independence_on_grid(const System& system, Primes primes) {
  const Box& bounds = system.mesh.tiling.bounds();
  const Walls walls = knot_walls(system.bsplines, system.functions.items());
  const Tiling pieces(bounds, partition(bounds, walls.boxes()).free);
  return check_cells(system, pieces, incidence(system, pieces), primes);
}

}  // namespace splinecert
