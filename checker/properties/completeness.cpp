// Functions that lie in the space span it exactly if their rank is its dimension.
#include "checker/properties/decide.hpp"
#include "checker/properties/missing_spline.hpp"

namespace splinecert {

Verdict containment_in_space(const Groundwork& known) {
  if (const std::optional<std::string>& theorem = known.theorems().in_space) {
    return Verdict::yes(*theorem);
  }
  if (const std::optional<Witness>& outside = known.violation()) {
    return Verdict::no("exact comparison of the function's polynomials on the cells", *outside);
  }
  return Verdict::yes("each has its knots on the mesh, or joins smoothly across the cells");
}

void prepare_completeness(const Groundwork& known) {
  if (!known.completeness_theorem()) {
    static_cast<void>(known.on_mesh()->dimension_bound());
    static_cast<void>(known.violation());
  }
}

Verdict completeness(const Groundwork& known) {
  const Index rank = known.independence().rank;
  const Index missing = known.dimension() - rank;
  if (const std::optional<std::string>& theorem = known.completeness_theorem()) {
    return Verdict::yes(*theorem);
  }
  if (const std::optional<Witness>& outside = known.violation()) {
    return Verdict::no("a function lies outside the space, so the span is another space", *outside);
  }
  if (missing == 0) {
    return Verdict::yes(
        "the functions lie in the space, and their rank is the dimension "
        "that the smoothness conditions leave");
  }
  return Verdict::no("the rank is below the dimension that the smoothness conditions leave",
                     missing_splines(known, 1, Preference::kAny).front());
}

}  // namespace splinecert
