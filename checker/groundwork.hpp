#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/once.hpp"
#include "checker/mesh_kind.hpp"
#include "checker/properties/independence.hpp"

namespace splinecert {

/// What depends on the mesh alone, so that systems on one mesh can share it. The mesh needs a
/// space.
class MeshGroundwork {
 public:
  MeshGroundwork(System first, Method method, Primes primes)
      : first_(std::move(first)), method_(method), primes_(primes) {}

  /// Whether the mesh is a copy of this one's.
  [[nodiscard]] bool serves(const Mesh& mesh) const;

  [[nodiscard]] const SplineSpace& space() const;
  /// At least the dimension, and quicker to find.
  [[nodiscard]] Index dimension_bound() const;
  [[nodiscard]] Index dimension() const;
  /// On a mesh of levels, that of the members that are one spline of each level on all its cells.
  [[nodiscard]] Index patchwork_dimension() const;

 private:
  System first_;
  Method method_;
  Primes primes_;
  Once<std::unique_ptr<SplineSpace>> space_;
  Once<Index> dimension_bound_;
  Once<Index> dimension_;
  Once<Index> patchwork_dimension_;
};

struct AnalysisOptions {
  Method method = Method::kAuto;
  Primes primes{};
  const System* other = nullptr;                    ///< For `contains`.
  std::shared_ptr<const MeshGroundwork> on_mesh{};  ///< Used if it serves the mesh.
};

/// What several properties of one System rest on. Each is computed when it is first asked for, by
/// any thread of one call. Whoever asks for one that met a limit gets that LimitError.
class Groundwork {
 public:
  explicit Groundwork(System system, AnalysisOptions options = {});

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] const MeshKind& kind() const { return kind_of(system_.mesh()); }
  [[nodiscard]] const AnalysisOptions& options() const { return options_; }
  [[nodiscard]] Primes primes() const { return options_.primes; }
  /// The system's, or none if everything is to be computed.
  [[nodiscard]] const KnownTheorems& theorems() const;

  [[nodiscard]] const Cells& cells() const;
  [[nodiscard]] const Independence& independence() const;
  /// Null unless it has been computed.
  [[nodiscard]] const Independence* known_independence() const { return independence_.known(); }
  /// The exact weights that the construction's shortcut gives in place of rounded ones.
  [[nodiscard]] const std::optional<std::vector<Rational>>& quick_weights() const;

  // These need a mesh with a space.
  [[nodiscard]] const std::shared_ptr<const MeshGroundwork>& on_mesh() const { return on_mesh_; }
  [[nodiscard]] const SplineSpace& space() const { return on_mesh_->space(); }

  /// Of the first function that does not lie in it.
  [[nodiscard]] const std::optional<Witness>& violation() const;
  /// All such functions, ascending.
  [[nodiscard]] std::vector<FunctionId> outsiders() const;
  /// The name of a theorem by which the span is the space.
  [[nodiscard]] const std::optional<std::string>& completeness_theorem() const;
  [[nodiscard]] Index dimension() const;
  [[nodiscard]] const Index* known_dimension() const { return dimension_.known(); }

 private:
  [[nodiscard]] Violations violations() const;

  System system_;
  AnalysisOptions options_;
  std::shared_ptr<const MeshGroundwork> on_mesh_;
  Once<std::unique_ptr<Cells>> cells_;
  Once<Independence> independence_;
  Once<std::optional<std::vector<Rational>>> quick_weights_;
  Once<std::optional<Witness>> violation_;
  Once<std::optional<std::string>> completeness_theorem_;
  Once<Index> dimension_;
};

}  // namespace splinecert
