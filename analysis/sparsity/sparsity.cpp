#include "analysis/sparsity/sparsity.hpp"

#include "analysis/analysis.hpp"
#include "analysis/sparsity/conditioning.hpp"
#include "checker/properties/independence.hpp"
#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {
namespace {

std::int64_t pairs_sharing_a_cell(const Incidence& on_cells, Index functions) {
  const Lists<CellId> cells_under = inverted(on_cells, functions);
  std::vector<FunctionId> last_partner(functions, kNone);
  std::int64_t pairs = 0;
  for (FunctionId function = 0; function < functions; ++function) {
    for (const CellId cell : cells_under[function]) {
      for (const FunctionId other : on_cells[cell]) {
        pairs += std::exchange(last_partner[other], function) != function ? 1 : 0;
      }
    }
  }
  return pairs;
}

bool spans_constants(const Analysis& analysis) {
  if (analysis.verdict(Property::kPartitionOfUnity).holds() == true) {
    return true;
  }
  const Index functions = analysis.system().functions().size();
  const std::unique_ptr<Coordinates> coordinates = coordinates_of(analysis.system());
  Matrix matrix = coordinates->matrix(all_indices(functions));
  matrix.append(coordinates->unity());
  return !row_outside_span(matrix, functions);
}

/// It depends on the mesh alone, so that the columns of a table agree.
bool is_quick_to_assemble(const Cells& cells) {
  constexpr std::int64_t kMostEntries = 1'000'000;
  std::int64_t entries = 0;
  for (CellId cell = 0; cell < cells.incidence().size() && entries <= kMostEntries; ++cell) {
    entries += saturating_product(cells.polynomials_on(cell), cells.polynomials_on(cell));
  }
  return entries <= kMostEntries;
}

}  // namespace

Sparsity sparsity_of(const Analysis& analysis, Conditioning conditioning,
                     std::vector<std::string>& notes) {
  const Index functions = analysis.system().functions().size();
  const Incidence& on_cells = analysis.cells().incidence();
  Sparsity sparsity{.mean_on_a_cell = Rational(count(on_cells.items())) / on_cells.size(),
                    .mass_nonzeros = pairs_sharing_a_cell(on_cells, functions)};
  for (CellId cell = 0; cell < on_cells.size(); ++cell) {
    sparsity.most_on_a_cell = std::max(sparsity.most_on_a_cell, count(on_cells[cell]));
  }
  const Independence* found = analysis.known_independence();
  if (analysis.verdict(Property::kInSpace).holds() != true || found == nullptr ||
      found->rank == 0) {
    return sparsity;
  }
  if (conditioning == Conditioning::kIfQuick && !is_quick_to_assemble(analysis.cells())) {
    notes.emplace_back(
        "The condition numbers are left out, since on this mesh they take longer than all the "
        "rest. Ask for them with --condition-numbers.");
    return sparsity;
  }
  const Activity activity("condition numbers");
  const ConditionNumbers numbers = condition_numbers(
      analysis, redundant_functions(found->relations, functions), spans_constants(analysis));
  sparsity.mass_condition = numbers.mass;
  sparsity.stiffness_condition = numbers.stiffness;
  return sparsity;
}

}  // namespace splinecert
