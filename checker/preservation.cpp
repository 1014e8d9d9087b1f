#include "checker/preservation.hpp"

#include "checker/naming.hpp"
#include "exact/linear_algebra.hpp"

namespace splinecert {
namespace {

/// A function that disturbs the coefficient of a mother on this cell.
std::optional<FunctionId> disturber_on(Calculus& calculus, CellId cell, Primes primes) {
  const System& system = calculus.system();
  std::vector<Index> mothers;
  std::vector<FunctionId> functions;
  std::vector<Vector> rests;
  for (const FunctionId function : calculus.incidence()[cell]) {
    Vector rest(system.functions[function].begin(), system.functions[function].end());
    if (const auto [level, mother] = system.origins[function]; level == calculus.level_of(cell)) {
      mothers.push_back(mother);
      rest.push_back({mother, -1});
      if (rest == Vector{{mother, 1}, {mother, -1}}) {
        continue;
      }
    }
    functions.push_back(function);
    rests.push_back(std::move(rest));
  }
  if (functions.empty()) {
    return std::nullopt;
  }

  std::vector<Index> others = calculus.generators_on(cell);
  std::erase_if(others, [&](Index id) { return std::ranges::count(mothers, id) > 0; });
  Matrix matrix;
  for (const Index other : others) {
    matrix.append(calculus.on_cell(Vector{{other, 1}}, cell));
  }
  std::vector<FunctionId> tested;
  for (Index i = 0; i < count(functions); ++i) {
    const Vector& rest = rests[i];
    const bool is_an_other = rest.size() == 1 && std::ranges::count(others, rest.front().index) > 0;
    if (!is_an_other) {
      matrix.append(calculus.on_cell(rest, cell));
      tested.push_back(functions[i]);
    }
  }
  const std::optional<Index> row = row_outside_span(
      matrix.restricted_to(all_indices(matrix.rows.size())), count(others), primes);
  return row ? std::optional(tested[*row - count(others)]) : std::nullopt;
}

}  // namespace

Verdict preservation_of_coefficients(Calculus& calculus, Primes primes) {
  const std::string method = "each function's exact coefficients on each cell";
  for (CellId cell = 0; cell < calculus.incidence().size(); ++cell) {
    if (const std::optional<FunctionId> function = disturber_on(calculus, cell, primes)) {
      return Verdict::no(method, witness::NotPreserved{name_of(calculus.system(), *function),
                                                       calculus.real_cell(cell)});
    }
  }
  return Verdict::yes(method);
}

int admissibility_class(Calculus& calculus) {
  const auto level = [&](FunctionId function) { return calculus.system().origins[function].level; };
  int most = 0;
  for (CellId cell = 0; cell < calculus.incidence().size(); ++cell) {
    if (const std::span<const FunctionId> functions = calculus.incidence()[cell];
        !functions.empty()) {
      const auto [lowest, highest] = std::ranges::minmax(functions, {}, level);
      most = std::max(most, level(highest) - level(lowest) + 1);
    }
  }
  return most;
}

}  // namespace splinecert
