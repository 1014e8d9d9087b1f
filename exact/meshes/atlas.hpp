// A space with conditions on the sides of its patches: that they join, wrap round, or are clamped.
//
// The patches lie apart in one parameter space, the *layout*. So a function on all of them is a sum
// of B-splines like any other, and what looks only at cells needs to know nothing of patches.
#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "exact/meshes/system.hpp"

namespace splinecert {

using PatchNumber = Index;

enum class End : std::uint8_t { kLow, kHigh };

struct PatchSide {
  PatchNumber patch = 0;
  Direction normal = 0;
  End end = End::kLow;

  [[nodiscard]] KnotId knot_in(const Box& bounds) const {
    return end == End::kLow ? bounds[normal].low : bounds[normal].high;
  }
  friend std::strong_ordering operator<=>(const PatchSide&, const PatchSide&) = default;
};

enum class SeamKind : std::uint8_t {
  kInterface,  ///< The values on two sides agree.
  kPeriodic,   ///< Cells join across the two sides as they do within the patch.
  kClamped,    ///< The values on one side are zero.
};

/// Sides are matched by the affine map between their parameter ranges.
struct Seam {
  SeamKind kind = SeamKind::kInterface;
  std::array<PatchSide, 2> sides{};  ///< The same twice, if clamped.
  MultiIndex along{};                ///< For each direction of the first, that of the second.
  MultiIndex is_reversed{};          ///< Likewise; 0 for the normal.

  [[nodiscard]] int side_count() const { return kind == SeamKind::kClamped ? 1 : 2; }
};

/// Between sides that have their other directions in the same order.
[[nodiscard]] Seam plain_seam(SeamKind kind, PatchSide first, PatchSide second, int directions);

/// A patch, in its own coordinates, and its place in the layout.
struct Chart {
  System system;
  /// Where those functions wrap round: the ones that span about the space without the seams.
  std::optional<System> unwrapped{};
  Vector denominator{};  ///< Of NURBS; else empty.
  ParameterPoint shift{};
  std::vector<std::vector<KnotId>> knots{};  ///< Their numbers in the layout; empty if the same.
  FunctionId first_function = 0;             ///< Among those of all patches.
  CellId first_cell = 0;

  [[nodiscard]] const Mesh& mesh() const { return system.mesh(); }
  [[nodiscard]] Box in_layout(Box box) const;
};

struct Atlas {
  std::vector<Chart> charts;
  std::vector<Seam> seams;  ///< The interfaces come first, in the order of the input.
  bool is_multipatch;       ///< Whether reports speak of patches.
  bool has_levels = false;  ///< Some patch is a hierarchy that is refined.
  BoxIndex places{};        ///< By chart, around all its knots.

  [[nodiscard]] Index patch_functions() const {
    return charts.back().first_function + charts.back().system.functions().size();
  }
  [[nodiscard]] PatchNumber patch_of_function(FunctionId function) const;
  [[nodiscard]] PatchNumber patch_of_cell(CellId cell) const;
  /// Of a place in the layout that lies within one.
  [[nodiscard]] PatchNumber patch_at(const Box& place) const;
  [[nodiscard]] Index seam_count(SeamKind kind) const;
  /// In the layout.
  [[nodiscard]] Box box_of(PatchSide side) const;
};

/// A function of a patch whose trace on an interface has not exactly one partner.
struct Mismatch {
  enum class Cause : std::uint8_t { kNoPartner, kRepeated, kWeight };

  Index interface;
  int side;
  FunctionId function;  ///< Within that side's patch.
  Cause cause;
};

/// How a system's functions are made of those of its patches.
struct Gluing {
  /// A row for each function, and a column for each function of a patch.
  Matrix mapping{};
  Matrix clamped{};  ///< Likewise for those that were dropped for their traces.
  std::vector<FunctionId> numbers_of_clamped{};  ///< Those that they had before.
  std::vector<Mismatch> mismatches{};            ///< One for each interface that does not conform.
  bool is_clamped = false;      ///< That was asked for, though no side may be free.
  bool is_mapped = false;       ///< The input gave the rows.
  std::optional<int> digits{};  ///< To which it has rounded their entries.

  /// Whether the functions are the glued ones that a solver would have.
  [[nodiscard]] bool has_functions() const { return is_mapped || mismatches.empty(); }
};

/// For each edge in which patches meet, the interfaces around it.
[[nodiscard]] Lists<Index> interfaces_around_edges(const Atlas& atlas);

/// Two tiles that touch across the periodic sides of a mesh of levels.
struct WrappedContact {
  std::array<TileId, 2> tiles;
  std::array<Vertex, 2> corners;  ///< The lower one of the contact, as each has it.
  MultiIndex shared;              ///< How many derivatives agree, in each direction.
  Index seam;
  bool is_face;
};

/// All faces, and those edges and corners at which the faces around may ask for less.
[[nodiscard]] std::vector<WrappedContact> wrapped_contacts(const Atlas& atlas);

}  // namespace splinecert
