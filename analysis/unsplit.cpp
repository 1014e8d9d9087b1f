#include "analysis/unsplit.hpp"

#include <fmt/format.h>

#include "base/parallel.hpp"
#include "base/suggestion.hpp"
#include "checker/naming.hpp"
#include "constructions/lr/splitting.hpp"

namespace splinecert {

std::vector<Unsplit> unsplit_functions(const System& system) {
  if (!system.rounded_weights() || !has_space(system.mesh()) ||
      system.mesh().tiling.gaps().size() > 0) {
    return {};
  }
  const MeshRectangles& rectangles = system.mesh().smoothness.as<BoxMeshSmoothness>().rectangles;
  return concatenated(by_runs(system.functions().size(), 5000, [&](Run run) {
    std::vector<Unsplit> found;
    std::vector<KnotId> knots;
    for (FunctionId function = run.begin; function < run.end; ++function) {
      for (const Entry<Rational>& term : system.functions()[function]) {
        const Direction k = direction_to_split(system.bsplines(), term.index, rectangles, knots);
        if (k != kNone) {
          const KnotId missing =
              *std::ranges::mismatch(knots, system.bsplines().knots(term.index, k)).in1;
          found.push_back(
              {name_of(system, function), system.mesh().axes.value_of(section(
                                              system.bsplines().support(term.index), k, missing))});
        }
      }
    }
    return found;
  }));
}

std::string note_on(std::span<const Unsplit> unsplit) {
  constexpr Index kNamed = 12;
  std::vector<FunctionId> numbers;
  for (const Unsplit& one : unsplit.first(std::min(count(unsplit), kNamed))) {
    numbers.push_back(one.function.number);
  }
  return fmt::format(
      "A mesh line crosses the whole support of function{} {}{} and was never used to split {}; "
      "for function {} it is {}. That is a fault of the library that wrote the file. 'splinecert "
      "refine FILE --mark diagonal --steps 0 -o NEW.json' gives the LR B-splines of this mesh.",
      unsplit.size() == 1 ? "" : "s", fmt::join(numbers, ", "), and_more(count(unsplit) - kNamed),
      unsplit.size() == 1 ? "it" : "them", numbers.front(), readable_place(unsplit.front().line));
}

}  // namespace splinecert
