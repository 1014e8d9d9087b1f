// The constructions. The help, validation, `compare`, `survey` and `refine` know them from here.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "constructions/condition.hpp"
#include "constructions/description.hpp"

namespace splinecert {

class Builder;

/// How a construction is built on each kind of input; null where it does not apply.
struct Builds {
  using Build = SystemDraft (*)(const Builder&);

  Build lr = nullptr;
  Build hierarchy = nullptr;
  Build periodic = nullptr;  ///< A hierarchy with periodic directions.
  Build nested = nullptr;
  Build patchwork = nullptr;
  Build zwart_powell = nullptr;
  Build lr_file = nullptr;  ///< Functions that an LR library wrote.
  Build list = nullptr;

  [[nodiscard]] Build on(const Description& description) const;
};

struct Construction {
  std::string_view name;  ///< As in `--construction`.
  std::string_view noun;
  std::string_view paper;
  std::string_view details;  ///< For `explain`.
  Builds builds;

  /// Its supports shrink at least as those of THB-splines do, so that admissibility needs less.
  bool has_truncated_supports = false;
  /// It exists only where the spaces of neighbouring patches are nested.
  bool needs_nested_neighbours = false;
  /// `compare` leaves it out unless all are asked for.
  bool is_compared_on_request = false;

  /// It then takes a hierarchy for the patchwork of its rings, and has the conditions of
  /// patchworks.
  [[nodiscard]] bool is_on_patches() const { return builds.patchwork != nullptr; }
};

[[nodiscard]] std::span<const Construction> all_constructions();

/// Null if there is none.
[[nodiscard]] const Construction* construction_named(std::string_view name);

/// The names of those that apply to a description, the default first.
[[nodiscard]] std::vector<std::string> constructions_for(const Description& description);

/// Those that some patch has. Throws InputError if there is none.
[[nodiscard]] std::vector<std::string> constructions_for(const SolverDescription& description);

/// The chosen one, or the default. Throws InputError if it does not apply.
[[nodiscard]] const Construction& construction_for(const Description& description,
                                                   const std::optional<std::string>& chosen);

}  // namespace splinecert
