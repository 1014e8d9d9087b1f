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

#include "dimension/wall_space.hpp"

#include "dimension/holes.hpp"
#include "dimension/vertices.hpp"
#include "exact/bspline.hpp"
#include "exact/tensor_product.hpp"

namespace splinecert {
namespace {

/// A set of directions.
using Fixed = unsigned;

bool has(Fixed fixed, Direction k) { return (fixed >> k) % 2 == 1; }

class WallSpace final : public BoxSpace {
 public:
  explicit WallSpace(const Mesh& mesh)
      : mesh_(mesh),
        smoothness_(std::get<WallSmoothness>(mesh.smoothness)),
        directions_(mesh.axes.directions()),
        bsplines_(directions_) {
    choose_reach();
    list_unknowns();
    Matrix equations{.columns = count(unknowns_)};
    for (Fixed fixed = 0; fixed + 1 < 1U << directions_; ++fixed) {
      add_flats(fixed, equations);
    }
    conditions_ = equations.transposed();
  }

  [[nodiscard]] const Matrix& conditions() const override { return conditions_; }
  [[nodiscard]] const BSplineTable& bsplines() const override { return bsplines_; }

  /// From three directions on, the conditions that lie in one plane depend on one another.
  [[nodiscard]] Lists<Index> related_conditions() const override {
    TupleTable planes;
    std::vector<std::pair<Index, Index>> memberships;
    for (Index condition = 0; directions_ > 2 && condition < count(flat_of_); ++condition) {
      const auto [fixed, unknown] = flat_of_[condition];
      for (Direction k = 0; k < directions_; ++k) {
        if (has(fixed, k)) {
          memberships.emplace_back(planes.intern(std::array{k, unknowns_[unknown][k]}), condition);
        }
      }
    }
    return Lists<Index>::grouped(planes.size(), [&](auto put) {
      for (const auto& [plane, condition] : memberships) {
        put(plane, condition);
      }
    });
  }

  [[nodiscard]] Box place(Index unknown) const override {
    Vertex vertex;
    for (Direction k = 0; k < directions_; ++k) {
      vertex.push_back(power(unknown, k).knot);
    }
    return point_box(vertex);
  }

  [[nodiscard]] Vector jumps(Index unknown, JumpCoordinates& coordinates) const override {
    return {{coordinates.column(unknowns_[unknown]), 1}};
  }

 private:
  [[nodiscard]] TruncatedPower power(Index unknown, Direction k) const {
    return TruncatedPower::decode(unknowns_[unknown][k]);
  }

  /// The box in which conditions are looked for: one step beyond the domain, or up to a free side.
  void choose_reach() {
    const Box& bounds = mesh_.tiling.bounds();
    for (Direction k = 0; k < directions_; ++k) {
      const bool free =
          std::ranges::all_of(smoothness_.walls.in_plane(k, bounds[k].high), [&](const Wall& wall) {
            return smoothness_.walls.least(wall.box) > smoothness_.degree[k];
          });
      reach_.push_back({bounds[k].low - 1, bounds[k].high + (free ? 0 : 1)});
    }
  }

  void list_unknowns() {
    for (const Vertex& vertex : vertices(smoothness_.walls, mesh_.tiling.bounds())) {
      Box codes;
      for (Direction k = 0; k < directions_; ++k) {
        const Index end = TruncatedPower{vertex[k], smoothness_.degree[k]}.code() + 1;
        const int allowed = reach_[k].surrounds(vertex[k])
                                ? multiplicity_around(smoothness_.walls, k, point_box(vertex))
                                : 0;
        codes.push_back({end - allowed, end});
      }
      limits::kFunctions.enforce((count(unknowns_) + index_count(codes)) / 4);
      for_each_index(codes, [&](const MultiIndex& powers) { unknowns_.push_back(powers); });
    }
  }

  void add_flats(Fixed fixed, Matrix& equations) {
    TupleTable flats;
    Classes classes;
    for (MultiIndex key : unknowns_) {
      for (Direction k = 0; k < directions_; ++k) {
        key[k] = has(fixed, k) ? key[k] : 0;
      }
      classes.of.push_back(flats.intern(key));
    }
    classes.size = flats.size();
    const Lists<Index> members = classes.members();
    for (Index flat = 0; flat < members.size(); ++flat) {
      add_flat(fixed, members[flat], equations);
      flat_of_.resize(equations.rows.size(), {fixed, members[flat].front()});
    }
  }

  void add_flat(Fixed fixed, std::span<const Index> members, Matrix& equations) const {
    Box flat = reach_;
    for (Direction k = 0; k < directions_; ++k) {
      if (has(fixed, k)) {
        flat = section(flat, k, power(members.front(), k).knot);
      }
    }
    const bool is_line = codimension(flat) + 1 == directions_;
    for (const Vertex& hole : hole_corners(mesh_, flat, unknowns_[members.front()])) {
      const auto is_below = [&](Index unknown) {
        return std::ranges::equal(place(unknown), hole,
                                  [](Interval at, KnotId limit) { return at.low <= limit; });
      };
      std::vector<Index> below;
      if (is_line) {
        // Earlier segments add up to zero already.
        below.assign(members.begin(), std::ranges::find_if_not(members, is_below));
        members = members.subspan(below.size());
      } else {
        std::ranges::copy_if(members, std::back_inserter(below), is_below);
      }
      add_vanishing(fixed, hole, below, equations);
    }
  }

  /// The polynomials of these unknowns add up to zero, in each coefficient about `origin`.
  void add_vanishing(Fixed fixed, const Vertex& origin, std::span<const Index> unknowns,
                     Matrix& equations) const {
    std::vector<Vector> rows;
    std::vector<Vector> factors(directions_);
    for (const Index unknown : unknowns) {
      PerDirection<VectorView> views;
      Index stride = 1;
      for (Direction k = 0; k < directions_; ++k) {
        const auto [knot, exponent] = power(unknown, k);
        const std::vector<Rational> powers = shifted_power(
            mesh_.axes[k][origin[k]] - mesh_.axes[k][knot], has(fixed, k) ? 0 : exponent);
        factors[k].clear();
        for (Index i = 0; i < count(powers); ++i) {
          if (!powers[i].is_zero()) {
            factors[k].push_back({i * stride, powers[i]});
          }
        }
        views.push_back(factors[k]);
        stride *= has(fixed, k) ? 1 : smoothness_.degree[k] + 1;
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
  const WallSmoothness& smoothness_;
  int directions_;
  BSplineTable bsplines_;
  Box reach_;
  std::vector<MultiIndex> unknowns_;  ///< Codes of truncated powers, by vertex.
  Matrix conditions_;
  std::vector<std::pair<Fixed, Index>> flat_of_;  ///< By condition, with an unknown on it.
};

}  // namespace

std::unique_ptr<BoxSpace> wall_space(const Mesh& mesh) { return std::make_unique<WallSpace>(mesh); }

}  // namespace splinecert
