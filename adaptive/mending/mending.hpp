// What `repair --by refinement` does with one input.
#pragma once

#include "adaptive/mending/additions.hpp"
#include "adaptive/mending/mend.hpp"

namespace splinecert {

inline constexpr std::array<std::string_view, 6> kGoalNames{
    "basis", "independent", "complete", "locally_independent", "conforming", "exact"};

struct Mending {
  struct Figures {
    std::optional<Index> functions{};  ///< None where patches do not conform, or none exist.
    Index cells = 0;
  };

  std::string construction;
  std::vector<std::string> required;  ///< The names of properties, as `check` has them, or `exact`.
  Figures before{};
  Figures after{};
  Description description{};  ///< The input itself, if that is as it should be.
  bool is_changed = false;
  std::vector<Addition> added{};
  std::optional<Diagnostic> obstacle{};  ///< Why no refinement helps. The mesh is then the input's.
  std::vector<std::string> notes{};
};

/// The names are among `kGoalNames`, and by default ask for a basis. `start` is the input, with
/// each patch in the kind in which it is to be refined.
[[nodiscard]] Mending mending_of(const Description& input, Description start,
                                 const std::optional<std::string>& construction,
                                 std::span<const std::string> required);

}  // namespace splinecert
