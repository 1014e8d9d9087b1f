#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// One thing that a finer mesh has, and the coarser lacks.
struct Addition {
  enum class Kind : std::uint8_t {
    kLine,    ///< Of an LR mesh. `number` is its multiplicity.
    kDomain,  ///< A box that joins the domain of the level `number`.
    kKnot,    ///< Of a whole space. `number` is its new multiplicity.
    kDegree,  ///< The space of a patch has the degree `number` in this direction.
  };

  Kind kind;
  ParameterBox place;  ///< For a degree, the whole domain.
  int number;
  std::optional<PatchNumber> patch{};  ///< Of several, or of a patchwork.
  std::optional<int> level{};          ///< Whose knots have changed.
  Direction direction = 0;             ///< Of a line, a knot or a degree.
};

/// Both are refinable, and of the same kind but for tensor-product patches.
[[nodiscard]] std::vector<Addition> additions(const Description& coarse, const Description& fine);

}  // namespace splinecert
