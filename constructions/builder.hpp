#pragma once

#include <map>

#include "base/once.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "constructions/patchwork/patchwork.hpp"
#include "constructions/table.hpp"

namespace splinecert {

enum class Work : std::uint8_t { kFunctions, kFullReport };

/// Builds from one Description, and keeps what its constructions share.
///
/// Everything throws InputError if the description contradicts itself.
class Builder {
 public:
  /// The description must outlive it.
  explicit Builder(const Description& description) : description_(description) {}
  explicit Builder(Description&&) = delete;

  [[nodiscard]] const Description& description() const { return description_; }

  /// Throws UndefinedConstruction if the construction does not exist on this input.
  [[nodiscard]] System system(const Construction& construction) const;

  /// Throws LimitError, at little cost, if the cells alone show that the memory will not suffice.
  void require_memory(Work work) const;

  /// Those of `condition_names` that are wanted. One thread may ask while others build.
  [[nodiscard]] std::vector<Condition> conditions(const Construction& construction,
                                                  const ConditionFilter& wanted);

  // For the constructions.
  [[nodiscard]] const Hierarchy& hierarchy(Division division = Division::kNearDomain) const;
  [[nodiscard]] const Patchwork& patchwork() const;

 private:
  const Description& description_;
  Once<Hierarchy> hierarchy_;
  Once<Hierarchy> for_decoupling_;
  Once<Patchwork> patchwork_;
  std::map<std::string, Condition> conditions_;
};

/// The assumptions that the papers make of such an input, for this construction.
[[nodiscard]] std::vector<std::string> condition_names(const Description& description,
                                                       const Construction& construction);
/// Of all constructions.
[[nodiscard]] const std::vector<std::string>& condition_names();

[[nodiscard]] System build_system(const Description& description,
                                  const std::optional<std::string>& construction = {});

/// The same where a construction that does not exist is bad input. `flag` is what chose it.
[[nodiscard]] System existing_system(const Description& description,
                                     const std::optional<std::string>& construction,
                                     const std::string& flag = "--construction");

/// The mesh alone, which has a space. Throws InputError if there is none.
[[nodiscard]] Mesh build_mesh(const Description& description);
[[nodiscard]] Mesh build_mesh_of(const SpaceDescription& description);

}  // namespace splinecert
