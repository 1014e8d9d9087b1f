#pragma once

// What a check found, in the user's coordinates. It refers to no System.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "exact/meshes/atlas.hpp"
#include "exact/meshes/system.hpp"

namespace splinecert {

struct FunctionName {
  FunctionId number = 0;
  std::vector<KnotValues> knots{};       ///< If the function is one B-spline.
  std::optional<int> level{};            ///< In a hierarchy.
  std::vector<KnotValues> mother{};      ///< The B-spline from which it was cut, if any.
  std::optional<WeightedPiece> piece{};  ///< On triangles, in place of `knots`.
  std::optional<WeightedPiece> mother_piece{};
  std::optional<PatchNumber> patch{};  ///< Of several, that to which the knots belong.
  /// Its number there, before anything was trimmed, clamped or glued.
  std::optional<FunctionId> number_in_patch{};
  bool is_joined = false;  ///< It goes on across an interface or a periodic seam.
};

struct RelationTerm {
  FunctionName function;
  Rational coefficient;
};

/// Adds up to zero. A function that is one B-spline enters without its weight.
using Relation = std::vector<RelationTerm>;

/// The boxes of one cell, or the corners of a triangle.
struct CellOutline {
  std::vector<ParameterBox> boxes;
  std::vector<ParameterPoint> corners;
};

/// A sum of B-splines, or on triangles of pieces.
struct SplineSum {
  std::vector<WeightedBSpline> terms{};
  std::vector<WeightedPiece> pieces{};
};

namespace witness {

struct Dependence {
  Relation relation;
};
struct LocalDependence {
  CellOutline cell;
  Relation relation;
};
struct NotPolynomial {
  FunctionName function;
  CellOutline cell;
};
struct NotSmooth {
  FunctionName function;
  ParameterBox face;
  MultiIndex derivative;
};
struct Crease {
  FunctionName function;
  ParameterPoint from;
  ParameterPoint to;
};
struct MissingSpline {
  std::vector<WeightedBSpline> terms;
  std::vector<WeightedPiece> pieces;  ///< On triangles, in place of terms.
  ParameterBox support;               ///< The bounding box.
};
struct WrongSum {
  CellOutline cell;
  ParameterPoint point;
  Rational value;
};
struct WrongWeight {
  FunctionName function;
  Rational stored;
  Rational exact;
};
struct NegativeValue {
  FunctionName function;
  ParameterPoint point;
  Rational value;
};

struct NotPreserved {
  FunctionName function;
  CellOutline cell;
};
struct NotContained {
  FunctionName function;  ///< Of the other input.
};
struct SharedPoint {
  FunctionName function;
  FunctionName other;
  ParameterPoint point;
};
struct ZeroAtPoints {
  Relation relation;  ///< It holds at each Greville point.
};

struct Discontinuous {
  FunctionName function;
  ParameterBox face;  ///< A side of a patch.
  SeamKind kind;
};

// The next two name functions that the system does not have, and number them within their patches.

struct Unmatched {
  Index interface;
  std::array<PatchSide, 2> sides;  ///< That of the function first.
  FunctionName lone;
  Mismatch::Cause cause;
  std::vector<Index> failing;  ///< All interfaces that do not conform.
};

struct ZeroOnSides {
  Relation traces;
};

}  // namespace witness

using Witness = std::variant<
    witness::Dependence, witness::LocalDependence, witness::NotPolynomial, witness::NotSmooth,
    witness::MissingSpline, witness::WrongSum, witness::WrongWeight, witness::NegativeValue,
    witness::Crease, witness::NotPreserved, witness::NotContained, witness::SharedPoint,
    witness::ZeroAtPoints, witness::Discontinuous, witness::Unmatched, witness::ZeroOnSides>;

/// A proof, a refutation with its witness, or the reason why there is neither.
class Verdict {
 public:
  [[nodiscard]] static Verdict yes(std::string method) { return {true, std::move(method), {}}; }
  [[nodiscard]] static Verdict no(std::string method, Witness witness,
                                  std::optional<PatchNumber> patch = {}) {
    Verdict verdict(false, std::move(method), std::move(witness));
    verdict.patch_ = patch;
    return verdict;
  }
  [[nodiscard]] static Verdict undecided(std::string reason) { return {{}, std::move(reason), {}}; }

  [[nodiscard]] std::optional<bool> holds() const { return holds_; }

  /// The method, or the reason if undecided.
  [[nodiscard]] const std::string& explanation() const { return explanation_; }
  [[nodiscard]] const std::optional<Witness>& witness() const { return witness_; }

  /// Of several, that in whose coordinates the witness gives its place.
  [[nodiscard]] std::optional<PatchNumber> patch() const { return patch_; }

 private:
  Verdict(std::optional<bool> holds, std::string explanation, std::optional<Witness> witness)
      : holds_(holds), explanation_(std::move(explanation)), witness_(std::move(witness)) {}

  std::optional<bool> holds_;
  std::string explanation_;
  std::optional<Witness> witness_;
  std::optional<PatchNumber> patch_;
};

}  // namespace splinecert
