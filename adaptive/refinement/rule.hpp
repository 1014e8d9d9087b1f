#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "constructions/description.hpp"

namespace splinecert {

enum class Strategy : std::uint8_t {
  kFullSpan,
  kMinSpan,
  kStructured,
  kDomains,
  kCatalogue,
  kMacroElement,
  kN2s,
};

inline constexpr std::array<std::string_view, 7> kStrategyNames{
    "full-span", "min-span", "structured", "domains", "catalogue", "macro-element", "n2s"};

[[nodiscard]] inline std::string strategy_name(Strategy strategy) {
  return std::string(kStrategyNames.at(static_cast<std::size_t>(strategy)));
}

enum class Keep : std::uint8_t { kIndependent, kBasis };

inline constexpr std::array<std::string_view, 2> kKeepNames{"independent", "basis"};

/// A patch that is about to get more knots.
struct MarkedPatch {
  ParameterBox domain;
  Degree degree;
  std::vector<KnotValues> breaks;  ///< Its distinct knots, as far as its B-splines reach.
  MultiIndex split;                ///< Into how many parts each span would be divided.
  bool may_take_several;           ///< Whether its strategy foresees more than one direction.
};

/// 1 for each direction in which to refine, else 0. Several threads may ask at once.
using DirectionChoice = std::function<MultiIndex(const MarkedPatch&)>;

/// How marks become a finer hierarchy. What is absent has a default.
struct Rule {
  std::optional<Strategy> strategy{};
  std::optional<std::string> construction{};

  // LR.
  std::optional<Keep> keep{};
  std::optional<int> multiplicity{};

  // Domains; the first for patchworks too.
  std::optional<int> extension{};      ///< Rings of cells around a marked one.
  std::optional<int> admissibility{};  ///< The most levels that may live on one cell.

  // Patchworks.
  std::optional<int> aspect{};  ///< The most by which two directions' levels may differ.
  DirectionChoice directions{};
};

/// The outcome of one step.
struct Refinement {
  Description description;
  Index marked = 0;

  Index extended = 0;  ///< Lines, for the sake of what is to be kept.
};

}  // namespace splinecert
