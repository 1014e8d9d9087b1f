#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/overloaded.hpp"
#include "exact/boxes/axes.hpp"
#include "exact/meshes/criss_cross.hpp"
#include "exact/meshes/mesh_rectangles.hpp"
#include "exact/meshes/tiling.hpp"
#include "exact/splines/spline_basis.hpp"

namespace splinecert {

/// One degree, and C^(p - m) across a mesh-rectangle of multiplicity m. Beyond the domain the
/// function is zero. Each cell is a box, and the multiplicity is constant on each face.
struct BoxMeshSmoothness {
  Degree degree;
  MeshRectangles rectangles;
};

/// The cells of a hierarchy in few boxes. Those of one level make up its *ring*: its domain less
/// the next one.
struct Rings {
  BoxIndex boxes;
  std::vector<int> level_of;  ///< By box, ascending.

  [[nodiscard]] std::span<const Box> of_level(int level) const {
    const auto [first, end] = std::ranges::equal_range(level_of, level);
    return boxes.boxes().subspan(first - level_of.begin(), end - first);
  }
};

/// Each cell has a level, whose degree it takes, and lies in one knot span of that level's basis.
/// Cells that touch, if only in a point, join as the splines of the higher level do there.
/// Levels need not be nested. Nothing is asked at the boundary, nor at an edge or a corner on a
/// gap.
struct LevelSmoothness {
  std::vector<TensorBasis> bases;
  std::vector<Index> basis_of;  ///< By level; many may share one.
  std::vector<int> level_of{};  ///< By cell.

  /// Levels may form a table with rows of this length. The higher of two is then the one in the
  /// later row and the later column.
  int row_length = 1;

  /// Present if each level has a basis of its own that holds those before, as in a hierarchy.
  std::shared_ptr<const Rings> rings{};

  [[nodiscard]] const TensorBasis& basis(int level) const { return bases[basis_of[level]]; }
  [[nodiscard]] Degree degree_on(CellId cell) const { return degree_of(basis(level_of[cell])); }
  /// The basis whose smoothness two cells have where they touch.
  [[nodiscard]] const TensorBasis& between(CellId a, CellId b) const {
    return basis(higher(level_of[a], level_of[b]));
  }
  [[nodiscard]] int higher(int a, int b) const {
    return (std::max(a / row_length, b / row_length) * row_length) +
           std::max(a % row_length, b % row_length);
  }

  /// How many derivatives in each direction two cells share at their contact.
  [[nodiscard]] MultiIndex shared_derivatives(CellId a, CellId b, const Box& contact) const;
};

/// More derivatives than any polynomial has.
inline constexpr int kAllDerivatives = limits::kDegree.ceiling + 1;

struct Atlas;

/// Patches with spaces of their own, and conditions on their sides. exact/meshes/atlas.hpp has
/// them.
struct SeamSmoothness {
  std::shared_ptr<const Atlas> atlas;
};

/// The functions come without a space.
struct NoSmoothness {
  std::optional<std::string> defect;  ///< Why the mesh that the file offers defines none.
};

/// The kind of a mesh, with what that kind needs. The code that serves all kinds does not ask
/// which it is: checker/mesh_kind.hpp hands out what differs.
class Smoothness {
 public:
  Smoothness() = default;
  template <class Kind>
    requires(!std::is_same_v<Kind, Smoothness>)
  Smoothness(Kind kind) : kind_(std::move(kind)) {}  // NOLINT(google-explicit-constructor)

  [[nodiscard]] bool is_given() const { return kind_.index() > 0; }

  /// For code that is written for one kind.
  template <class Kind>
  [[nodiscard]] const Kind& as() const {
    return std::get<Kind>(kind_);
  }

  /// Null for any other kind.
  template <class Kind>
  [[nodiscard]] const Kind* as_if() const {
    return std::get_if<Kind>(&kind_);
  }

  /// Takes a case for each kind, so that the compiler finds the places that a new kind must reach.
  template <class... Cases>
  [[nodiscard]] decltype(auto) by_kind(Cases... cases) const {
    return std::visit(Overloaded{cases...}, kind_);
  }

 private:
  std::variant<NoSmoothness, BoxMeshSmoothness, LevelSmoothness, CrissCross, SeamSmoothness> kind_;
};

struct Mesh {
  Axes axes;
  Tiling tiling;  ///< On triangles, only the domain.
  Smoothness smoothness;
};

[[nodiscard]] inline bool has_space(const Mesh& mesh) { return mesh.smoothness.is_given(); }

[[nodiscard]] inline ParameterBox domain_of(const Mesh& mesh) {
  return mesh.axes.value_of(mesh.tiling.bounds());
}

/// Null unless the mesh has seams.
[[nodiscard]] inline const Atlas* atlas_of(const Mesh& mesh) {
  const auto* seams = mesh.smoothness.as_if<SeamSmoothness>();
  return seams == nullptr ? nullptr : seams->atlas.get();
}

/// The same mesh of levels, on axes that hold the `further` knots too.
[[nodiscard]] Mesh with_knots(const Mesh& mesh, std::vector<KnotValues> further);

/// The mesh-rectangles across which splines of this degree are as smooth as a mesh of levels asks
/// on its faces. The boundary asks nothing. Cells that touch in less than a face may ask for more.
/// With a `window`, those that do not touch it may be missing.
[[nodiscard]] MeshRectangles level_rectangles(const Mesh& mesh, const Degree& degree,
                                              const std::optional<Box>& window = {});

}  // namespace splinecert
