#include "checker/in_space.hpp"

#include "checker/naming.hpp"
#include "dimension/membership.hpp"

namespace splinecert {

Verdict in_space(const System& system) {
  const Mesh& mesh = system.mesh;
  Membership membership(mesh, system.bsplines);
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    const std::optional<Violation> violation = membership.violation(system.functions[function]);
    if (!violation) {
      continue;
    }
    const std::string method = "exact comparison of the function's polynomials on the cells";
    if (const auto* rough = std::get_if<NotSmooth>(&*violation)) {
      return Verdict::no(
          method, witness::NotSmooth{name_of(system, function), mesh.axes.real(rough->contact),
                                     rough->derivative});
    }
    return Verdict::no(
        method, witness::NotPolynomial{name_of(system, function),
                                       real_cell(mesh, std::get<NotPolynomial>(*violation).cell)});
  }
  return Verdict::yes("knots on the mesh, or else polynomials that join across the cells");
}

}  // namespace splinecert
