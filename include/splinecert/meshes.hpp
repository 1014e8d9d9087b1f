#pragma once

// Inputs in memory. Their members are named as the keys in docs/input.md.
// Include <splinecert/splinecert.hpp>, not this.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <splinecert/fraction.hpp>
#include <utility>
#include <variant>
#include <vector>

namespace splinecert::api {

// A double stands for exactly its binary value: 0.1 is not 1/10, and 0.1 + 0.2 is not 0.3.

/// Ascending, with repeats.
using Knots = std::vector<double>;

struct Interval {
  // Not an aggregate, where an end that is left out would pass for 0.
  constexpr Interval(double from, double to) : low(from), high(to) {}

  double low;
  double high;
};

/// One interval for each direction.
using Box = std::vector<Interval>;

struct Split {
  Box at;  ///< In exactly one direction, both ends are the same.
  int multiplicity = 1;
};

/// A tensor-product mesh and its splits, in order.
struct LrMesh {
  std::vector<int> degree;
  std::vector<Knots> knots;
  std::vector<Split> splits{};
};

/// Each list but `domain` has an entry for each direction, or is empty for the default.
struct Level {
  std::vector<Box> domain;          ///< Made of this level's cells.
  std::vector<int> split{};         ///< Equal parts of each knot span; 2 by default.
  std::vector<int> degree{};        ///< By default that of the level before.
  std::vector<int> multiplicity{};  ///< Of new knots; 1 by default.
  std::vector<Knots> knots{};       ///< In place of `split` and `multiplicity`.
};

/// Level 0, and the levels from 1 on.
struct Hierarchy {
  std::vector<int> degree;
  std::vector<Knots> knots;
  std::vector<Level> levels{};
};

struct BSpline {
  std::vector<Knots> knots;  ///< For each direction, p + 2 of them.
  double weight = 1;
};

/// Functions without a mesh, numbered as they are listed.
struct BSplineList {
  std::vector<BSpline> functions;
};

/// Every kind of input, in fractions. Integers and doubles convert to those.
namespace exact {

using Knots = std::vector<Fraction>;
using Point = std::vector<Fraction>;

struct Interval {
  Interval(Fraction from, Fraction to) : low(std::move(from)), high(std::move(to)) {}

  Fraction low;
  Fraction high;
};

using Box = std::vector<Interval>;

/// One for each direction, the indices of a cell or a B-spline within its level, from 0.
using Indices = std::vector<std::int64_t>;

/// Equal spans, with the ends repeated `degree` + 1 times. Throws Error.
[[nodiscard]] Knots uniform_knots(const Interval& range, int spans, int degree);

/// A piece of a mesh line or plane.
struct Split {
  Box at;  ///< In exactly one direction, both ends are the same.
  int multiplicity = 1;
};

struct LrMesh {
  std::vector<int> degree;
  std::vector<Knots> knots;
  std::vector<Split> splits{};
};

/// Its lists are as in the `Level` of doubles.
struct Level {
  std::vector<Box> domain{};
  std::vector<int> split{};
  std::vector<int> degree{};
  std::vector<int> multiplicity{};
  std::vector<Knots> knots{};
  std::vector<Indices> refine{};  ///< In place of `domain`, cells of the level before.
};

struct Hierarchy {
  std::vector<int> degree;
  std::vector<Knots> knots;
  std::vector<Level> levels{};
  std::vector<bool> periodic{};  ///< By direction, or empty.
  std::vector<std::vector<Indices>>
      active{};  ///< By level the solver's B-splines, for `as_listed`.
};

/// Levels that are themselves hierarchies.
struct Hierarchies {
  struct Level {
    Hierarchy hierarchy;
    std::vector<Box> domain{};  ///< Empty for the first.
  };
  std::vector<Level> levels;
};

struct Patchwork {
  struct Patch {
    std::vector<Box> region;
    std::vector<int> degree;
    std::vector<Knots> knots;
  };
  std::vector<Patch> patches;
};

struct ZwartPowell {
  Box domain;
  Fraction spacing;
  std::vector<std::vector<Box>> levels{};  ///< The domains from level 1 on.
};

/// A mesh without functions, by its lines.
struct LineMesh {
  std::vector<int> degree;
  Box domain;
  std::vector<Split> lines{};
  bool open = true;
};

/// The same by its cells, whose union may have any shape.
struct CellMesh {
  std::vector<int> degree;
  std::vector<Box> cells;
  std::vector<int> multiplicity{};
};

struct BSpline {
  std::vector<Knots> knots;  ///< For each direction, p + 2 of them.
  Fraction weight = 1;
  std::optional<std::size_t> patch{};  ///< In a result on several patches, that of the knots.
};

/// What takes the place of a B-spline on triangles.
struct Piece {
  enum class Kind : std::uint8_t { kElement, kCone, kCrosscut, kMonomial };

  Kind kind = Kind::kElement;
  std::vector<Fraction> parameters{};
  Fraction weight = 1;
};

/// The sum of its terms, or on triangles of its pieces.
struct Spline {
  std::vector<BSpline> terms{};
  std::vector<Piece> pieces{};
};

using Mesh = std::variant<LineMesh, CellMesh, Hierarchy, Hierarchies, Patchwork, ZwartPowell>;

struct Functions {
  std::vector<Spline> functions;
  std::optional<Mesh> mesh{};  ///< Without one, there is no space.
};

enum class End : std::uint8_t { kLow, kHigh };

struct Side {
  int direction = 0;
  End end = End::kLow;
};

struct Interface {
  std::array<std::size_t, 2> patches{};
  std::array<Side, 2> sides{};
  std::vector<bool> reversed{};   ///< For each direction along the first side, or empty.
  std::vector<int> directions{};  ///< Likewise, that of the second patch along which it runs.
};

struct Multipatch {
  /// A function of the patches, which are numbered through, with its weight.
  struct Share {
    std::size_t function = 0;
    Fraction weight = 1;
  };

  std::vector<std::variant<LrMesh, Hierarchy, Functions>> patches;
  std::vector<Interface> interfaces{};
  std::vector<std::vector<Share>> mapping{};  ///< If given, the functions are these sums.
};

using Description = std::variant<LrMesh, Hierarchy, Hierarchies, Patchwork, ZwartPowell, LineMesh,
                                 CellMesh, Functions, Multipatch>;

struct Polygon {
  std::vector<Point> corners;
  std::vector<std::vector<Point>> holes{};
};

/// The part of the space that a solver uses.
struct Restriction {
  struct Clamped {
    Side side;
    std::optional<std::size_t> patch{};  ///< By default each on which the side is free.
  };

  std::vector<std::variant<Box, Polygon>> trim{};  ///< The cells that meet these are kept.
  std::vector<Clamped> vanish{};
  bool vanish_all = false;  ///< On all free sides.
};

}  // namespace exact

}  // namespace splinecert::api
