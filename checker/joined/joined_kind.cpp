#include <algorithm>
#include <map>

#include "checker/boxes/boxes.hpp"
#include "checker/joined/joined.hpp"
#include "checker/joined/joined_space.hpp"

namespace splinecert {
namespace {

/// The mesh of its patch, and its number there.
std::pair<const Mesh&, CellId> cell_in_patch(const Mesh& mesh, CellId cell) {
  const Chart& chart = atlas_of(mesh)->charts[atlas_of(mesh)->patch_of_cell(cell)];
  return {chart.mesh(), cell - chart.first_cell};
}

MeshSummary summary_of_patches(const Mesh& mesh) {
  const Atlas& atlas = *atlas_of(mesh);
  MeshSummary summary{.degrees = {}, .cells = mesh.tiling.cell_count()};
  for (const Chart& chart : atlas.charts) {
    for (const Degree& degree : kind_of(chart.mesh()).summary(chart.mesh()).degrees) {
      push_if_new(summary.degrees, degree);
    }
  }
  if (atlas.is_multipatch) {
    summary.patches = count(atlas.charts);
    summary.interfaces = atlas.seam_count(SeamKind::kInterface);
  }
  return summary;
}

MeshRectangles lines_of_patches(const System& system) {
  MeshRectangles all(system.mesh().axes.directions());
  for (const Chart& chart : atlas_of(system.mesh())->charts) {
    const MeshRectangles own = kind_of(chart.mesh()).lines(chart.system);
    for (Direction k = 0; k < chart.mesh().axes.directions(); ++k) {
      for (KnotId knot = 0; knot < count(chart.mesh().axes[k]); ++knot) {
        for (const auto& [box, multiplicity] : own.in_plane(k, knot)) {
          all.add({chart.in_layout(box), multiplicity});
        }
      }
    }
  }
  return all;
}

Continuities continuities_of_patches(const Mesh& mesh) {
  const Atlas& atlas = *atlas_of(mesh);
  Continuities all;
  const auto add = [&](int order, PatchNumber patch, const std::function<ParameterBox()>& place) {
    if (all.orders.empty() || order < std::ranges::min(all.orders)) {
      all.lowest_at = place();
      all.patch = atlas.is_multipatch ? std::optional(patch) : std::nullopt;
    }
    push_if_new(all.orders, order);
  };
  const auto add_side = [&](int order, PatchSide side) {
    const Mesh& own = atlas.charts[side.patch].mesh();
    add(order, side.patch, [&] {
      return own.axes.value_of(
          section(own.tiling.bounds(), side.normal, side.knot_in(own.tiling.bounds())));
    });
  };
  for (PatchNumber patch = 0; patch < count(atlas.charts); ++patch) {
    const Mesh& own = atlas.charts[patch].mesh();
    const Continuities found = kind_of(own).continuities(own);
    std::ranges::for_each(found.orders,
                          [&](int order) { add(order, patch, [&] { return found.lowest_at; }); });
  }
  if (atlas.seam_count(SeamKind::kInterface) > 0) {
    add_side(0, atlas.seams.front().sides[0]);
  }
  for (const WrappedContact& contact : wrapped_contacts(atlas)) {
    if (const PatchSide side = atlas.seams[contact.seam].sides[0]; contact.is_face) {
      add_side(contact.shared[side.normal] - 1, side);
    }
  }
  std::ranges::sort(all.orders);
  return all;
}

constexpr MeshKind kJoinedMesh{
    .shape = &kBoxes,
    .summary = summary_of_patches,
    .degree_on =
        [](const Mesh& mesh, CellId cell) {
          const auto [own, number] = cell_in_patch(mesh, cell);
          return kind_of(own).degree_on(own, number);
        },
    .lines = lines_of_patches,
    .continuities = continuities_of_patches,
    .has_open_ends =
        [](const Mesh& mesh) {
          return std::ranges::all_of(atlas_of(mesh)->charts, [](const Chart& chart) {
            const auto is_open = kind_of(chart.mesh()).has_open_ends;
            return is_open == nullptr || is_open(chart.mesh());
          });
        },
    .space = [](const Mesh& mesh, Method method, Primes primes) -> std::unique_ptr<SplineSpace> {
      return std::make_unique<JoinedSpace>(*atlas_of(mesh), method, primes);
    },
    .independence = joined_independence,
    .violations = joined_violations,
    .unity = joined_unity,
    .missing_splines = joined_missing_splines};

constexpr MeshKind kJoinedLevels = [] {
  MeshKind kind = kJoinedMesh;
  kind.level_of = [](const Mesh& mesh, CellId cell) {
    const auto [own, number] = cell_in_patch(mesh, cell);
    return kind_of(own).level_of == nullptr ? 0 : kind_of(own).level_of(own, number);
  };
  return kind;
}();

}  // namespace

const MeshKind& joined_kind(const Atlas& atlas) {
  return atlas.has_levels ? kJoinedLevels : kJoinedMesh;
}

}  // namespace splinecert
