#pragma once

// The space of a hierarchy, from the connected parts of its B-splines' supports. The words are
// those of docs/certificate.md, and docs/dimension.md has the proof.

#include <map>
#include <vector>

#include "verifier/jumps.hpp"

namespace splinecert::verifier {

class HierarchySpace {
 public:
  /// The boxes must be known to tile the bounds. Rejects bases that are not nested.
  HierarchySpace(const Hierarchy& hierarchy, JumpAlgebra& algebra);

  [[nodiscard]] int selected() const { return selected_; }

  /// For each extra part, what it adds to the disagreement of pieces. A `Power` names a piece.
  [[nodiscard]] const std::vector<Jumps>& defects() const { return defects_; }

 private:
  using BSpline = std::pair<int, Tuple>;  ///< A level, and an index in each direction.
  using Combination = Jumps;              ///< Of extra parts, whose numbers are `knot[0]`.

  struct Division {
    std::vector<int> boxes;  ///< Those up to its level that enter the support, ascending.
    std::vector<int> part;   ///< For each, the position of the first box of its part.
    std::vector<int> piece;  ///< Likewise, among those of lower levels.
  };

  void check_basis(int level) const;
  void scan(int level);
  [[nodiscard]] Box support(const BSpline& bspline) const;
  [[nodiscard]] std::vector<int> components(std::span<const int> boxes) const;
  [[nodiscard]] Division divide(const BSpline& bspline) const;
  [[nodiscard]] const std::vector<mpq_class>& shares(int level, int k, int child, int first);
  [[nodiscard]] Combination inherited(const BSpline& bspline, int box);
  [[nodiscard]] const Combination& coefficient(const BSpline& bspline, int box);

  const Hierarchy& hierarchy_;
  JumpAlgebra& algebra_;
  const Mesh& mesh_;
  BoxTree tree_;
  int selected_ = 0;
  std::vector<Jumps> defects_;
  std::vector<BSpline> tied_;  ///< Those with a part of several pieces.
  std::map<BSpline, Division> divisions_;
  std::map<std::pair<BSpline, int>, Combination> coefficients_;  ///< By the part's first position.
  std::map<std::array<int, 3>, std::vector<mpq_class>> shares_;
};

}  // namespace splinecert::verifier
