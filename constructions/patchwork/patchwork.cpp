#include "constructions/patchwork/patchwork.hpp"

#include <fmt/core.h>

#include "constructions/patch_mesh.hpp"
#include "exact/boxes/partition.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

/// What keeps a basis from serving a patch.
std::optional<std::string> defect_of(const TensorBasis& basis, const Axes& axes,
                                     const Box& bounds) {
  for (Direction k = 0; k < bounds.size(); ++k) {
    const int p = basis[k].degree;
    if (basis[k].multiplicity(bounds[k].low) <= p || basis[k].multiplicity(bounds[k].high) <= p) {
      return fmt::format(
          "the knots of direction {} do not begin with {} and end with {}, each {} times", k,
          readable(axes[k][bounds[k].low]), readable(axes[k][bounds[k].high]), p + 1);
    }
    for (const KnotId knot : basis[k].knots) {
      if (!bounds[k].contains({knot, knot})) {
        return fmt::format("the knot {} of direction {} is outside the range",
                           readable(axes[k][knot]), k);
      }
      if (bounds[k].surrounds(knot) && basis[k].multiplicity(knot) > p) {
        return fmt::format("the knot {} of direction {} is more than {}-fold",
                           readable(axes[k][knot]), k, p);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Patchwork::Patchwork(const PatchworkDescription& description) {
  std::vector<KnotValues> values(description.spaces.front().degree.size());
  ParameterBox range;
  for (Direction k = 0; k < count(values); ++k) {
    range.push_back(
        {description.spaces.front().knots[k].front(), description.spaces.front().knots[k].back()});
    for (const PatchworkDescription::Space& space : description.spaces) {
      std::ranges::copy(space.knots[k], std::back_inserter(values[k]));
    }
  }
  for (const PatchworkDescription::Patch& patch : description.patches) {
    std::ranges::for_each(patch.region,
                          [&](const PlacedBox& placed) { collect(placed.box, values); });
  }
  axes_ = Axes(std::move(values));
  bounds_ = axes_.find(range);
  for (const PatchworkDescription::Space& space : description.spaces) {
    TensorBasis& basis = levels_.bases.emplace_back();
    for (Direction k = 0; k < bounds_.size(); ++k) {
      basis.push_back({space.degree[k], axes_.find(k, space.knots[k])});
    }
    if (const std::optional<std::string> defect = defect_of(basis, axes_, bounds_)) {
      throw InputError(
          {.where = space.where,
           .cause = *defect,
           .remedy =
               "give all patches open knot vectors on one range, with inner knots at most p-fold"});
    }
  }

  std::vector<std::vector<Box>> regions;
  for (const PatchworkDescription::Patch& patch : description.patches) {
    std::vector<Box> boxes;
    for (const PlacedBox& placed : patch.region) {
      if (!contains(bounds_, boxes.emplace_back(axes_.find(placed.box)))) {
        throw InputError({.where = placed.where,
                          .cause = readable(placed.box) + " leaves the domain " + readable(range),
                          .remedy = "keep it within the range of the knots"});
      }
    }
    regions.push_back(boxes.size() == 1 ? boxes : partition(bounds_, boxes).covered);
    levels_.basis_of.push_back(patch.space);
  }
  index(regions);
  for (Index box = 0; box < boxes_.size(); ++box) {
    boxes_.for_each_meeting(boxes_[box], [&](Index other) {
      if (other < box) {
        throw InputError({.where = description.patches[owner(box)].region.front().where,
                          .cause = fmt::format(
                              "patch {} overlaps patch {} in {}", owner(box), owner(other),
                              readable(axes_.value_of(intersection(boxes_[box], boxes_[other])))),
                          .remedy = "give that part to one of them"});
      }
    });
  }
  if (const std::vector<Box> gaps = partition(bounds_, boxes_.boxes()).free; !gaps.empty()) {
    throw InputError({.where = description.where,
                      .cause = "no patch covers " + readable(axes_.value_of(gaps.front())),
                      .remedy = "add it to a region: the patches must fill " + readable(range)});
  }
}

Patchwork::Patchwork(const Hierarchy& hierarchy)
    : axes_(hierarchy.axes),
      bounds_(hierarchy.bounds),
      levels_{.bases = hierarchy.bases, .basis_of = all_indices(hierarchy.levels())},
      kept_mesh_(hierarchy.kept_mesh) {
  for (const TensorBasis& basis : levels_.bases) {
    if (const std::optional<std::string> defect = defect_of(basis, axes_, bounds_)) {
      throw UndefinedConstruction("the levels cannot be taken for patches: " + *defect);
    }
  }
  index(hierarchy.rings());
}

void Patchwork::index(const std::vector<std::vector<Box>>& regions) {
  std::vector<Box> all;
  for (const std::vector<Box>& region : regions) {
    all.insert(all.end(), region.begin(), region.end());
    owners_.of.resize(all.size(), owners_.size++);
  }
  boxes_ = BoxIndex(std::move(all));
  boxes_of_ = owners_.members();
  for (Index box = 0; box < boxes_.size(); ++box) {
    boxes_.for_each_touching(boxes_[box], [&](Index other) {
      if (owner(other) != owner(box)) {
        contacts_.push({intersection(boxes_[box], boxes_[other]), box, other, owner(other)});
      }
    });
    contacts_.close();
  }
}

bool Patchwork::is_nested(PatchId coarse, PatchId fine) const {
  if (space_of(coarse) == space_of(fine)) {
    return true;
  }
  const std::scoped_lock lock(compared_->mutex);
  const Index id = compared_->pairs.intern(std::array{space_of(coarse), space_of(fine)});
  if (id == count(compared_->are_nested)) {
    bool nested = true;
    for (Direction k = 0; k < bounds_.size(); ++k) {
      nested = nested &&
               basis(fine)[k].includes(basis(coarse)[k].degree, basis(coarse)[k].knots, bounds_[k]);
    }
    compared_->are_nested.push_back(nested);
  }
  return compared_->are_nested[id];
}

std::vector<MultiIndex> Patchwork::bsplines_on(PatchId patch) const {
  std::vector<MultiIndex> indices;
  for (const Index box : boxes_of(patch)) {
    const Box range = bsplines_meeting(basis(patch), boxes_[box]);
    limits::kFunctions.enforce(count(indices) + index_count(range));
    for_each_index(range, [&](const MultiIndex& index) { indices.push_back(index); });
  }
  sort_unique(indices, kLastDirectionSlowest);
  return indices;
}

Box Patchwork::support(PatchId patch, const MultiIndex& bspline) const {
  Box box;
  for (const SplineBasis& factor : basis(patch)) {
    box.push_back(factor.support(bspline[box.size()]));
  }
  return box;
}

std::vector<PatchId> Patchwork::overlapped_by(const Box& box) const {
  std::vector<PatchId> found;
  boxes_.for_each_meeting(box, [&](Index id) { found.push_back(owner(id)); });
  sort_unique(found);
  return found;
}

PatchId Patchwork::last_constraint(PatchId patch, const Box& support) const {
  PatchId last = kNone;
  boxes_.for_each_meeting(support, [&](Index box) {
    for (const Contact& contact :
         owner(box) == patch ? contacts_of(box) : std::span<const Contact>()) {
      if (contact.with < patch && meets(support, contact.box)) {
        last = std::max(last, contact.with);
      }
    }
  });
  return last;
}

Mesh Patchwork::mesh() const {
  const auto make = [&] {
    std::vector<std::vector<Box>> regions(patches());
    for (Index box = 0; box < boxes_.size(); ++box) {
      regions[owner(box)].push_back(boxes_[box]);
    }
    return patch_mesh(axes_, bounds_, regions, levels_);
  };
  return kept_mesh_ ? kept_mesh_->get(make) : make();
}

}  // namespace splinecert
