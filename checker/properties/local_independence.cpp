// One small exact rank on each cell, the overloaded ones first.
#include "checker/naming.hpp"
#include "checker/properties/decide.hpp"
#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {
namespace {

/// A shortest relation that was found on the cell; empty if there is none.
Vector relation_on(const Groundwork& known, CellCoordinates& local, CellId cell) {
  const std::span<const FunctionId> functions = known.cells().incidence()[cell];
  if (local.plainly_independent(cell, functions)) {
    return {};
  }
  Matrix matrix;
  std::vector<FunctionId> living;
  for (const FunctionId function : functions) {
    if (const Vector part = local.of(unweighted(known.system(), function), cell); !part.empty()) {
      matrix.append(part);
      living.push_back(function);
    }
  }
  const std::vector<Vector> found =
      relations(matrix.restricted_to(all_indices(count(living))), known.primes());
  Vector shortest = found.empty() ? Vector() : std::ranges::min(found, {}, &Vector::size);
  for (Entry<Rational>& term : shortest) {
    term.index = living[term.index];
  }
  return shortest;
}

/// Cells with more functions than polynomials first: they fail, and the least crowded of them has
/// the shortest witness.
std::vector<CellId> visiting_order(const Cells& cells) {
  std::vector<Index> excess;
  for (CellId cell = 0; cell < cells.incidence().size(); ++cell) {
    const std::int64_t over = count(cells.incidence()[cell]) - cells.polynomials_on(cell);
    excess.push_back(static_cast<Index>(std::max<std::int64_t>(over, 0)));
  }
  std::vector<CellId> order = tuple_order(excess, 1);
  std::ranges::rotate(order, order.begin() + std::ranges::count(excess, 0));
  return order;
}

}  // namespace

Verdict local_independence(const Groundwork& known) {
  if (const std::optional<std::string>& theorem = known.theorems().local_independence) {
    return Verdict::yes(*theorem);
  }
  const std::unique_ptr<CellCoordinates> local = known.cells().coordinates();
  for (const CellId cell : visiting_order(known.cells())) {
    if (const Vector relation = relation_on(known, *local, cell); !relation.empty()) {
      return Verdict::no("a relation on one cell, confirmed over the rationals",
                         witness::LocalDependence{known.cells().outline(cell),
                                                  named_relation(known.system(), relation)});
    }
  }
  return Verdict::yes("full rank on each cell");
}

}  // namespace splinecert
