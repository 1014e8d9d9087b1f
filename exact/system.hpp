#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "exact/bspline_table.hpp"
#include "exact/mesh.hpp"

namespace splinecert {

using FunctionId = Index;

/// Where in a hierarchy a function comes from.
struct Origin {
  int level;
  Index mother;  ///< Numbered as in terms.
};

struct System;

/// Weights that a file stores with too few digits to be used as they stand.
struct RoundedWeights {
  std::vector<Rational> stored;  ///< By function.
  Rational tolerance;            ///< The most that rounding can explain.

  /// A quick way to exact weights with sum 1, which may fail though there are some.
  std::function<std::optional<std::vector<Rational>>(const System&)> shortcut{};
};

/// The names of theorems that hold for the functions as they were constructed, and may stand in for
/// a computation. Whoever changes the functions must clear them.
struct KnownTheorems {
  std::optional<std::string> independence{};
  std::optional<std::string> in_space{};
  std::optional<std::string> unity{};
  std::optional<std::string> preservation{};

  /// Checks the hypotheses on this input first, which takes time.
  std::function<std::optional<std::string>()> completeness{};
};

/// All that the checker sees: a mesh, and functions that are judged on its domain.
struct System {
  std::string construction{};  ///< As in `--construction`.
  std::string noun{};          ///< For people, such as "LR B-splines".
  Mesh mesh;
  BSplineTable bsplines{};
  PieceTable pieces{};                 ///< In place of B-splines, on triangles.
  Lists<Entry<Rational>> functions{};  ///< Terms; none for the zero function.
  std::vector<Origin> origins{};       ///< By function, or empty.
  Lists<Index> generators{};           ///< By level, where they are not the mesh's own B-splines.

  /// If present, each function is one B-spline of weight 1, to be scaled by about this much.
  std::optional<RoundedWeights> rounded_weights{};

  KnownTheorems theorems{};

  std::vector<std::string> notes{};  ///< What the user should know of how the input was read.
};

}  // namespace splinecert
