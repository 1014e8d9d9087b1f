#pragma once

#include "constructions/lr/stepwise.hpp"

namespace splinecert {

/// Extends the lines of an LR mesh, each time across the support of one of its B-splines, which
/// makes a valid split. All work is local to the B-splines at fault.
class LineExtender {
 public:
  using Nesting = std::function<bool(BSplineId inner, BSplineId outer)>;

  /// The system has the LR B-splines of its mesh.
  explicit LineExtender(const System& system)
      : axes_(system.mesh().axes), cells_(system.mesh().tiling.tiles()), refinement_(system) {}

  /// Splitting hands a relation on to the parts, so it is gone exactly when those cancel. Only the
  /// parts that live on a cell of `kept` count.
  void cancel(Terms relation, const Tiling& kept);

  /// Until a B-spline falls into LR B-splines. Its knots must be on the axes.
  void reach(const std::vector<KnotValues>& bspline, Index trials);

  /// Until no B-spline that touches the window has another nested in it that `counts`. The lines of
  /// the inner ones are extended across the outer, in the direction `normal` where that has any
  /// (Patrizi, Manni, Pelosi, Speleers 2020).
  void unnest(Direction normal, const Box& window, const Nesting& counts = {});

  /// Each line that enters the place, across each B-spline that lives there.
  void fill(const Box& place);

  /// Until the B-splines that touch the window and are `chosen` have the knots of all these lines
  /// that cross them.
  void follow(const MeshRectangles& lines, const Box& window,
              const std::function<bool(BSplineId)>& chosen);

  [[nodiscard]] const BSplineTable& bsplines() const { return refinement_.bsplines(); }
  [[nodiscard]] const std::vector<PlacedRectangle>& splits() const { return splits_; }

 private:
  /// A B-spline that lacks knots of another.
  struct Pair {
    BSplineId lacking;
    BSplineId having;
  };

  /// How far the result of a trial is from what is wanted; 0 if it is that.
  using Distance = std::function<Index(const StepwiseRefinement::Change&)>;

  struct Candidate {
    Index cells;  ///< That it cuts, which is about the dimension that it adds.
    MeshRectangle line;
  };

  [[nodiscard]] std::vector<MeshRectangle> lines_for(Pair pair, Direction k) const;
  [[nodiscard]] std::vector<Candidate> shortest_lines(std::span<const Pair> pairs) const;
  [[nodiscard]] Index knots_lacking(Pair pair) const;

  /// Inserts the shortest line that does what is wanted, or else the one that comes nearest for its
  /// length. False if there is none.
  bool step(std::span<const Pair> pairs, const Distance& distance, Index trials);
  std::vector<BSplineId> insert(const MeshRectangle& line);

  Axes axes_;
  BoxIndex cells_;  ///< Of the start.
  StepwiseRefinement refinement_;
  std::vector<PlacedRectangle> splits_;
};

}  // namespace splinecert
