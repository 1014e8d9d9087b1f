#include "checker/boxes/incidence.hpp"

namespace splinecert {

Incidence incidence_on(const System& system, const Tiling& tiling) {
  // Terms overlap much, so one search serves several; too many would slow each of its steps.
  constexpr std::size_t kTermsInOneSearch = 32;
  Lists<CellId> cells_under;
  std::vector<FunctionId> last_seen(tiling.cell_count(), kNone);
  std::vector<Box> supports;
  for (FunctionId function = 0; function < system.functions.size(); ++function) {
    for (Terms rest = system.functions[function]; !rest.empty();
         rest = rest.subspan(supports.size())) {
      const Terms group = rest.first(std::min(rest.size(), kTermsInOneSearch));
      const Box around = system.bsplines.support(group);
      supports.clear();
      for (const Entry<Rational>& term : group) {
        supports.push_back(system.bsplines.support(term.index));
      }
      tiling.tiles().for_each(
          [&](const Box& box) {
            return meets(around, box) && std::ranges::any_of(supports, [&](const Box& support) {
                     return meets(support, box);
                   });
          },
          [&](TileId tile) {
            const CellId cell = tiling.cell_of(tile);
            if (std::exchange(last_seen[cell], function) != function) {
              cells_under.push(cell);
            }
          });
    }
    cells_under.close();
  }
  return inverted(cells_under, tiling.cell_count());
}

}  // namespace splinecert
