#pragma once

// The evidence for a "no", in the input's coordinates. docs/report.md says which property has
// which. Include <splinecert/splinecert.hpp>, not this.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <splinecert/meshes.hpp>
#include <string>
#include <variant>
#include <vector>

namespace splinecert::api {

namespace witness {

/// A function, by its number and by what else tells it from the others.
struct Function {
  std::size_t number = 0;
  exact::Spline single{};  ///< If it is one B-spline or element: that, without its weight.
  exact::Spline mother{};  ///< Else the one from which it was truncated, if any.
  std::optional<int> level{};
  std::optional<std::size_t> patch{};
  std::optional<std::size_t> number_in_patch{};  ///< Before it was trimmed, clamped or glued.
  bool is_joined = false;                        ///< It goes on across an interface or a seam.
};

struct Multiple {
  Function function;
  Fraction coefficient;
};

/// A function that is one B-spline enters without its weight.
using Combination = std::vector<Multiple>;

/// Its boxes, or the corners of a triangle.
struct Cell {
  std::vector<exact::Box> boxes;
  std::vector<exact::Point> corners;
};

struct Dependence {
  Combination relation;  ///< It is zero everywhere.
};
struct LocalDependence {
  Cell cell;
  Combination relation;  ///< It is zero on that.
};
/// On the cell, it is not one polynomial of the mesh's degree.
struct NotPolynomial {
  Function function;
  Cell cell;
};
struct NotSmooth {
  Function function;
  exact::Box face;
  std::vector<int> derivative;  ///< The orders of one that jumps there.
};
/// On triangles, it is not smooth across this line.
struct Crease {
  Function function;
  exact::Point from;
  exact::Point to;
};
/// It jumps across an interface or a seam, or is not zero on a clamped side.
struct Discontinuous {
  Function function;
  exact::Box face;
};
/// It lies in the space, but not in the span.
struct MissingSpline {
  exact::Spline spline;
  exact::Box support;  ///< The box around it.
};
struct WrongSum {
  Cell cell;
  exact::Point point;
  Fraction value;
};
/// Only the exact weight gives the sum 1.
struct WrongWeight {
  Function function;
  Fraction stored;
  Fraction exact;
};
struct NegativeValue {
  Function function;
  exact::Point point;
  Fraction value;
};
/// On the cell, a combination does not keep this function's coefficient for its mother.
struct NotPreserved {
  Function function;
  Cell cell;
};
struct NotContained {
  Function function;  ///< Of the other input.
};
/// Two functions have the same Greville point.
struct SharedPoint {
  Function function;
  Function other;
  exact::Point point;
};
struct ZeroAtPoints {
  Combination relation;  ///< It is zero at each Greville point.
};
struct ZeroOnSides {
  Combination relation;  ///< Of dropped functions. It is zero on the clamped sides.
};
/// Its values on an interface have not exactly one partner on the other side.
struct Unmatched {
  enum class Cause : std::uint8_t { kNoPartner, kRepeated, kWeight };

  Function function;  ///< Numbered within its patch, which is the first here.
  std::size_t interface_number = 0;
  std::array<std::size_t, 2> patches{};
  std::array<exact::Side, 2> sides{};
  Cause cause = Cause::kNoPartner;
  std::vector<std::size_t> failing_interfaces{};
};
/// Of a condition. What does not apply is empty.
struct Counterexample {
  std::string text;
  std::vector<int> patches;
  std::optional<int> level;
  std::vector<exact::Knots> knots;
  exact::Box place;
};

}  // namespace witness

/// Later releases may add alternatives, so give a visitor a case for all others.
using Witness = std::variant<witness::Dependence, witness::LocalDependence, witness::NotPolynomial,
                             witness::NotSmooth, witness::Crease, witness::Discontinuous,
                             witness::MissingSpline, witness::WrongSum, witness::WrongWeight,
                             witness::NegativeValue, witness::NotPreserved, witness::NotContained,
                             witness::SharedPoint, witness::ZeroAtPoints, witness::ZeroOnSides,
                             witness::Unmatched, witness::Counterexample>;

}  // namespace splinecert::api
