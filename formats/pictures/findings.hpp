// What a report finds, in plain words and with its places. Nothing here depends on a view.
#pragma once

#include "analysis/analysis.hpp"

namespace splinecert {

enum class FindingKind : std::uint8_t { kRelation, kMissing, kOverload, kOther };

enum class MarkRole : std::uint8_t {
  kTint,      ///< Cells, under the mesh's lines.
  kSupports,  ///< Functions, one by one.
  kRegion,    ///< Shapes with one border around them all.
  kPlace,     ///< A cell, a face or a point, which stands out more.
  kPlus,
  kMinus,
};

/// A part of a finding.
struct FindingMark {
  MarkRole role;
  std::string label{};  ///< Empty if the finding's own words explain it.
  std::vector<CellOutline> shapes{};
  std::vector<FunctionId> functions{};
  std::vector<CellId> cells{};
};

struct Finding {
  std::string topic;  ///< As in `--show`.
  FindingKind kind;
  std::string title;    ///< A few words.
  std::string meaning;  ///< What follows the title and a colon.
  std::vector<FindingMark> marks{};
  std::vector<std::string> details{};  ///< Lines for the page.
  bool is_usual = false;               ///< It is marked if no topic is asked for.
  bool is_listed = true;               ///< The page offers it.

  // Within the domain, and empty if it has no place.
  ParameterBox bounds{};
  ParameterBox spot{};  ///< Where its symbol goes.
  ParameterBox core{};  ///< One of its shapes, through which a slice cannot miss it.

  std::string place{};  ///< The bounds in words, or on several patches the core.

  /// Of a relation: all its supports as one region.
  std::optional<FindingMark> outline{};
};

/// Overload, which is drawn under the others, and then the gravest first. The `further` ones come
/// last, and get their places here.
[[nodiscard]] std::vector<Finding> findings_of(const Analysis& analysis, const Report& report,
                                               std::vector<Finding> further = {});

/// Such as `function 7, B[0,1,2; 1,2,3]`.
[[nodiscard]] std::string function_in_words(const FunctionName& name);

}  // namespace splinecert
