#include "constructions/solver/gluing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "constructions/solver/layout.hpp"
#include "constructions/solver/matching.hpp"
#include "exact/coordinates/seam_defects.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

/// A patch, and a function within it.
std::pair<const System&, FunctionId> member_of(const Atlas& atlas, Index member) {
  const Chart& chart = atlas.charts[atlas.patch_of_function(member)];
  return {chart.system, member - chart.first_function};
}

/// Each class takes the stored scaling of its first member, so that it is continuous exactly.
Matrix sums_of_classes(const Atlas& atlas, const Classes& classes) {
  const Lists<Index> members = classes.members();
  Matrix sums{.columns = atlas.patch_functions()};
  for (Index number = 0; number < members.size(); ++number) {
    const auto [first_patch, first] = member_of(atlas, members[number].front());
    const std::optional<RoundedWeights>& rounded = first_patch.rounded_weights();
    const Rational scaling =
        rounded && !rounded->stored[first].is_zero() ? rounded->stored[first] : 1;
    for (const Index member : members[number]) {
      const auto [patch, function] = member_of(atlas, member);
      const std::optional<Nurbs>& nurbs = patch.nurbs();
      sums.rows.push({member, nurbs ? scaling * nurbs->weights[function] : scaling});
    }
    sums.rows.close();
  }
  return sums;
}

/// Functions of the patches that are joined, and whose entries differ only by rounding, all take
/// those of the first.
Matrix mapping_without_noise(const MappingDescription& mapping, const Classes& classes,
                             std::vector<std::string>& notes) {
  if (!mapping.digits) {
    return {count(classes.of), mapping.rows.rows};
  }
  const Matrix by_member = mapping.rows.transposed();
  const Lists<Index> members = classes.members();
  Matrix settled{.columns = by_member.columns};
  Accumulator sum;
  Index changed = 0;
  for (Index member = 0; member < by_member.rows.size(); ++member) {
    const VectorView first = by_member.rows[members[classes.of[member]].front()];
    sum.add(first, 1);
    sum.add(by_member.rows[member], -1);
    const Vector difference = sum.take();
    const bool is_noise =
        !difference.empty() && std::ranges::all_of(difference, [&](const Entry<Rational>& entry) {
          const auto own = std::ranges::find(first, entry.index, &Entry<Rational>::index);
          return abs(entry.value) <=
                 2 * error_of_weight(own == first.end() ? 0 : own->value, *mapping.digits);
        });
    changed += is_noise ? 1 : 0;
    settled.rows.append(is_noise ? first : by_member.rows[member]);
  }
  if (changed > 0) {
    notes.push_back(
        fmt::format("For {} functions on interfaces, the mapping's entries differ only by rounding "
                    "from those on the other side, and were taken as equal.",
                    changed));
  }
  return settled.transposed();
}

/// Moves the rows that have a trace on a clamped side.
void drop_clamped(const Atlas& atlas, Gluing& gluing) {
  const SeamDefects traces = seam_defects(atlas, splines_of(atlas), {}, SeamKind::kClamped);
  const Matrix all = std::exchange(gluing.mapping, {.columns = atlas.patch_functions()});
  Accumulator sum;
  for (Index row = 0; row < all.rows.size(); ++row) {
    if (traces.of(all.rows[row], sum).empty()) {
      gluing.mapping.append(all.rows[row]);
    } else {
      gluing.clamped.append(all.rows[row]);
      gluing.numbers_of_clamped.push_back(row);
    }
  }
}

/// Those of the first members, if all members of each function are of one level.
std::vector<Origin> joint_origins(const Atlas& atlas, const Matrix& mapping) {
  std::vector<Origin> origins;
  for (FunctionId function = 0; function < mapping.rows.size(); ++function) {
    for (const Entry<Rational>& entry : mapping.rows[function]) {
      const auto [patch, own] = member_of(atlas, entry.index);
      if (patch.origins().empty() ||
          (count(origins) > function && origins.back().level != patch.origins()[own].level)) {
        return {};
      }
      origins.resize(function + 1, patch.origins()[own]);
    }
  }
  return origins;
}

/// A function is anchored if one of its members is.
std::optional<Anchors> joint_anchors(const Atlas& atlas, const Matrix& mapping) {
  Anchors joint;
  std::vector<bool> is_anchored;
  for (const Chart& chart : atlas.charts) {
    const std::optional<Anchors>& own = chart.system.theorems().anchors;
    is_anchored.resize(chart.first_function + chart.system.functions().size(), own.has_value());
    if (own) {
      joint.is_truncated = joint.is_truncated && own->is_truncated;
      std::ranges::for_each(
          own->loose, [&](FunctionId loose) { is_anchored[chart.first_function + loose] = false; });
    }
  }
  for (FunctionId function = 0; function < mapping.rows.size(); ++function) {
    if (std::ranges::none_of(mapping.rows[function], [&](const Entry<Rational>& entry) {
          return is_anchored[entry.index];
        })) {
      joint.loose.push_back(function);
    }
  }
  return count(joint.loose) < mapping.rows.size() ? std::optional(std::move(joint)) : std::nullopt;
}

/// Sums of different functions are independent where those are.
KnownTheorems theorems_of_sums(const Atlas& atlas, const Gluing& gluing) {
  const auto on_all_patches = [&](std::optional<std::string> KnownTheorems::* theorem) {
    std::vector<std::string> names;
    for (const Chart& chart : atlas.charts) {
      const std::optional<std::string>& own = chart.system.theorems().*theorem;
      if (!own) {
        return own;
      }
      push_if_new(names, *own);
    }
    return std::optional(
        fmt::format("{}{}", fmt::join(names, "; "), atlas.is_multipatch ? ", on each patch" : ""));
  };
  return {.independence = on_all_patches(&KnownTheorems::independence),
          .local_independence = on_all_patches(&KnownTheorems::local_independence),
          .in_space =
              gluing.mismatches.empty() ? on_all_patches(&KnownTheorems::in_space) : std::nullopt,
          .anchors = joint_anchors(atlas, gluing.mapping)};
}

void require_fitting_mapping(const MappingDescription& mapping, const Atlas& atlas) {
  if (mapping.rows.columns > atlas.patch_functions() ||
      (mapping.digits && mapping.rows.columns < atlas.patch_functions())) {
    throw InputError({mapping.where,
                      fmt::format("the mapping is for {} functions, but the patches have {}",
                                  mapping.rows.columns, atlas.patch_functions()),
                      "write it again for these patches, and give no other --construction"});
  }
  if (std::ranges::any_of(atlas.charts,
                          [](const Chart& chart) { return !chart.denominator.empty(); })) {
    throw InputError({mapping.where, "a mapping of NURBS patches cannot be checked",
                      "give patches without weights"});
  }
}

}  // namespace

SystemDraft glued(Mesh mesh, const SolverDescription& description) {
  SystemDraft system{.mesh = std::move(mesh)};
  const Atlas& atlas = *atlas_of(system.mesh);
  Matching matching = match_traces(atlas, description);
  system.notes = std::move(matching.notes);
  Gluing gluing{.mismatches = std::move(matching.mismatches),
                .is_mapped = description.mapping.has_value()};
  if (const std::optional<MappingDescription>& mapping = description.mapping) {
    require_fitting_mapping(*mapping, atlas);
    gluing.mapping = mapping_without_noise(*mapping, matching.classes, system.notes);
    gluing.digits = mapping->digits;
  } else {
    gluing.mapping = sums_of_classes(atlas, matching.classes);
  }
  if (!gluing.has_functions()) {
    system.notes.emplace_back(
        "As the patches do not conform, 'repair' and 'certify' join only the functions that have a "
        "partner, and find the others discontinuous.");
  }
  system.restriction = atlas.charts.front().system.restriction();
  if (atlas.seam_count(SeamKind::kClamped) > 0) {
    drop_clamped(atlas, gluing);
    system.restriction = {system.restriction.value_or(Restriction()).dropped +
                          gluing.clamped.rows.size()};
  } else if (!description.vanish.empty()) {
    system.restriction = system.restriction.value_or(Restriction());
    system.notes.emplace_back(
        "None of the sides that are to be clamped is free, so nothing was clamped.");
  }
  if (!gluing.is_mapped) {
    system.origins = joint_origins(atlas, gluing.mapping);
    system.theorems = theorems_of_sums(atlas, gluing);
  }
  lay_out_functions(gluing.mapping, system);
  gluing.is_clamped = !description.vanish.empty();
  system.gluing = std::make_shared<const Gluing>(std::move(gluing));
  return system;
}

}  // namespace splinecert
