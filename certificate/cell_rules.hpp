// A certificate states a space with seams or gaps as one of levels, with the rules that differ
// spelt out cell by cell. So the verifier needs to know nothing of patches or traces.
#pragma once

#include <map>
#include <vector>

#include "exact/meshes/atlas.hpp"
#include "formats/json/json.hpp"

namespace splinecert {

/// Some Taylor coefficients of a tile's polynomial are those of another's under an affine map, or
/// are zero.
struct CellJoin {
  /// A direction of the first tile.
  struct Leg {
    Rational from;
    int orders;
    Direction along = 0;
    Rational to{};
    Rational scale = 1;
  };

  TileId tile;
  TileId other = kNone;
  Rational factor = 1;
  std::vector<Leg> legs{};
};

struct CellRules {
  LevelSmoothness levels;
  /// How many derivatives two tiles share where the levels do not say it; the lower tile first.
  std::map<std::pair<TileId, TileId>, MultiIndex> exceptions{};
  std::vector<CellJoin> joins{};
};

/// Of a mesh of levels, or one with seams. Throws LimitError if they cannot say what it asks.
[[nodiscard]] CellRules cell_rules(const Mesh& mesh);

/// Adds those of the keys `exceptions` and `joins` that are needed.
void add_rules(const CellRules& rules, Json& smoothness);

}  // namespace splinecert
