#pragma once

// A certificate as read: every index is in range and every box has its shape, but nothing is
// proved.

#include <gmpxx.h>

#include <map>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "verifier/boxes.hpp"

namespace splinecert::verifier {

inline constexpr int kDegree = 63;
using Knots = std::vector<int>;  ///< By their numbers on an axis, ascending, with repeats.

struct Term {
  mpq_class weight;
  std::vector<Knots> knots;  ///< By direction.
};
using Function = std::vector<Term>;

/// The product of the truncated powers (x_k - knot_k)_+ ^ exponent_k.
struct Power {
  Tuple knot{};
  Tuple exponent{};

  friend auto operator<=>(const Power&, const Power&) = default;
};

struct Walls {
  Tuple degree{};
  std::vector<Box> boxes;
  std::vector<int> multiplicities;
};

/// Some Taylor coefficients of one tile are those of another under an affine map, or are zero.
struct Join {
  struct Leg {  ///< For a direction of the first tile.
    std::array<mpq_class, 2> points;
    int along = 0;
    mpq_class scale;
  };
  std::vector<int> tiles;
  mpq_class factor;
  std::vector<Leg> legs{};
  Box orders{};
};

struct Levels {
  struct Basis {
    Tuple degree{};
    std::vector<Knots> knots;
  };
  std::vector<Basis> bases;
  std::vector<int> basis_of;  ///< By level.
  std::vector<int> level_of;  ///< By tile.
  int row_length = 1;
  std::map<std::pair<int, int>, std::vector<int>> exceptions{};  ///< The lower tile first.
  std::vector<Join> joins{};
};

/// Nested bases, and boxes on each of which one of them is the finest.
struct Hierarchy {
  std::vector<Levels::Basis> bases;  ///< By level.
  std::vector<Box> boxes;
  std::vector<int> level_of;  ///< By box, ascending.
};

using Point = std::array<std::int64_t, 2>;

/// In a mesh without axes. A `Power` is then a monomial on one triangle: `knot[0]` numbers the
/// triangle, and `exponent[0]` counts 1, x, y, x^2, xy, y^2 about its first corner.
struct Triangles {
  Point size{};
  std::vector<std::array<Point, 3>> corners;
};

struct Mesh {
  std::vector<std::vector<mpq_class>> axes;
  Box bounds;
  std::vector<Box> tiles;
  std::vector<Box> gaps;
  std::variant<std::monostate, Walls, Levels, Triangles> smoothness;
  std::optional<Hierarchy> hierarchy;  ///< Its cells are the tiles only if functions are listed.

  [[nodiscard]] int directions() const { return count(axes); }
};

struct Claims {
  int functions = 0;
  int rank = 0;
  bool independent = false;
  int space_dimension = 0;
  bool complete = false;
};

using Relation = std::vector<std::pair<int, mpq_class>>;
using Spline = std::vector<std::pair<Power, mpq_class>>;

/// That some rows have the rank `pivots.size()`.
struct RankEvidence {
  std::vector<int> pivots;
  std::vector<Relation> relations;
};

struct Certificate {
  Claims claims;
  Mesh mesh;
  std::string construction;  ///< `hb` or `thb`, in place of a list of functions.
  int function_count = 0;
  std::vector<Function> functions;  ///< On triangles they stand at the head of `splines` instead.
  mpz_class prime;
  RankEvidence rank;
  RankEvidence extras;  ///< On a hierarchy, in place of the next three.
  std::vector<Spline> splines;
  std::vector<int> members;                  ///< The splines are numbered after the functions.
  std::vector<std::vector<int>> conditions;  ///< The space checks their ranges.
};

[[nodiscard]] Certificate read_certificate(std::string_view text);

}  // namespace splinecert::verifier
