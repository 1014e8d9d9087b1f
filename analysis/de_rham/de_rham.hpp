// Whether the spline spaces of k-forms make an exact complex. docs/complex.md defines them.
#pragma once

#include "checker/mesh_kind.hpp"
#include "constructions/description.hpp"

namespace splinecert {

/// A closed form that is no derivative, nor one that the domain itself has.
struct SpuriousForm {
  struct Term {
    std::vector<Direction> directions;  ///< The B-spline is multiplied by their differentials.
    WeightedBSpline bspline;
  };

  int degree = 0;
  std::vector<Term> terms{};
  ParameterBox support{};  ///< The bounding box.
  int level = 0;           ///< In a hierarchy, the highest of its selected B-splines.
};

struct DeRham {
  std::string construction;
  std::string method{};
  bool is_clamped = false;
  std::vector<Index> dimensions{};  ///< By the degree of the forms.
  bool is_complex = true;           ///< If not, there is no cohomology.
  std::vector<Index> cohomology{};
  std::vector<Index> expected{};  ///< That of the box, with these sides clamped.
  std::vector<SpuriousForm> witnesses{};
  std::vector<std::string> notes{};

  [[nodiscard]] bool is_exact() const { return is_complex && cohomology == expected; }
};

enum class FormsWanted : std::uint8_t {
  kNoForm,
  kOne,
  kEverywhere,  ///< About one for each place at which there are small ones.
};

struct DeRhamOptions {
  Method method = Method::kAuto;
  FormsWanted witnesses = FormsWanted::kOne;
  Primes primes{};
};

/// Of one hierarchical or LR patch, which may be clamped. Throws InputError if it has no complex.
[[nodiscard]] DeRham de_rham(const Description& description, const DeRhamOptions& options = {});

}  // namespace splinecert
