#include "constructions/hierarchical/hierarchical_bsplines.hpp"

#include "constructions/hierarchical/decoupled_levels.hpp"
#include "constructions/hierarchical/hierarchy_conditions.hpp"

namespace splinecert {
namespace {

/// `terms_of` gives a generator in B-splines of `levels`, and `whole` the one that it is part of.
template <class TermsOf, class Whole>
void add_functions(GeneratingSystems& generators, Truncation truncation,
                   const BSplineLevels& levels, TermsOf terms_of, Whole whole, System& system) {
  const HierarchicalFunctions functions = hierarchical_functions(generators, truncation);
  Accumulator sum;  // Two levels can share a B-spline.
  for (FunctionId function = 0; function < functions.terms.size(); ++function) {
    const GeneratorId mother = whole(functions.mothers[function]);
    system.origins.push_back({levels.level_of(mother), levels.intern(mother, system.bsplines)});
    for (const auto& [generator, weight] : functions.terms[function]) {
      for (const auto& [bspline, share] : terms_of(generator)) {
        sum.add(levels.intern(bspline, system.bsplines), weight * share);
      }
    }
    system.functions.append(sum.take());
  }
}

void cite_theorems(Truncation truncation, System& system) {
  system.in_space_theorem = "theorem: each is made of splines that lie in their level's domain";
  if (truncation == Truncation::kOn) {
    system.preservation_theorem = kPreservationTheorem;
  }
}

}  // namespace

System hierarchical_bsplines(const Hierarchy& hierarchy, Truncation truncation) {
  System system{.noun = truncation == Truncation::kOn ? "THB-splines" : "HB-splines",
                .mesh = hierarchy.mesh(),
                .bsplines = BSplineTable(hierarchy.axes.directions())};
  BSplineLevels levels(hierarchy);
  add_functions(
      levels, truncation, levels, [](GeneratorId id) { return std::array{Entry<Rational>{id, 1}}; },
      std::identity(), system);
  cite_theorems(truncation, system);
  return system;
}

System decoupled_bsplines(const Hierarchy& hierarchy, Truncation truncation) {
  if (const std::optional<Counterexample> cut = cut_cell(hierarchy)) {
    throw UndefinedConstruction("decoupling needs (A1), but " + cut->text);
  }
  System system{.noun = truncation == Truncation::kOn ? "TDHB-splines" : "DHB-splines",
                .mesh = hierarchy.mesh(),
                .bsplines = BSplineTable(hierarchy.axes.directions())};
  BSplineLevels levels(hierarchy);
  DecoupledLevels parts(hierarchy, levels);
  add_functions(
      parts, truncation, levels, [&](GeneratorId id) { return VectorView(parts.terms(id)); },
      [&](GeneratorId id) { return parts.whole(id); }, system);
  // Children that may jump need not join up across a cell of the ring.
  if (hierarchy_conditions(hierarchy, [](const std::string& name) { return name == "A2"; })
          .front()
          .holds()) {
    cite_theorems(truncation, system);
  }
  return system;
}

}  // namespace splinecert
