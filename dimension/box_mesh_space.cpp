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

#include "base/once.hpp"
#include "dimension/holes.hpp"
#include "dimension/segments.hpp"
#include "exact/splines/bspline.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

/// The unknowns and constraints on all of the mesh, or on the part that has cells above it.
class HoleEquations {
 public:
  HoleEquations(const Mesh& mesh, Holes found) : mesh_(mesh), found_(std::move(found)) {}

  [[nodiscard]] Index unknowns() const { return count(found_.unknowns); }
  [[nodiscard]] const MultiIndex& powers(Index unknown) const { return found_.unknowns[unknown]; }

  /// A row for each of these unknowns, which ascend.
  [[nodiscard]] Matrix on(std::span<const Index> chosen) const {
    std::vector<bool> is_chosen(unknowns());
    std::ranges::for_each(chosen, [&](Index unknown) { is_chosen[unknown] = true; });
    Matrix equations{.columns = unknowns()};
    for (Index hole = 0; hole < count(found_.holes); ++hole) {
      std::vector<Index> below;
      std::ranges::copy_if(found_.below[hole], std::back_inserter(below),
                           [&](Index unknown) { return is_chosen[unknown]; });
      add_vanishing(found_.holes[hole], below, equations);
    }
    return count(chosen) == unknowns() ? equations.transposed()
                                       : equations.transposed().restricted_to(chosen);
  }

  [[nodiscard]] CoreConstraints core() const { return core_of(found_.below); }

  /// Order the planes, and give each unknown to the last that it lies on. If each hole keeps only
  /// its unknowns of the earliest plane, what is left are the diagonal blocks of a triangular
  /// matrix, each within one plane. They have all its rank if the mesh can be built in that order.
  [[nodiscard]] CoreConstraints weaker_core() const {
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

 private:
  [[nodiscard]] TruncatedPower power(Index unknown, Direction k) const {
    return TruncatedPower::decode(found_.unknowns[unknown][k]);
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
    result.unknowns -=
        found_.enclosed_gaps * static_cast<Index>(polynomial_dimension(smoothness_.degree));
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
  const BoxMeshSmoothness& smoothness_ = mesh_.smoothness.as<BoxMeshSmoothness>();
  int directions_ = mesh_.axes.directions();
  Holes found_;
};

class BoxMeshSpace final : public SpaceOnBoxes {
 public:
  explicit BoxMeshSpace(const Mesh& mesh) : mesh_(mesh), bsplines_(mesh.axes.directions()) {}

  [[nodiscard]] Index unknowns() const override { return whole().unknowns(); }
  [[nodiscard]] const BSplineTable& bsplines() const override { return bsplines_; }

  [[nodiscard]] const Matrix& constraints() const override {
    return constraints_.get([&] { return whole().on(all_indices(unknowns())); });
  }
  [[nodiscard]] Matrix constraints_on(std::span<const Index> chosen) const override {
    return whole().on(chosen);
  }

  [[nodiscard]] std::optional<CoreConstraints> core() const override { return least().core(); }
  [[nodiscard]] std::optional<CoreConstraints> weaker_core() const override {
    return least().weaker_core();
  }

  [[nodiscard]] Box place(Index unknown) const override {
    Vertex vertex;
    for (const Index code : whole().powers(unknown)) {
      vertex.push_back(TruncatedPower::decode(code).knot);
    }
    return point_box(vertex);
  }

  [[nodiscard]] Vector jumps(Index unknown, JumpCoordinates& coordinates) const override {
    return {{coordinates.column(whole().powers(unknown)), 1}};
  }

 private:
  /// The box in which constraints are looked for: one step beyond the domain, or up to a free side.
  [[nodiscard]] Box reach() const {
    Box box;
    const Box& bounds = mesh_.tiling.bounds();
    for (Direction k = 0; k < bounds.size(); ++k) {
      const bool free = std::ranges::all_of(
          smoothness_.rectangles.in_plane(k, bounds[k].high), [&](const MeshRectangle& rectangle) {
            return smoothness_.rectangles.least(rectangle.box) > smoothness_.degree[k];
          });
      box.push_back({bounds[k].low - 1, bounds[k].high + (free ? 0 : 1)});
    }
    return box;
  }

  [[nodiscard]] const HoleEquations& whole() const {
    return *whole_.get(
        [&] { return std::make_unique<HoleEquations>(mesh_, holes_of(mesh_, reach())); });
  }

  /// Fewer equations for the same dimension, where the mesh allows that.
  [[nodiscard]] const HoleEquations& least() const {
    const std::unique_ptr<HoleEquations>& fewer = fewer_.get([&] {
      const Box box = reach();
      return has_open_gaps(mesh_) && std::ranges::equal(box, mesh_.tiling.bounds(), {},
                                                        &Interval::high, &Interval::high)
                 ? std::make_unique<HoleEquations>(mesh_, holes_below_cells(mesh_, box))
                 : nullptr;
    });
    return fewer ? *fewer : whole();
  }

  const Mesh& mesh_;
  const BoxMeshSmoothness& smoothness_ = mesh_.smoothness.as<BoxMeshSmoothness>();
  BSplineTable bsplines_;
  Once<std::unique_ptr<HoleEquations>> whole_;
  Once<std::unique_ptr<HoleEquations>> fewer_;
  Once<Matrix> constraints_;
};

}  // namespace

std::unique_ptr<SpaceOnBoxes> box_mesh_space(const Mesh& mesh) {
  return std::make_unique<BoxMeshSpace>(mesh);
}

}  // namespace splinecert
