// A function lies in the space exactly if it vanishes outside the domain, and its jump of order e
// across each plane vanishes where the plane's multiplicity does not allow that order.
//
// Fix truncated powers in some directions: a flat. The coordinates on it make up a piecewise
// polynomial in the other directions, a repeated jump, which must vanish outside the region where
// all the fixed powers are allowed. With all directions fixed, this says which coordinates may be
// nonzero: the unknowns. Given the same for all smaller flats, a flat's function has no jumps
// outside its region, so it is one polynomial on each connected part of the outside. The part that
// reaches far below carries zero. Each other part, a hole, asks that its polynomial be zero too.
//
// On a line a hole is the gap after a segment, and asks p + 1 equations. Where a whole upper
// boundary has multiplicity p + 1, anything may happen beyond it, so that side is left out.

#include "dimension/box_mesh_space.hpp"

#include <bit>
#include <tuple>

#include "dimension/holes.hpp"
#include "dimension/segments.hpp"
#include "exact/splines/bspline.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

class BoxMeshSpace final : public SpaceOnBoxes {
 public:
  explicit BoxMeshSpace(const Mesh& mesh)
      : mesh_(mesh),
        smoothness_(mesh.smoothness.as<BoxMeshSmoothness>()),
        directions_(mesh.axes.directions()),
        bsplines_(directions_),
        found_(holes_of(mesh, reach())) {}

  [[nodiscard]] Index unknowns() const override { return count(found_.unknowns); }
  [[nodiscard]] const BSplineTable& bsplines() const override { return bsplines_; }

  [[nodiscard]] const Matrix& constraints() const override {
    if (!constraints_) {
      Matrix equations{.columns = unknowns()};
      for (Index hole = 0; hole < count(found_.holes); ++hole) {
        add_vanishing(found_.holes[hole], found_.below[hole], equations);
      }
      constraints_ = equations.transposed();
    }
    return *constraints_;
  }

  [[nodiscard]] std::optional<CoreConstraints> core() const override {
    return core_of(found_.below);
  }

  /// Order the planes, and give each unknown to the last that it lies on. If each hole keeps only
  /// its unknowns of the earliest plane, what is left are the diagonal blocks of a triangular
  /// matrix, each within one plane. They have all its rank if the mesh can be built in that order.
  [[nodiscard]] std::optional<CoreConstraints> weaker_core() const override {
    if (directions_ < 3) {
      return core();
    }
    const std::vector<Index> owners = last_planes();
    Lists<Index> kept;
    for (Index hole = 0; hole < found_.below.size(); ++hole) {
      Index earliest = INT32_MAX;
      for (const Index unknown : found_.below[hole]) {
        earliest = std::min(earliest, owners[unknown]);
      }
      for (const Index unknown : found_.below[hole]) {
        if (owners[unknown] == earliest) {
          kept.push(unknown);
        }
      }
      kept.close();
    }
    return core_of(kept);
  }

  [[nodiscard]] Box place(Index unknown) const override {
    Vertex vertex;
    for (Direction k = 0; k < directions_; ++k) {
      vertex.push_back(power(unknown, k).knot);
    }
    return point_box(vertex);
  }

  [[nodiscard]] Vector jumps(Index unknown, JumpCoordinates& coordinates) const override {
    return {{coordinates.column(found_.unknowns[unknown]), 1}};
  }

 private:
  [[nodiscard]] TruncatedPower power(Index unknown, Direction k) const {
    return TruncatedPower::decode(found_.unknowns[unknown][k]);
  }

  /// The box in which constraints are looked for: one step beyond the domain, or up to a free side.
  [[nodiscard]] Box reach() const {
    Box box;
    const Box& bounds = mesh_.tiling.bounds();
    for (Direction k = 0; k < directions_; ++k) {
      const bool free = std::ranges::all_of(
          smoothness_.rectangles.in_plane(k, bounds[k].high), [&](const MeshRectangle& rectangle) {
            return smoothness_.rectangles.least(rectangle.box) > smoothness_.degree[k];
          });
      box.push_back({bounds[k].low - 1, bounds[k].high + (free ? 0 : 1)});
    }
    return box;
  }

  /// For each unknown, the latest place of a plane through it. Refinement starts from the planes
  /// with the largest mesh-rectangles.
  [[nodiscard]] std::vector<Index> last_planes() const {
    TupleTable planes;
    std::vector<Index> plane_of;
    for (const MultiIndex& powers : found_.unknowns) {
      for (Direction k = 0; k < directions_; ++k) {
        plane_of.push_back(planes.intern(std::array{k, powers[k]}));
      }
    }
    std::vector<std::int64_t> areas(planes.size());
    for (Index plane = 0; plane < planes.size(); ++plane) {
      const Direction k = planes[plane][0];
      for (MeshRectangle rectangle :
           smoothness_.rectangles.in_plane(k, TruncatedPower::decode(planes[plane][1]).knot)) {
        ++rectangle.box[k].high;
        areas[plane] = std::max(areas[plane], index_count(rectangle.box));
      }
    }
    std::vector<Index> order = all_indices(planes.size());
    std::ranges::sort(order, {}, [&](Index plane) {
      return std::tuple(-areas[plane], planes[plane][0], planes[plane][1]);
    });
    std::vector<Index> place_of(order.size());
    for (Index place = 0; place < count(order); ++place) {
      place_of[order[place]] = place;
    }
    std::vector<Index> owners(found_.unknowns.size());
    for (Index at = 0; at < count(plane_of); ++at) {
      owners[at / directions_] = std::max(owners[at / directions_], place_of[plane_of[at]]);
    }
    return owners;
  }

  /// Of the equations in which each hole has these unknowns.
  [[nodiscard]] CoreConstraints core_of(const Lists<Index>& below) const {
    std::vector<Direction> lines;
    for (const Hole& hole : found_.holes) {
      const unsigned free = ~hole.fixed & ((1U << directions_) - 1);
      lines.push_back(std::has_single_bit(free) ? std::countr_zero(free) : kNone);
    }
    const std::vector<bool> is_dropped =
        independent_segments({found_.unknowns, &below, lines}, smoothness_.degree);
    CoreConstraints result{.unknowns = unknowns(), .rows = {.columns = unknowns()}};
    TupleTable planes;
    std::vector<std::pair<Index, Index>> memberships;
    for (Index hole = 0; hole < count(found_.holes); ++hole) {
      if (is_dropped[hole]) {
        result.unknowns -= smoothness_.degree[lines[hole]] + 1;
        continue;
      }
      const Index first = result.rows.rows.size();
      add_vanishing(found_.holes[hole], below[hole], result.rows);
      // From three directions on, the constraints that lie in one plane depend on one another.
      for (Direction k = 0; directions_ > 2 && k < directions_; ++k) {
        for (Index row = first; found_.holes[hole].fixes(k) && row < result.rows.rows.size();
             ++row) {
          memberships.emplace_back(
              planes.intern(std::array{k, found_.unknowns[below[hole].front()][k]}), row);
        }
      }
    }
    result.related = Lists<Index>::grouped(planes.size(), [&](auto put) {
      for (const auto& [plane, constraint] : memberships) {
        put(plane, constraint);
      }
    });
    return result;
  }

  /// The polynomials of these unknowns add up to zero, in each coefficient about the corner.
  void add_vanishing(const Hole& hole, std::span<const Index> below, Matrix& equations) const {
    const Vertex& origin = hole.corner;
    std::vector<Vector> rows;
    std::vector<Vector> factors(directions_);
    for (const Index unknown : below) {
      PerDirection<VectorView> views;
      Index stride = 1;
      for (Direction k = 0; k < directions_; ++k) {
        const auto [knot, exponent] = power(unknown, k);
        const std::vector<Rational> powers = shifted_power(
            mesh_.axes[k][origin[k]] - mesh_.axes[k][knot], hole.fixes(k) ? 0 : exponent);
        factors[k].clear();
        for (Index i = 0; i < count(powers); ++i) {
          if (!powers[i].is_zero()) {
            factors[k].push_back({i * stride, powers[i]});
          }
        }
        views.push_back(factors[k]);
        stride *= hole.fixes(k) ? 1 : smoothness_.degree[k] + 1;
      }
      rows.resize(stride);
      for_each_product(views, 1, [&](const MultiIndex& offsets, Rational value) {
        rows[std::reduce(offsets.begin(), offsets.end())].push_back({unknown, std::move(value)});
      });
    }
    for (const Vector& row : rows) {
      if (!row.empty()) {
        equations.rows.append(row);
      }
    }
  }

  const Mesh& mesh_;
  const BoxMeshSmoothness& smoothness_;
  int directions_;
  BSplineTable bsplines_;
  Holes found_;
  mutable std::optional<Matrix> constraints_;
};

}  // namespace

std::unique_ptr<SpaceOnBoxes> box_mesh_space(const Mesh& mesh) {
  return std::make_unique<BoxMeshSpace>(mesh);
}

}  // namespace splinecert
