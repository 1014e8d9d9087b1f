#pragma once

// What a file says, in the user's coordinates. Readers see to it that each part is well formed and
// has the right number of directions; constructions check that the parts fit together.

#include <optional>
#include <variant>
#include <vector>

#include "exact/boxes/axes.hpp"
#include "exact/meshes/atlas.hpp"
#include "exact/meshes/system.hpp"
#include "exact/splines/bspline_table.hpp"

namespace splinecert {

/// A box that is a point in exactly one direction.
struct PlacedRectangle {
  ParameterBox at;
  int multiplicity = 1;
  Location where{};
};

struct PlacedBox {
  ParameterBox box;
  Location where{};
};

/// A box mesh by its mesh-rectangles, in any order, the boundary among them.
struct LinesDescription {
  ParameterBox domain;
  std::vector<PlacedRectangle> lines;
};

/// A box mesh on any union of cells. Outer faces have full multiplicity.
struct CellsDescription {
  std::vector<PlacedBox> cells;
  MultiIndex multiplicity;
};

struct MeshDescription {
  Degree degree;
  std::variant<LinesDescription, CellsDescription> shape;
};

struct LrDescription {
  Degree degree;
  std::vector<KnotValues> knots;
  std::vector<PlacedRectangle> splits{};
};

struct LevelDescription {
  std::vector<PlacedBox> domain;
  Degree degree;
  MultiIndex split;
  MultiIndex multiplicity;
  std::vector<KnotValues> knots{};  ///< If given, in place of `split` and `multiplicity`.
  Location where{};
};

/// The control points of another program's file, exactly as it spells them.
struct ControlPoints {
  Index dimension = 0;
  /// One point after the other, each times its function's scaling and NURBS weight.
  std::vector<Rational> weighted{};
  bool are_numbers = true;  ///< A solver that failed leaves `nan`.
};

/// Where a patch stands in another program's file, so that a new one can take its place.
struct Provenance {
  // Offsets in the text. In XML, only the first is set: that of the basis.
  std::size_t begin = 0;
  std::size_t body = 0;  ///< After the class and the colour of a GoTools object.
  std::size_t end = 0;
  bool has_levels = false;   ///< G+Smo's type is a hierarchical one, be there a box or not.
  std::string tolerance{};   ///< For GoTools' knots.
  std::string belongings{};  ///< What only this format holds for it, such as "trimming curves".
};

/// What another program's file holds for each of its functions.
struct StoredByFunction {
  std::optional<Nurbs> nurbs{};
  std::optional<std::int64_t> control_points{};  ///< How many.

  /// The file's numbers for B-splines whose knots are all equal, ascending. The knot vectors of the
  /// description leave them out.
  std::vector<Index> zero_functions{};
  /// The control points, one after the other, if they were asked for. They decide nothing.
  std::vector<double> coordinates{};
  /// By level, the indices of the B-splines that a solver holds, one after the other.
  std::optional<std::vector<std::vector<Rational>>> active{};
  std::optional<ControlPoints> geometry{};  ///< Only if it was asked for.
  Provenance source{};
};

struct HierarchyDescription {
  Degree degree;
  std::vector<KnotValues> knots;
  std::vector<LevelDescription> levels{};  ///< From level 1 on.
  bool truncated = true;                   ///< The default construction.

  /// Domains that end inside their own level's cells shrink to whole cells, and are no error.
  bool trim_to_cells = false;
  Location where{};  ///< Of the knots.
  StoredByFunction stored{};
  /// A bit for each direction whose knots list one period. Only a SolverDescription holds such.
  unsigned periodic = 0;

  [[nodiscard]] bool is_periodic(Direction k) const { return (periodic >> k) % 2 == 1; }
};

/// A hierarchy whose levels are the HB-splines of hierarchies.
struct NestedDescription {
  struct Level {
    std::vector<PlacedBox> domain;  ///< None for level 0.
    HierarchyDescription hierarchy;
    Location where;
  };
  std::vector<Level> levels;
};

struct PatchworkDescription {
  struct Space {
    Degree degree;
    std::vector<KnotValues> knots;
    Location where{};
  };
  struct Patch {
    std::vector<PlacedBox> region;
    Index space;
  };
  std::vector<Space> spaces;  ///< Many patches may share one.
  std::vector<Patch> patches;
  Location where{};
};

struct ZwartPowellDescription {
  PlacedBox domain;
  Rational spacing;
  std::vector<std::vector<PlacedBox>> levels{};  ///< The domains from level 1 on.
};

/// A space that is no box mesh.
using SpaceDescription = std::variant<HierarchyDescription, NestedDescription, PatchworkDescription,
                                      ZwartPowellDescription>;

struct PlacedPiece {
  WeightedPiece piece;
  Location where;
};

/// The cells that an LRsplines file lists beside its lines, each with the functions on it.
struct CellRecords {
  std::vector<Index> sides{};  ///< For each cell and direction, two positions among the values.
  Lists<Index> functions{};
};

/// Functions that a file lists one by one.
struct ListDescription {
  std::vector<KnotValues> values;  ///< For each direction, in any order, repeats allowed.
  BSplineTable bsplines;           ///< Its knots are positions in `values`.
  Lists<Entry<Rational>> functions{};
  std::optional<MeshDescription> mesh{};
  std::optional<SpaceDescription> space{};  ///< In place of `mesh`.
  std::vector<PlacedPiece> pieces{};        ///< In place of B-splines, on triangles.

  /// Present for the LR B-splines that another program wrote.
  std::optional<RoundedWeights> rounded_weights{};
  CellRecords cells{};
  StoredByFunction stored{};

  /// Adds a term to the function under way.
  void add(const WeightedBSpline& term) {
    MultiIndex factors;
    for (Direction k = 0; k < count(term.knots); ++k) {
      std::vector<Index> positions(term.knots[k].size());
      std::iota(positions.begin(), positions.end(), count(values[k]));
      values[k].insert(values[k].end(), term.knots[k].begin(), term.knots[k].end());
      factors.push_back(bsplines.intern_factor(k, positions));
    }
    functions.push({bsplines.intern(factors), term.weight});
  }
};

/// The outer ring first, and then the holes. Each closes itself.
using Polygon = std::vector<std::vector<ParameterPoint>>;

/// The union of these shapes is kept.
struct TrimDescription {
  std::vector<PlacedBox> boxes{};
  std::vector<Polygon> polygons{};
  Location where{};
};

/// Sides on which the functions vanish. What is left open stands for all that are free.
struct ClampedSides {
  std::optional<PatchNumber> patch{};
  std::optional<Direction> normal{};
  End end = End::kLow;  ///< Only with a normal.
  Location where{};
};

struct InterfaceDescription {
  Seam seam;
  Location where{};
  bool joins_points = true;  ///< Whether the control points on its sides are meant to agree.
};

/// Functions as combinations of those of the patches.
struct MappingDescription {
  Matrix rows;                  ///< One for each. The columns go patch by patch.
  std::optional<int> digits{};  ///< To which another program has rounded the entries.
  Location where{};
};

struct PatchDescription;

/// The space that a solver uses: patches that are trimmed, clamped, periodic or glued.
struct SolverDescription {
  std::vector<PatchDescription> patches;
  bool is_multipatch = false;
  std::vector<InterfaceDescription> interfaces{};
  std::optional<MappingDescription> mapping{};
  std::optional<TrimDescription> trim{};
  std::vector<ClampedSides> vanish{};
};

using Description = std::variant<LrDescription, HierarchyDescription, MeshDescription,
                                 ListDescription, NestedDescription, PatchworkDescription,
                                 ZwartPowellDescription, SolverDescription>;

struct PatchDescription {
  Description description;  ///< No SolverDescription.
};

/// Turns it into one, if it is not yet.
SolverDescription& as_solver_description(Description& description);

/// Those of a SolverDescription, or else the description itself.
[[nodiscard]] std::vector<const Description*> patches_of(const Description& description);

/// Of LR, hierarchical or listed functions.
[[nodiscard]] int directions_of_patch(const Description& patch);

/// Throws InputError if it is periodic, or has other directions than the first.
void add_patch(Description patch, const Location& where, SolverDescription& glued);

/// The hierarchy that gives the functions, or the mesh of a list; null if there is none.
[[nodiscard]] const HierarchyDescription* hierarchy_in(const Description& description);

/// The input is sound, but a construction does not exist on it.
class UndefinedConstruction : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// NURBS whose denominator is zero somewhere are no functions on their domain.
class VanishingDenominator : public UndefinedConstruction {
 public:
  using UndefinedConstruction::UndefinedConstruction;
};

}  // namespace splinecert
