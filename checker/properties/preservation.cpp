// On each cell, one exact test of whether the functions lie in the span of the other generators
// (Zore, Jüttler 2014, Theorem 10, has the property).
#include <map>

#include "checker/naming.hpp"
#include "checker/properties/decide.hpp"
#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {
namespace {

/// The first of `candidates` that is no combination of the `generators` on this cell.
std::optional<Index> outside_span(CellCoordinates& local, CellId cell,
                                  std::span<const Index> generators,
                                  std::span<const Vector> candidates, Primes primes) {
  Matrix matrix;
  for (const Index generator : generators) {
    matrix.append(local.of(Vector{{generator, 1}}, cell));
  }
  std::vector<Index> tested;
  for (Index i = 0; i < count(candidates); ++i) {
    const Vector& terms = candidates[i];
    if (terms.size() != 1 || std::ranges::count(generators, terms.front().index) == 0) {
      matrix.append(local.of(terms, cell));
      tested.push_back(i);
    }
  }
  const std::optional<Index> row = row_outside_span(
      matrix.restricted_to(all_indices(matrix.rows.size())), count(generators), primes);
  return row ? std::optional(tested[*row - count(generators)]) : std::nullopt;
}

/// A function that disturbs the coefficient of a mother on this cell.
std::optional<FunctionId> disturber_on(const Groundwork& known, CellCoordinates& local,
                                       CellId cell) {
  const Primes primes = known.primes();
  const System& system = known.system();
  const int own_level = known.kind().level_of(system.mesh(), cell);
  std::map<Index, std::vector<FunctionId>> daughters;
  std::vector<FunctionId> functions;
  std::vector<Vector> rests;
  const auto terms_of = [&](FunctionId function) {
    return Vector(system.functions()[function].begin(), system.functions()[function].end());
  };
  for (const FunctionId function : known.cells().incidence()[cell]) {
    if (const auto [level, mother] = system.origins()[function]; level == own_level) {
      daughters[mother].push_back(function);
    } else {
      functions.push_back(function);
      rests.push_back(terms_of(function));
    }
  }
  const auto others = [&] {
    std::vector<Index> ids = local.generators_on(cell);
    std::erase_if(ids, [&](Index id) { return daughters.contains(id); });
    return ids;
  };
  for (const auto& [mother, own] : daughters) {
    std::vector<Vector> parts(own.size());
    std::ranges::transform(own, parts.begin(), terms_of);
    // Of several parts of one mother, only one may set her coefficient.
    const Index heir =
        own.size() == 1 ? 0 : outside_span(local, cell, others(), parts, primes).value_or(0);
    parts[heir].push_back({mother, -1});
    for (Index i = 0; i < count(own); ++i) {
      if (parts[i] != Vector{{mother, 1}, {mother, -1}}) {
        functions.push_back(own[i]);
        rests.push_back(std::move(parts[i]));
      }
    }
  }
  const std::optional<Index> found =
      rests.empty() ? std::nullopt : outside_span(local, cell, others(), rests, primes);
  return found ? std::optional(functions[*found]) : std::nullopt;
}

}  // namespace

Verdict preservation_of_coefficients(const Groundwork& known) {
  if (const std::optional<std::string>& theorem = known.theorems().preservation) {
    return Verdict::yes(*theorem);
  }
  const std::string method = "each function's exact coefficients on each cell";
  const std::unique_ptr<CellCoordinates> local = known.cells().coordinates();
  // The shortcut needs members of the space that are made of their levels' own B-splines.
  const bool has_shortcut = known.kind().shape->has_bsplines &&
                            known.system().generators().size() == 0 && !known.violation();
  for (CellId cell = 0; cell < known.cells().incidence().size(); ++cell) {
    if (has_shortcut && local->plainly_preserved(cell)) {
      continue;
    }
    if (const std::optional<FunctionId> function = disturber_on(known, *local, cell)) {
      return Verdict::no(method, witness::NotPreserved{name_of(known.system(), *function),
                                                       known.cells().outline(cell)});
    }
  }
  return Verdict::yes(method);
}

}  // namespace splinecert
