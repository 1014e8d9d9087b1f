#pragma once

#include <memory>
#include <optional>

#include "exact/coordinates/jump_coordinates.hpp"
#include "exact/meshes/mesh.hpp"
#include "exact/numbers/prime_field.hpp"

namespace splinecert {

struct Surplus;

/// What is left of a space's constraints without those whose rank is plain from the mesh.
struct CoreConstraints {
  Index unknowns = 0;  ///< Less that rank.
  Matrix rows{};       ///< One for each constraint.

  /// Small sets of them among which most relations lie. They affect only the time taken.
  Lists<Index> related{};
};

/// The spline space of a mesh as the solutions of a sparse linear system.
///
/// Each unknown stands for a piecewise polynomial, and those are independent. A combination of
/// them lies in the space exactly if it meets all constraints, and every member is such a one.
class SplineSpace : public Interface {
 public:
  /// A row for each unknown and a column for each constraint: members are relations of the rows.
  [[nodiscard]] virtual const Matrix& constraints() const = 0;

  /// The rows of these unknowns, which ascend.
  [[nodiscard]] virtual Matrix constraints_on(std::span<const Index> unknowns) const {
    return constraints().restricted_to(unknowns);
  }

  /// Nothing if no constraints can be set aside.
  [[nodiscard]] virtual std::optional<CoreConstraints> core() const { return std::nullopt; }

  /// The like for other constraints, whose rank is at most the true one and is quicker to find.
  [[nodiscard]] virtual std::optional<CoreConstraints> weaker_core() const { return core(); }

  /// Null unless the mesh is a hierarchy's.
  [[nodiscard]] virtual const Surplus* surplus() const { return nullptr; }

  /// Where an unknown lies, so that members can be looked for in a window.
  [[nodiscard]] virtual Box place(Index unknown) const = 0;

  [[nodiscard]] virtual Index unknowns() const { return constraints().rows.size(); }
};

/// A space on boxes, whose unknowns have jump coordinates.
class SpaceOnBoxes : public SplineSpace {
 public:
  /// The B-splines to which `jumps` refers.
  [[nodiscard]] virtual const BSplineTable& bsplines() const = 0;

  /// The unknown's piecewise polynomial. On the domain's upper bounds the result may be anything.
  [[nodiscard]] virtual Vector jumps(Index unknown, JumpCoordinates& coordinates) const = 0;
};

/// At least the dimension, from a rank modulo one prime.
[[nodiscard]] Index dimension_upper_bound(const SplineSpace& space, Primes primes = {});

[[nodiscard]] Index dimension(const SplineSpace& space, Primes primes = {});
[[nodiscard]] Index dimension(const CoreConstraints& core, Primes primes = {});

/// The dimension, given a lower bound. Where that is sharp, no relation has to be lifted.
[[nodiscard]] Index dimension_at_least(const SplineSpace& space, Index least, Primes primes = {});

}  // namespace splinecert
