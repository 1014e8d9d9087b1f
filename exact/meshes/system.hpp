#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exact/meshes/mesh.hpp"
#include "exact/splines/bspline_table.hpp"

namespace splinecert {

using FunctionId = Index;

/// Where in a hierarchy a function comes from.
struct Origin {
  int level;
  Index mother;  ///< Numbered as in terms.

  friend bool operator==(const Origin&, const Origin&) = default;
};

class System;

/// Weights that a file stores with too few digits to be used as they stand.
struct RoundedWeights {
  std::vector<Rational> stored;  ///< By function.
  int digits = 0;                ///< Significant ones, of these and of the knots.

  /// A quick way to exact weights with sum 1, which may fail though there are some.
  std::function<std::optional<std::vector<Rational>>(const System&)> shortcut{};
};

/// Makes rational functions of polynomial ones: each is multiplied by its weight, and divided by
/// the sum of all such products.
struct Nurbs {
  std::vector<Rational> weights;  ///< By function.

  /// GoTools leaves the scaling of its LR B-splines out of that sum.
  bool is_denominator_scaled = true;
};

/// In a hierarchy, a function that lives on a cell of its own level is *anchored*: on that cell,
/// its coefficient in any combination is that of its mother.
struct Anchors {
  /// If not, that holds only once the functions are known whose supports contain its own.
  bool is_truncated = true;
  std::vector<FunctionId> loose{};  ///< Those without an anchor, ascending.
};

/// The names of theorems that hold for the functions as they were constructed, and may stand in for
/// a computation.
struct KnownTheorems {
  std::optional<std::string> independence{};
  std::optional<std::string> local_independence{};
  std::optional<std::string> in_space{};
  std::optional<std::string> unity{};
  std::optional<std::string> preservation{};

  /// `hb` or `thb`, if the functions are those of the mesh's hierarchy.
  std::optional<std::string> hierarchical_basis{};

  std::optional<Anchors> anchors{};
  /// Checks the hypotheses on this input first, which takes time.
  std::function<std::optional<std::string>()> completeness{};
};

/// What trimming or clamping has left out.
struct Restriction {
  Index dropped = 0;
  std::vector<FunctionId> numbers{};  ///< After trimming, that of each function on the whole patch.
};

struct Gluing;

/// A System while a construction is still making it.
struct SystemDraft {
  std::string construction{};  ///< As in `--construction`.
  std::string noun{};          ///< For people, such as "LR B-splines".
  Mesh mesh;
  BSplineTable bsplines{};
  PieceTable pieces{};                 ///< In place of B-splines, on triangles.
  Lists<Entry<Rational>> functions{};  ///< Terms; none for the zero function.
  std::vector<Origin> origins{};       ///< By function, or empty.
  Lists<Index> generators{};           ///< By level, where they are not the mesh's own B-splines.

  /// If present, each function is zero or one B-spline of weight 1, to be scaled by about this.
  std::optional<RoundedWeights> rounded_weights{};

  /// If present, `functions` are the numerators, without these weights but zero where one is.
  std::optional<Nurbs> nurbs{};

  std::optional<Restriction> restriction{};
  std::shared_ptr<const Gluing> gluing{};  ///< Present exactly if the mesh has seams.
  KnownTheorems theorems{};

  std::vector<std::string> notes{};  ///< What the user should know of how the input was read.
};

/// All that the checker sees: a mesh, and functions that are judged on its domain.
///
/// It never changes, so its theorems stay true, and a copy costs nothing.
class System {
 public:
  System();
  explicit System(SystemDraft draft);

  [[nodiscard]] const std::string& construction() const { return parts_->construction; }
  [[nodiscard]] const std::string& noun() const { return parts_->noun; }
  [[nodiscard]] const Mesh& mesh() const { return parts_->mesh; }
  [[nodiscard]] const BSplineTable& bsplines() const { return parts_->bsplines; }
  [[nodiscard]] const PieceTable& pieces() const { return parts_->pieces; }
  [[nodiscard]] const Lists<Entry<Rational>>& functions() const { return parts_->functions; }
  [[nodiscard]] const std::vector<Origin>& origins() const { return parts_->origins; }
  [[nodiscard]] const Lists<Index>& generators() const { return parts_->generators; }
  [[nodiscard]] const std::optional<RoundedWeights>& rounded_weights() const {
    return parts_->rounded_weights;
  }
  [[nodiscard]] const std::optional<Nurbs>& nurbs() const { return parts_->nurbs; }
  [[nodiscard]] const std::optional<Restriction>& restriction() const {
    return parts_->restriction;
  }
  [[nodiscard]] const Gluing* gluing() const { return parts_->gluing.get(); }
  [[nodiscard]] const KnownTheorems& theorems() const { return parts_->theorems; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return parts_->notes; }

  /// The start of another System, of which no theorem is known.
  [[nodiscard]] SystemDraft draft() const;

  /// The same with only these functions, on this mesh. It must have no seams.
  [[nodiscard]] SystemDraft draft(std::span<const FunctionId> kept, Mesh mesh) const;

  /// With zero in place of some functions, so that the others keep their numbers. They ascend.
  [[nodiscard]] System without(std::span<const FunctionId> dropped) const;

 private:
  std::shared_ptr<const SystemDraft> parts_;
};

/// Of NURBS with these numerators.
[[nodiscard]] Vector denominator_of(const Nurbs& nurbs, const Lists<Entry<Rational>>& functions,
                                    const std::optional<RoundedWeights>& scaling);

}  // namespace splinecert
