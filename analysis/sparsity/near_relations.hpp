#pragma once

#include <string>
#include <vector>

#include "exact/numbers/sparse.hpp"

namespace splinecert {

/// A note if the rows, whose entries are rounded, look as if they had more relations than the
/// exact ones. That is estimated in floating point, and decides nothing.
[[nodiscard]] std::vector<std::string> notes_on_near_relations(const Matrix& rows, int digits,
                                                               Index exact_relations);

}  // namespace splinecert
