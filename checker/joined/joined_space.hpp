// The space of patches with seams. Its members are the members of the patches' spaces that have no
// defect, so the unknowns are a basis of each of those: the patch's functions as far as they lie in
// it and are independent, and then the splines that they miss.
#pragma once

#include <memory>
#include <vector>

#include "checker/groundwork.hpp"
#include "exact/coordinates/seam_defects.hpp"

namespace splinecert {

class JoinedSpace final : public SplineSpace {
 public:
  struct Unknown {
    PatchNumber patch;
    const BSplineTable* bsplines;  ///< On the axes of the patch.
    Terms terms;
    bool is_added;  ///< No function of the patch.
  };

  /// The atlas must outlive this.
  JoinedSpace(const Atlas& atlas, Method method, Primes primes);

  [[nodiscard]] const Atlas& atlas() const { return atlas_; }
  [[nodiscard]] const Groundwork& patch(PatchNumber number) const { return *patches_[number]; }

  /// Of the functions of the patches.
  [[nodiscard]] const SeamDefects& defects() const;

  /// Of the combinations of those that have no defect.
  [[nodiscard]] Index continuous_dimension() const;

  [[nodiscard]] const Matrix& constraints() const override;
  [[nodiscard]] std::optional<CoreConstraints> core() const override;
  [[nodiscard]] std::optional<CoreConstraints> weaker_core() const override { return std::nullopt; }
  [[nodiscard]] Box place(Index unknown) const override;
  [[nodiscard]] Unknown unknown(Index number) const;

  /// Whether the functions of each patch are a basis of its space.
  [[nodiscard]] bool has_bases() const {
    return unknowns() == atlas_.patch_functions() && !unknowns_of_functions().empty();
  }

  /// The unknown of each function of the patches; empty unless each has one.
  [[nodiscard]] std::vector<Index> unknowns_of_functions() const;

 private:
  struct PatchBasis {
    const System* system = nullptr;
    std::vector<Index> kept{};  ///< Of its functions, and then of the added splines.
    BSplineTable bsplines{};
    Lists<Entry<Rational>> extended{};  ///< Both together, if there are such splines.

    [[nodiscard]] PatchSplines splines() const {
      return {&bsplines, extended.size() > 0 ? &extended : &system->functions()};
    }
  };

  struct Basis {
    std::vector<PatchBasis> patches;
    std::vector<Index> first_unknown{0};  ///< By patch, and one more.
    Matrix constraints{};
    Lists<Index> related{};
  };

  [[nodiscard]] PatchBasis basis_on(PatchNumber number) const;
  [[nodiscard]] const Basis& basis() const;

  const Atlas& atlas_;
  AnalysisOptions options_;
  std::vector<std::unique_ptr<Groundwork>> patches_;
  Once<SeamDefects> defects_;
  Once<Basis> basis_;
};

/// The mesh must have seams.
[[nodiscard]] inline const JoinedSpace& joined_space_of(const Groundwork& known) {
  return dynamic_cast<const JoinedSpace&>(known.space());
}

}  // namespace splinecert
