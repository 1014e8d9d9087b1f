#pragma once

// On the cells of the levels up to l, a member of a hierarchy's space is a combination of the
// B-splines of level l, each cut to a connected *part* of its support there. A part that holds no
// cell of a lower level is free. Any other inherits its coefficient, by knot insertion, on each
// connected *piece* that the lower levels have in it, and these must agree. An HB-spline can be
// subtracted to make its first part zero, so only the other free parts count: the *extra* ones.
// docs/dimension.md has the proof.

#include <deque>
#include <map>
#include <vector>

#include "base/disjoint_sets.hpp"
#include "exact/meshes/mesh.hpp"
#include "exact/splines/bspline_table.hpp"

namespace splinecert {

/// A B-spline of a level, by its position there.
struct LevelBSpline {
  int level;
  MultiIndex index;
};

struct ExtraPart {
  LevelBSpline bspline;
  Index part;
};

/// Finds the parts of B-splines, and follows coefficients from them to the finer levels.
class BSplineParts {
 public:
  /// Both classes number the boxes of the rings that meet the support, up to its level.
  struct Division {
    std::vector<Index> boxes;  ///< Ascending, so that those of lower levels come first.
    Classes parts;
    Classes pieces;  ///< Of those of lower levels.
    bool meets_finer = false;

    /// Whether the box at this position is of a lower level.
    [[nodiscard]] bool is_lower(Index position) const { return position < count(pieces.of); }
    [[nodiscard]] Index part_of(Index box) const {
      return parts.of[std::ranges::lower_bound(boxes, box) - boxes.begin()];
    }
  };

  /// A member of the space.
  struct Extension {
    struct CutTerm {
      LevelBSpline bspline;
      Rational weight;
      Box box;
    };

    std::vector<std::pair<LevelBSpline, Rational>> terms;
    std::vector<CutTerm> cut_terms;  ///< Of the B-splines that gaps in the domain take apart.
    /// Of the coefficient on each part from that on the first of its B-spline, with indices for
    /// this object alone. They are all zero exactly for the members that the HB-splines span.
    Vector differences;
  };

  /// The mesh must be a hierarchy's, and outlive this.
  explicit BSplineParts(const Mesh& mesh);

  [[nodiscard]] Box support(const LevelBSpline& bspline) const;
  [[nodiscard]] Division divide(const LevelBSpline& bspline) const;

  /// Numbers the B-splines as they are met, and keeps their divisions.
  [[nodiscard]] Index number_of(const LevelBSpline& bspline);
  [[nodiscard]] const LevelBSpline& bspline(Index number) const { return known_[number].first; }
  [[nodiscard]] const Division& division(Index number) const { return known_[number].second; }

  /// The one with these coefficients on the extra parts, and 0 on the other free ones. The
  /// coefficients must be a relation of the defects.
  [[nodiscard]] Extension extend(std::span<const ExtraPart> extras, VectorView coefficients);

  /// Appends the `differences` that one B-spline of the space has on the parts of another.
  void add_differences(const BSplineTable& table, BSplineId member, const LevelBSpline& divided,
                       Vector& differences);

 private:
  using Coefficients = std::map<Index, std::vector<Rational>>;  ///< By B-spline, then by part.

  [[nodiscard]] VectorView children(int level, Direction k, Index parent);
  [[nodiscard]] Classes joined_beside_gaps(std::span<const Index> boxes, const Box& support) const;
  void add_cut_terms(Index number, std::span<const Rational> on_parts, Extension& found) const;
  void compare_parts(Index number, std::span<const Rational> on_parts, Vector& differences);
  void hand_down(Index number, std::span<const Rational> on_parts, Coefficients& inherited);

  const Mesh& mesh_;
  const LevelSmoothness& levels_;
  const Rings& rings_;
  TupleTable numbers_;
  std::deque<std::pair<LevelBSpline, Division>> known_;  ///< Grows while references are held.
  TupleTable parents_;
  std::deque<Vector> children_;
  TupleTable columns_;
};

}  // namespace splinecert
