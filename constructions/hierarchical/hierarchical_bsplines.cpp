#include "constructions/hierarchical/hierarchical_bsplines.hpp"

#include "constructions/hierarchical/bspline_levels.hpp"
#include "constructions/hierarchical/hierarchical_mesh.hpp"

namespace splinecert {

System hierarchical_bsplines(const Hierarchy& hierarchy, Truncation truncation) {
  System system{
      .construction = {},
      .noun = truncation == Truncation::kOn ? "THB-splines" : "HB-splines",
      .mesh = hierarchical_mesh(hierarchy),
      .bsplines = BSplineTable(hierarchy.axes.directions()),
      .in_space_theorem = "theorem: each is made of B-splines that lie in their level's domain"};
  BSplineLevels levels(hierarchy);
  const HierarchicalFunctions functions = hierarchical_functions(levels, truncation);

  Accumulator sum;  // Two levels can share a B-spline.
  for (FunctionId function = 0; function < functions.terms.size(); ++function) {
    const GeneratorId mother = functions.mothers[function];
    system.origins.push_back({levels.level_of(mother), levels.intern(mother, system.bsplines)});
    for (const auto& [generator, weight] : functions.terms[function]) {
      sum.add(levels.intern(generator, system.bsplines), weight);
    }
    system.functions.append(sum.take());
  }
  return system;
}

}  // namespace splinecert
