#pragma once

#include "certificate/statement.hpp"

namespace splinecert {

[[nodiscard]] DescribedConditions wall_conditions(const Mesh& mesh, const WallSmoothness& walls);
[[nodiscard]] DescribedConditions level_conditions(const Mesh& mesh, const LevelSmoothness& levels);

}  // namespace splinecert
