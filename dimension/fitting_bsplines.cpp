// Fix the lower corner of a support, and how often a B-spline has it as a knot. In each direction
// the other knots are then the next mesh-rectangles that cross the whole support. The larger the
// support, the fewer mesh-rectangles cross it and the further those knots reach; a B-spline fits
// where they reach exactly to its upper sides. So a support is grown to its knots until it holds
// them, and then pushed past the end of one of their mesh-rectangles, since nothing changes before
// that.

#include "dimension/fitting_bsplines.hpp"

#include "dimension/maximal_rectangles.hpp"
#include "dimension/vertices.hpp"

namespace splinecert {
namespace {

class FittingSearch {
 public:
  /// No support may meet one of the `obstacles`.
  FittingSearch(const BoxMeshSmoothness& smoothness, const BoxIndex& obstacles,
                BSplineTable& bsplines)
      : rectangles_(smoothness.rectangles),
        degree_(smoothness.degree),
        obstacles_(obstacles),
        bsplines_(bsplines),
        knots_(degree_.size()),
        reach_(degree_.size()) {}

  std::vector<BSplineId> run(const Box& window) && {
    const std::vector<Vertex> corners = vertices(rectangles_, window);
    first_plane_ = lower_corner(window);
    std::vector<Lines> lines;
    for (Direction k = 0; k < window.size(); ++k) {
      lines.push_back(lines_through(corners, k));
      list_planes(window, k);
    }
    for (Index corner = 0; corner < count(corners); ++corner) {
      ahead_ = {};
      for (Direction k = 0; k < window.size(); ++k) {
        const std::span<const KnotId> line = lines[k].knots[lines[k].of_vertex[corner]];
        ahead_.push_back({std::ranges::upper_bound(line, corners[corner][k]), line.end()});
      }
      search_from(point_box(corners[corner]));
    }
    return std::move(found_);
  }

 private:
  /// The vertices on the lines of one direction.
  struct Lines {
    std::vector<Index> of_vertex;
    Lists<KnotId> knots;  ///< By line, ascending.
  };

  static Lines lines_through(std::span<const Vertex> corners, Direction k) {
    TupleTable keys;
    Lines lines;
    for (Vertex key : corners) {
      key[k] = 0;
      lines.of_vertex.push_back(keys.intern(key));
    }
    lines.knots = Lists<KnotId>::grouped(keys.size(), [&](auto put) {
      for (Index corner = 0; corner < count(corners); ++corner) {
        put(lines.of_vertex[corner], corners[corner][k]);
      }
    });
    return lines;
  }

  void list_planes(const Box& window, Direction k) {
    Lists<MeshRectangle>& planes = planes_.emplace_back();
    for (KnotId knot = window[k].low; knot <= window[k].high; ++knot) {
      std::vector<MeshRectangle> near;
      std::ranges::copy_if(
          rectangles_.in_plane(k, knot), std::back_inserter(near),
          [&](const MeshRectangle& rectangle) { return touches(rectangle.box, window); });
      planes.append(maximal_rectangles(std::move(near)));
    }
  }

  /// The mesh-rectangle of the greatest multiplicity that crosses the whole support at this knot.
  [[nodiscard]] MeshRectangle crossing(const Box& support, Direction k, KnotId knot) const {
    const Box face = section(support, k, knot);
    MeshRectangle best{face, 0};
    for (const MeshRectangle& rectangle : planes_[k][knot - first_plane_[k]]) {
      if (rectangle.multiplicity > best.multiplicity && contains(rectangle.box, face)) {
        best = rectangle;
      }
    }
    return best;
  }

  /// Moves an upper side to the first vertex beyond `knot`; false if there is none.
  bool push_past(KnotId knot, Direction k, Box& support) const {
    const auto next = std::ranges::upper_bound(ahead_[k], knot);
    if (next != ahead_[k].end()) {
      support[k].high = *next;
    }
    return next != ahead_[k].end();
  }

  void search_from(Box smallest) {
    for (Direction k = 0; k < smallest.size(); ++k) {
      if (!push_past(smallest[k].low, k, smallest)) {
        return;
      }
    }
    Box repeats;
    for (Direction k = 0; k < smallest.size(); ++k) {
      const int most = crossing(smallest, k, smallest[k].low).multiplicity;
      repeats.push_back({1, std::min(most, degree_[k] + 1) + 1});
    }
    for_each_index(repeats, [&](const MultiIndex& first) { search(smallest, first); });
  }

  /// Finds the B-splines that have their first knot in direction k `first[k]` times.
  void search(const Box& smallest, const MultiIndex& first) {
    seen_.clear();
    for (pending_.assign(1, smallest); !pending_.empty();) {
      Box support = pending_.back();
      pending_.pop_back();
      if (!grow(support, first) || std::ranges::find(seen_, support) != seen_.end()) {
        continue;
      }
      seen_.push_back(support);
      const Vertex limit = visit(support);
      for (Direction k = 0; k < support.size(); ++k) {
        if (Box larger = support; push_past(limit[k], k, larger)) {
          pending_.push_back(larger);
        }
      }
    }
  }

  /// To the least support that holds its `knots_`; false if there is none.
  bool grow(Box& support, const MultiIndex& first) {
    for (Direction k = 0, settled = 0; settled < support.size(); k = (k + 1) % support.size()) {
      if (!find_knots(support, k, first[k])) {
        return false;
      }
      settled = knots_[k].back() > support[k].high ? 1 : settled + 1;
      support[k].high = std::max(support[k].high, knots_[k].back());
    }
    return !obstacles_.any_meets(support);
  }

  bool find_knots(const Box& support, Direction k, int first) {
    if (crossing(support, k, support[k].low).multiplicity < first) {
      return false;
    }
    std::vector<KnotId>& knots = knots_[k];
    knots.assign(first, support[k].low);
    reach_[k] = Vertex(support.size(), INT32_MAX);
    for (const KnotId knot : ahead_[k]) {
      const MeshRectangle rectangle = crossing(support, k, knot);
      knots.insert(knots.end(), rectangle.multiplicity, knot);
      for (Direction j = 0; j < support.size() && rectangle.multiplicity > 0; ++j) {
        reach_[k][j] = j == k ? INT32_MAX : std::min(reach_[k][j], rectangle.box[j].high);
      }
      if (count(knots) >= degree_[k] + 2) {
        knots.resize(degree_[k] + 2);
        return true;
      }
    }
    return false;
  }

  /// Records the B-spline if it fills the support. No other one ends at or below the result.
  Vertex visit(const Box& support) {
    for (Direction k = 0; k < support.size(); ++k) {
      if (knots_[k].back() < support[k].high) {
        return reach_[k];
      }
    }
    Vertex limit(support.size(), INT32_MAX);
    MultiIndex factors;
    for (Direction k = 0; k < support.size(); ++k) {
      factors.push_back(bsplines_.intern_factor(k, knots_[k]));
      std::ranges::transform(limit, reach_[k], limit.begin(), std::ranges::min);
    }
    found_.push_back(bsplines_.intern(factors));
    return limit;
  }

  const MeshRectangles& rectangles_;
  Degree degree_;
  const BoxIndex& obstacles_;
  BSplineTable& bsplines_;
  std::vector<Lists<MeshRectangle>>
      planes_;  ///< The maximal mesh-rectangles, by direction and knot.
  Vertex first_plane_;
  PerDirection<std::span<const KnotId>> ahead_;  ///< The vertices on the lines from the corner.
  std::vector<std::vector<KnotId>> knots_;       ///< By direction, for the support at hand.
  std::vector<Vertex> reach_;  ///< Likewise, where the first mesh-rectangle under those knots ends.
  std::vector<Box> pending_;
  std::vector<Box> seen_;
  std::vector<BSplineId> found_;
};

/// The contacts of less than a face that ask for more smoothness than the mesh-rectangles through
/// them.
class StrictContacts {
 public:
  StrictContacts(const Mesh& mesh, const BoxMeshSmoothness& faces, const Box& window)
      : tiles_(mesh.tiling.tiles()) {
    const auto& levels = mesh.smoothness.as<LevelSmoothness>();
    std::vector<Box> boxes;
    for (const TileId tile : mesh.tiling.tiles_touching(window)) {
      tiles_.for_each_touching(tiles_[tile], [&](TileId other) {
        const Box contact = intersection(tiles_[tile], tiles_[other]);
        if (tile < other && codimension(contact) > 1) {
          const MultiIndex shared = levels.shared_derivatives(mesh.tiling.cell_of(tile),
                                                              mesh.tiling.cell_of(other), contact);
          if (is_strict(contact, shared, faces)) {
            boxes.push_back(contact);
            demands_.push_back({tile, other, shared});
          }
        }
      });
    }
    contacts_ = BoxIndex(std::move(boxes));
  }

  /// Of a B-spline that fits the mesh-rectangles.
  [[nodiscard]] bool rule_out(BSplineId id, const BSplineTable& bsplines) const {
    const Box support = bsplines.support(id);
    const auto is_violated = [&](Index i) {
      const auto& [tile, other, shared] = demands_[i];
      bool is_rough = false;
      for (Direction k = 0; k < support.size(); ++k) {
        if (const Interval side = contacts_[i][k]; side.is_point()) {
          const std::span<const KnotId> knots = bsplines.knots(id, k);
          const auto repeats = std::ranges::count(knots, side.low);
          const bool is_smooth = repeats == 0 || count(knots) - 1 - repeats >= shared[k];
          if (is_smooth && !support[k].surrounds(side.low)) {
            return false;  // All the shared derivatives vanish.
          }
          is_rough = is_rough || !is_smooth;
        }
      }
      return is_rough && (meets(tiles_[tile], support) || meets(tiles_[other], support));
    };
    return contacts_.any_touching(support, is_violated);
  }

 private:
  struct Demand {
    TileId tile;
    TileId other;
    MultiIndex shared;
  };

  static bool is_strict(const Box& contact, const MultiIndex& shared,
                        const BoxMeshSmoothness& faces) {
    for (Direction k = 0; k < contact.size(); ++k) {
      const auto allows_more = [&](const MeshRectangle& rectangle) {
        return faces.degree[k] + 1 - rectangle.multiplicity < shared[k] &&
               touches(rectangle.box, contact);
      };
      if (contact[k].is_point() &&
          std::ranges::any_of(faces.rectangles.in_plane(k, contact[k].low), allows_more)) {
        return true;
      }
    }
    return false;
  }

  const BoxIndex& tiles_;
  BoxIndex contacts_;
  std::vector<Demand> demands_;  ///< By contact.
};

std::vector<BSplineId> fitting_on_levels(const Mesh& mesh, const Degree& degree, const Box& window,
                                         BSplineTable& bsplines) {
  const Tiling& tiling = mesh.tiling;
  std::vector<Box> too_low(tiling.gaps().boxes().begin(), tiling.gaps().boxes().end());
  for (const TileId tile : tiling.tiles_touching(window)) {
    if (!std::ranges::equal(degree,
                            mesh.smoothness.as<LevelSmoothness>().degree_on(tiling.cell_of(tile)),
                            std::less_equal<>())) {
      too_low.push_back(tiling.tiles()[tile]);
    }
  }
  const BoxIndex obstacles(std::move(too_low));
  const BoxMeshSmoothness faces{degree, level_rectangles(mesh, degree, window)};
  std::vector<BSplineId> found = FittingSearch(faces, obstacles, bsplines).run(window);
  const StrictContacts contacts(mesh, faces, window);
  std::erase_if(found, [&](BSplineId id) { return contacts.rule_out(id, bsplines); });
  return found;
}

}  // namespace

std::vector<BSplineId> fitting_bsplines(const Tiling& tiling, const BoxMeshSmoothness& smoothness,
                                        const Box& window, BSplineTable& bsplines) {
  return FittingSearch(smoothness, tiling.gaps(), bsplines).run(window);
}

std::vector<BSplineId> fitting_bsplines_on_levels(const Mesh& mesh, const Box& window,
                                                  BSplineTable& bsplines) {
  std::vector<BSplineId> found;
  TupleTable degrees;
  for (const TensorBasis& basis : mesh.smoothness.as<LevelSmoothness>().bases) {
    if (const Degree degree = degree_of(basis); degrees.insert(degree)) {
      std::ranges::copy(fitting_on_levels(mesh, degree, window, bsplines),
                        std::back_inserter(found));
    }
  }
  return found;
}

}  // namespace splinecert
