// Both sets are written in the same coordinates. The span holds the others exactly if they do not
// raise the rank.
#include <fmt/core.h>

#include "checker/mesh_kind.hpp"
#include "checker/naming.hpp"
#include "checker/properties/decide.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/boxes/partition.hpp"
#include "exact/meshes/atlas.hpp"

namespace splinecert {
namespace {

/// A box in the domain of `own` and not in that of `other`.
std::optional<ParameterBox> part_beyond(const Mesh& own, const Mesh& other) {
  std::vector<KnotValues> values(own.axes.directions());
  std::array<std::vector<ParameterBox>, 2> parts;
  for (const Mesh* mesh : {&own, &other}) {
    for (const Box& box : mesh->tiling.clip(mesh->tiling.bounds())) {
      collect(parts.at(mesh == &own ? 0 : 1).emplace_back(mesh->axes.value_of(box)), values);
    }
  }
  const Axes axes(std::move(values));
  std::vector<Box> covering(parts[1].size());
  std::ranges::transform(parts[1], covering.begin(),
                         [&](const ParameterBox& box) { return axes.find(box); });
  const BoxIndex index(std::move(covering));
  for (const ParameterBox& part : parts[0]) {
    const Box box = axes.find(part);
    if (const std::vector<Box> rest = partition(box, index.meeting(box)).free; !rest.empty()) {
      return axes.value_of(rest.front());
    }
  }
  return std::nullopt;
}

/// Where each lies in the layout, and how far it was moved; none unless there are several.
std::vector<std::pair<ParameterBox, ParameterPoint>> places_of_patches(const Mesh& mesh) {
  std::vector<std::pair<ParameterBox, ParameterPoint>> places;
  if (const Atlas* atlas = atlas_of(mesh); atlas != nullptr && atlas->charts.size() > 1) {
    std::ranges::transform(atlas->charts, std::back_inserter(places), [](const Chart& chart) {
      return std::pair(domain_of(chart.mesh()), chart.shift);
    });
  }
  return places;
}

}  // namespace

std::vector<std::string> notes_on_containment(const System& system, const System& other) {
  std::vector<std::string> notes;
  notes.reserve(other.notes().size());
  for (const std::string& note : other.notes()) {
    notes.push_back("Of the other input: " + note);
  }
  if (const std::optional<ParameterBox> part =
          has_space(system.mesh()) ? part_beyond(other.mesh(), system.mesh()) : std::nullopt) {
    notes.push_back(fmt::format(
        "The domains differ: only the other input's holds {}. 'contains' compares the functions "
        "on this input's domain alone; give both the same domain to compare all of them.",
        readable(*part)));
  }
  if (const std::optional<ParameterBox> part =
          has_space(other.mesh()) ? part_beyond(system.mesh(), other.mesh()) : std::nullopt) {
    notes.push_back(fmt::format(
        "The domains differ: only this input's holds {}. 'contains' takes the other's B-splines "
        "there as they go on; give both the same domain to avoid that.",
        readable(*part)));
  }
  if (system.nurbs() || other.nurbs()) {
    notes.emplace_back(
        "'contains' compares the polynomial numerators. It holds for the NURBS too if both inputs "
        "have the same denominator, as after knot insertion; that was not examined.");
  }
  return notes;
}

Verdict containment(const System& system, const System& other, Primes primes) {
  const CellShape& shape = shape_of(system.mesh());
  if (places_of_patches(system.mesh()) != places_of_patches(other.mesh())) {
    throw InputError({.cause = "these inputs do not have the same patches",
                      .remedy = "give --contains an input with the same parameter ranges and "
                                "interfaces, in the same order"});
  }
  const auto bounds_of = [](const System& own) { return domain_of(own.mesh()); };
  if (&shape != &shape_of(other.mesh()) ||
      system.mesh().axes.directions() != other.mesh().axes.directions() ||
      (has_space(system.mesh()) && has_space(other.mesh()) &&
       bounds_of(system) != bounds_of(other))) {
    throw InputError({.cause = fmt::format("{} on {} cannot be compared with {} on {}",
                                           system.noun(), readable(bounds_of(system)), other.noun(),
                                           readable(bounds_of(other))),
                      .remedy = "give --contains an input of the same family, on the same domain"});
  }
  const System united = shape.united(system, other);
  const Matrix matrix = coordinates_of(united)->matrix(all_indices(united.functions().size()));
  if (const std::optional<Index> row =
          row_outside_span(matrix, system.functions().size(), primes)) {
    return Verdict::no("a function of the other input raises the rank",
                       witness::NotContained{name_of(other, *row - system.functions().size())});
  }
  return Verdict::yes(
      fmt::format("each of the {} {} is a combination, confirmed over the rationals",
                  other.functions().size(), other.noun()));
}

}  // namespace splinecert
