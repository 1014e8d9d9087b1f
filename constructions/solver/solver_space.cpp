#include "constructions/solver/solver_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/parallel.hpp"
#include "base/suggestion.hpp"
#include "constructions/builder.hpp"
#include "constructions/hierarchical/hierarchical_bsplines.hpp"
#include "constructions/solver/gluing.hpp"
#include "constructions/solver/layout.hpp"
#include "constructions/solver/trimming.hpp"

namespace splinecert {
namespace {

unsigned periodic_directions(const SolverDescription& description) {
  const HierarchyDescription* hierarchy = hierarchy_in(description.patches.front().description);
  return hierarchy != nullptr ? hierarchy->periodic : 0;
}

bool has_seams(const SolverDescription& description) {
  return description.is_multipatch || !description.vanish.empty() ||
         periodic_directions(description) != 0;
}

void require_combinable(const SolverDescription& description) {
  if (description.trim && (description.is_multipatch || periodic_directions(description) != 0)) {
    throw InputError({description.trim->where,
                      fmt::format("'trim' cannot be combined with '{}'",
                                  description.is_multipatch ? "multipatch" : "periodic"),
                      "trim a single patch that is not periodic"});
  }
}

void require_boxes(const Mesh& mesh) {
  if (mesh.smoothness.as_if<BoxMeshSmoothness>() == nullptr &&
      mesh.smoothness.as_if<LevelSmoothness>() == nullptr) {
    const auto* none = mesh.smoothness.as_if<NoSmoothness>();
    throw InputError(
        {.cause = "trimming, clamping and gluing need a mesh of boxes" +
                  (none != nullptr && none->defect ? ", but " + *none->defect
                                                   : ", and this input has none"),
         .remedy = "give LR, hierarchical or tensor-product splines, or check it as it is"});
  }
}

void require_open_end(const Mesh& mesh, PatchSide side, const char* field, const Location& where) {
  const Box& bounds = mesh.tiling.bounds();
  const Direction k = side.normal;
  const auto* lines = mesh.smoothness.as_if<BoxMeshSmoothness>();
  const auto is_open = [&](const MeshRectangle& own) {
    return lines->rectangles.least(own.box) > lines->degree[k];
  };
  const auto has_all_knots = [&](const TensorBasis& basis) {
    return basis[k].multiplicity(side.knot_in(bounds)) > basis[k].degree;
  };
  if (lines != nullptr
          ? !std::ranges::all_of(lines->rectangles.in_plane(k, side.knot_in(bounds)), is_open)
          : !has_all_knots(mesh.smoothness.as<LevelSmoothness>().basis(0))) {
    throw InputError(
        {where, fmt::format("'{}' needs open knots, but those of direction {} are not", field, k),
         "repeat the first and the last knot degree + 1 times"});
  }
}

void require_trimmable(const Mesh& mesh, const TrimDescription& trim) {
  require_boxes(mesh);
  for (Direction k = 0; k < mesh.axes.directions(); ++k) {
    require_open_end(mesh, {0, k, End::kLow}, "trim", trim.where);
    require_open_end(mesh, {0, k, End::kHigh}, "trim", trim.where);
  }
}

Chart chart_of(const SolverDescription& description, PatchNumber patch,
               const Construction& chosen) {
  const Description& own = description.patches[patch].description;
  const Builder builder(own);
  builder.require_memory(Work::kFunctions);
  Chart chart{builder.system(construction_on(own, chosen))};
  if (const std::optional<TrimDescription>& trim = description.trim) {
    require_trimmable(chart.mesh(), *trim);
    chart.system = System(trimmed(chart.system, *trim));
  }
  if (periodic_directions(description) != 0 && std::holds_alternative<HierarchyDescription>(own)) {
    chart.unwrapped = System(hierarchical_bsplines(builder.hierarchy(), Truncation::kOff));
  }
  return chart;
}

Vector positive_denominator(const System& system, const Nurbs& nurbs) {
  if (std::ranges::any_of(nurbs.weights,
                          [](const Rational& weight) { return weight.sign() <= 0; })) {
    throw InputError(
        {.cause = "NURBS with a weight that is not positive cannot be clamped or glued",
         .remedy = "give each function a positive weight, or check each patch as it is"});
  }
  return denominator_of(nurbs, system.functions(), system.rounded_weights());
}

std::vector<Chart> charts_of(const SolverDescription& description, const Construction& chosen) {
  std::vector<Chart> charts(description.patches.size());
  for_each_part(count(charts), [&](PatchNumber patch) {
    try {
      Chart& chart = charts[patch] = chart_of(description, patch, chosen);
      require_boxes(chart.mesh());
      if (const std::optional<Nurbs>& nurbs = chart.system.nurbs()) {
        chart.denominator = positive_denominator(chart.system, *nurbs);
      }
    } catch (const VanishingDenominator& reason) {
      throw VanishingDenominator(
          (description.is_multipatch ? fmt::format("in patch {}, ", patch) : "") + reason.what());
    } catch (const UndefinedConstruction& reason) {
      throw UndefinedConstruction(
          (description.is_multipatch ? fmt::format("in patch {}, ", patch) : "") + reason.what());
    }
  });
  for (PatchNumber patch = 1; patch < count(charts); ++patch) {
    const Chart& before = charts[patch - 1];
    limits::kFunctions.enforce(charts[patch].first_function =
                                   before.first_function + before.system.functions().size());
    limits::kCells.enforce(charts[patch].first_cell =
                               before.first_cell + before.mesh().tiling.cell_count());
  }
  return charts;
}

/// Those that are named, or that are free among those which the request leaves open.
std::vector<PatchSide> sides_named(const ClampedSides& request, const Atlas& atlas,
                                   const std::set<PatchSide>& joined) {
  const int directions = atlas.charts.front().mesh().axes.directions();
  if (request.patch >= count(atlas.charts) || request.normal >= directions) {
    const bool is_patch = request.patch >= count(atlas.charts);
    throw InputError(
        {request.where,
         fmt::format("there is no {} {}", is_patch ? "patch" : "direction",
                     is_patch ? request.patch.value_or(0) : request.normal.value_or(0)),
         fmt::format("give one from 0 to {}", (is_patch ? count(atlas.charts) : directions) - 1)});
  }
  std::vector<PatchSide> sides;
  for (PatchNumber patch = request.patch.value_or(0);
       patch <= request.patch.value_or(count(atlas.charts) - 1); ++patch) {
    for (Direction k = 0; k < directions; ++k) {
      sides.insert(sides.end(), {{patch, k, End::kLow}, {patch, k, End::kHigh}});
    }
  }
  std::erase_if(sides, [&](PatchSide side) {
    return request.normal && (side.normal != request.normal || side.end != request.end);
  });
  if (sides.size() == 1 && joined.contains(sides.front())) {
    throw InputError({request.where,
                      atlas.is_multipatch
                          ? "this side belongs to an interface, and cannot be clamped too"
                          : "this side is periodic, and cannot be clamped too",
                      "name only free sides, or give \"all\" for each of those"});
  }
  std::erase_if(sides, [&](PatchSide side) { return joined.contains(side); });
  return sides;
}

void add_seams(const SolverDescription& description, Atlas& atlas) {
  const int directions = atlas.charts.front().mesh().axes.directions();
  for (const InterfaceDescription& interface : description.interfaces) {
    atlas.seams.push_back(interface.seam);
    for (const PatchSide& side : interface.seam.sides) {
      if (atlas.charts[side.patch].mesh().tiling.gaps().size() > 0) {
        throw InputError({interface.where,
                          fmt::format("the cells of patch {} do not fill a box", side.patch),
                          "join only whole patches"});
      }
    }
  }
  for (Direction k = 0; k < directions; ++k) {
    if ((periodic_directions(description) >> k) % 2 == 1) {
      atlas.seams.push_back(
          plain_seam(SeamKind::kPeriodic, {0, k, End::kHigh}, {0, k, End::kLow}, directions));
    }
  }
  std::set<PatchSide> joined;
  for (const Seam& seam : atlas.seams) {
    joined.insert(seam.sides.begin(), seam.sides.end());
  }
  std::set<PatchSide> clamped;
  for (const ClampedSides& request : description.vanish) {
    for (const PatchSide side : sides_named(request, atlas, joined)) {
      require_open_end(atlas.charts[side.patch].mesh(), side, "vanish", request.where);
      clamped.insert(side);
    }
  }
  for (const PatchSide side : clamped) {
    atlas.seams.push_back(plain_seam(SeamKind::kClamped, side, side, directions));
  }
}

Mesh mesh_with_seams(const SolverDescription& description, const Construction& construction) {
  Atlas atlas{charts_of(description, construction), {}, description.is_multipatch};
  add_seams(description, atlas);
  return laid_out(std::move(atlas));
}

std::string joint_noun(const Atlas& atlas, const SolverDescription& description) {
  const std::string& first = atlas.charts.front().system.noun();
  if (description.mapping) {
    return description.mapping->digits ? "mapped functions" : "functions";
  }
  const bool is_alike = std::ranges::all_of(
      atlas.charts, [&](const Chart& chart) { return chart.system.noun() == first; });
  return (periodic_directions(description) != 0 ? "periodic " : "") +
         (is_alike ? first : "functions");
}

}  // namespace

const Construction& construction_on(const Description& patch, const Construction& chosen) {
  return chosen.builds.on(patch) != nullptr ? chosen : construction_for(patch, std::nullopt);
}

SystemDraft solver_system(const SolverDescription& description, const Construction& construction) {
  require_combinable(description);
  if (const std::optional<TrimDescription>& trim = description.trim;
      trim && !has_seams(description)) {
    const System whole =
        build_system(description.patches.front().description, std::string(construction.name));
    require_trimmable(whole.mesh(), *trim);
    return trimmed(whole, *trim);
  }
  SystemDraft system = glued(mesh_with_seams(description, construction), description);
  const Atlas& atlas = *atlas_of(system.mesh);
  system.noun = joint_noun(atlas, description);
  std::vector<std::vector<std::string>> notes(atlas.charts.size());
  std::ranges::transform(atlas.charts, notes.begin(),
                         [](const Chart& chart) { return chart.system.notes(); });
  system.notes = concatenated(
      std::vector{atlas.is_multipatch ? notes_by_patch(notes) : notes.front(), system.notes});
  return system;
}

Mesh solver_mesh(const SolverDescription& description) {
  require_combinable(description);
  const Description& first = description.patches.front().description;
  if (has_seams(description)) {
    // The functions of the patches serve to span their spaces.
    return mesh_with_seams(description,
                           *construction_named(constructions_for(description).front()));
  }
  Mesh mesh = build_mesh(first);
  if (const std::optional<TrimDescription>& trim = description.trim) {
    require_trimmable(mesh, *trim);
    return trimmed(mesh, *trim);
  }
  return mesh;
}

std::vector<std::string> notes_by_patch(const std::vector<std::vector<std::string>>& notes) {
  constexpr Index kMostNotes = 12;
  std::map<std::string_view, Index> numbers;
  std::vector<std::pair<std::string_view, std::vector<PatchNumber>>> distinct;
  for (PatchNumber patch = 0; patch < count(notes); ++patch) {
    for (const std::string& note : notes[patch]) {
      const Index number = numbers.try_emplace(note, count(distinct)).first->second;
      distinct.resize(numbers.size(), {note, {}});
      distinct[number].second.push_back(patch);
    }
  }
  std::vector<std::string> result;
  for (const auto& [note, patches] :
       std::span(distinct).first(std::min(count(distinct), kMostNotes))) {
    result.push_back(
        fmt::format("Patch {}{}: {}", patches.front(), and_more(count(patches) - 1), note));
  }
  if (count(distinct) > kMostNotes) {
    result.push_back(fmt::format(
        "There are {} more notes on single patches. Check each patch by itself to see them.",
        count(distinct) - kMostNotes));
  }
  return result;
}

}  // namespace splinecert
