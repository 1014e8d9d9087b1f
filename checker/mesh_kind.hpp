// The one place where the kind of a mesh is asked. All else takes what differs from its row.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "checker/cells.hpp"
#include "checker/coordinates.hpp"
#include "checker/members.hpp"
#include "checker/properties/independence.hpp"
#include "dimension/generic.hpp"
#include "dimension/membership.hpp"
#include "dimension/space.hpp"

namespace splinecert {

enum class Method : std::uint8_t {
  kAuto,  ///< A construction's theorem may stand in for a computation.
  kRank,  ///< Everything is computed.
};

struct Continuities {
  std::vector<int> orders{};  ///< Ascending: each k for which some inner face is exactly C^k.
  ParameterBox lowest_at{};   ///< A face or a mesh line of the first.
  std::optional<PatchNumber> patch{};  ///< Of several, that in which it lies.
};

/// What is reported of any mesh.
struct MeshSummary {
  std::vector<Degree> degrees;  ///< Those that occur.
  Rational cells;               ///< A grid of knots can have more than a machine word holds.
  std::optional<Index> space_dimension{};
  std::optional<std::int64_t> combinatorial{};  ///< The formula's value, on a box mesh.
  std::optional<GenericDimension> generic{};
  std::optional<Index> patches{};  ///< If the input is of several.
  Index interfaces = 0;
};

/// What depends on whether cells are boxes, with B-splines on them, or triangles, with pieces.
struct CellShape {
  bool has_bsplines;
  Index (*cell_count)(const Mesh&);
  CellOutline (*outline)(const Mesh&, CellId);

  SplineSum (*spell)(const System&, Terms, const Rational& weight);
  /// Shapes that make up the supports of the terms.
  std::vector<CellOutline> (*support)(const System&, Terms);
  /// The functions of the first and then of the second, on the domain of the first.
  System (*united)(const System&, const System&);
  /// Whether a function with a negative weight is nonnegative all the same.
  Verdict (*sign_of)(const Groundwork&, FunctionId, Terms);

  // The arguments must outlive the result.
  std::unique_ptr<Coordinates> (*coordinates)(const System&);
  std::unique_ptr<Cells> (*cells)(const Groundwork&);
  Violations (*violations)(const Groundwork&);
  std::unique_ptr<Members> (*members)(const System&, const SplineSpace&);
};

/// What differs between box meshes, meshes of levels, triangles, patches with seams, and functions
/// without a mesh. An entry is null where the question does not arise.
struct MeshKind {
  const CellShape* shape;
  MeshSummary (*summary)(const Mesh&);
  Degree (*degree_on)(const Mesh&, CellId) = nullptr;
  int (*level_of)(const Mesh&, CellId) = nullptr;
  /// Those to draw between boxes.
  MeshRectangles (*lines)(const System&) = nullptr;
  Continuities (*continuities)(const Mesh&) = nullptr;
  /// Where it can be that cells at the boundary lack polynomials.
  bool (*has_open_ends)(const Mesh&) = nullptr;

  std::unique_ptr<SplineSpace> (*space)(const Mesh&, Method, Primes) = nullptr;
  std::unique_ptr<Membership> (*membership)(const Mesh&, const BSplineTable&) = nullptr;
  std::int64_t (*formula)(const Mesh&) = nullptr;
  GenericDimension (*generic)(Mesh, Primes) = nullptr;
  std::vector<BSplineId> (*fitting_bsplines)(const Mesh&, BSplineTable&) = nullptr;
  std::vector<BSplineId> (*fitting_within)(const Mesh&, const Box& window, BSplineTable&) = nullptr;

  // Where the functions are made of those of patches, these go by what is known of the patches.
  Independence (*independence)(const Groundwork&) = nullptr;
  Violations (*violations)(const Groundwork&) = nullptr;
  Verdict (*unity)(const Groundwork&) = nullptr;
  std::vector<witness::MissingSpline> (*missing_splines)(const Groundwork&, Index wanted) = nullptr;
};

[[nodiscard]] const MeshKind& kind_of(const Mesh& mesh);

[[nodiscard]] inline const CellShape& shape_of(const Mesh& mesh) { return *kind_of(mesh).shape; }
[[nodiscard]] inline Index cell_count(const Mesh& mesh) { return shape_of(mesh).cell_count(mesh); }

/// The mesh must have one, and outlive the result.
[[nodiscard]] inline std::unique_ptr<SplineSpace> space_of(const Mesh& mesh,
                                                           Method method = Method::kAuto,
                                                           Primes primes = {}) {
  return kind_of(mesh).space(mesh, method, primes);
}

[[nodiscard]] inline std::unique_ptr<Coordinates> coordinates_of(const System& system) {
  return shape_of(system.mesh()).coordinates(system);
}

}  // namespace splinecert
