#include "checker/calculus.hpp"

#include "checker/boxes/box_calculus.hpp"
#include "checker/triangles/triangle_calculus.hpp"

namespace splinecert {

void Calculus::list_columns(Terms terms, Lists<Index>& pattern) {
  for (const Entry<Rational>& entry : coordinates(terms)) {
    pattern.push(entry.index);
  }
  pattern.close();
}

std::unique_ptr<Calculus> calculus_of(const System& system) {
  return std::holds_alternative<CrissCross>(system.mesh.smoothness) ? triangle_calculus(system)
                                                                    : box_calculus(system);
}

}  // namespace splinecert
