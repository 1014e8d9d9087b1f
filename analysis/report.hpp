#pragma once

#include <map>

#include "analysis/properties.hpp"
#include "analysis/sparsity/sparsity.hpp"
#include "analysis/trace.hpp"
#include "analysis/unsplit.hpp"
#include "checker/figures/figures.hpp"
#include "constructions/condition.hpp"
#include "constructions/zwart_powell/zwart_powell.hpp"

namespace splinecert {

/// What is said of several patches, whether they conform or not.
struct PatchFigures {
  Index functions = 0;  ///< Of all patches, before any are glued.
  /// Of the continuous functions in the span of those.
  std::optional<Index> continuous_dimension{};
  bool has_glued_functions = true;  ///< If not, the report has no others than these.
  bool is_mapped = false;           ///< By another program, to a smoother part of the space.
};

/// All that is said of one construction on one input, in the user's coordinates. It refers to no
/// System.
struct Report {
  std::string construction;
  std::optional<std::string>
      undefined{};             ///< Why that does not exist here. Then little else is set.
  bool has_pole = false;       ///< It is because a NURBS denominator vanishes.
  bool is_built = true;        ///< False if time ran out before the functions were there.
  bool has_conditions = true;  ///< Likewise, before the conditions were decided.

  std::string noun{};
  Index functions = 0;
  std::vector<Index> by_level{};  ///< Of those, in a hierarchy or a patchwork.
  MeshSummary mesh{};
  std::optional<Index> dropped{};  ///< By trimming or clamping.
  std::optional<PatchFigures> patches{};
  std::optional<Index> rank{};
  std::vector<Relation> relations{};
  std::vector<ParameterBox> relation_places{};  ///< Each holds its supports, on one patch.
  std::map<Property, Verdict> properties{};
  std::vector<Condition> conditions{};

  std::optional<Overload> overload{};
  std::optional<int> admissibility_class{};
  std::optional<Continuities> continuities{};
  std::optional<Index> patchwork_space_dimension{};
  std::optional<std::vector<Orphan>> orphans{};
  std::vector<Unsplit> unsplit{};
  std::optional<Sparsity> sparsity{};
  std::optional<std::vector<TraceStep>> trace{};
  std::vector<std::string> notes{};

  /// Nothing if the property is undecided, or was not looked at.
  [[nodiscard]] std::optional<bool> holds(Property property) const {
    const auto found = properties.find(property);
    return found == properties.end() ? std::nullopt : found->second.holds();
  }

  /// The same of a property or a condition.
  [[nodiscard]] std::optional<bool> holds(const std::string& name) const {
    if (const std::optional<Property> property = property_named(name)) {
      return holds(*property);
    }
    const auto found = std::ranges::find(conditions, name, &Condition::name);
    return found == conditions.end() ? std::nullopt : std::optional(found->holds());
  }

  [[nodiscard]] bool is_unglued() const { return patches && !patches->has_glued_functions; }

  [[nodiscard]] bool is_mapped() const { return patches && patches->is_mapped; }

  /// Whether it is proved that the functions are none. Mapped ones are not meant to be complete.
  [[nodiscard]] bool is_no_basis() const {
    return has_pole || is_unglued() || holds(Property::kIndependent) == false ||
           holds(Property::kInSpace) == false ||
           (holds(Property::kComplete) == false && !is_mapped());
  }
};

}  // namespace splinecert
