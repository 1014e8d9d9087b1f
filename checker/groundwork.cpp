#include "checker/groundwork.hpp"

#include "checker/properties/suspects.hpp"
#include "dimension/level_space.hpp"

namespace splinecert {

// Copies of a mesh hold their tiles in common.
bool MeshGroundwork::serves(const Mesh& mesh) const {
  return mesh.tiling.tiles().boxes().data() == first_.mesh().tiling.tiles().boxes().data() &&
         &kind_of(mesh) == &kind_of(first_.mesh()) && atlas_of(mesh) == atlas_of(first_.mesh());
}

const SplineSpace& MeshGroundwork::space() const {
  return *space_.get([&] { return space_of(first_.mesh(), method_, primes_); });
}

Index MeshGroundwork::dimension_bound() const {
  return dimension_bound_.get([&] { return dimension_upper_bound(space(), primes_); });
}

Index MeshGroundwork::dimension() const {
  return dimension_.get([&] { return splinecert::dimension(space(), primes_); });
}

Index MeshGroundwork::patchwork_dimension() const {
  return patchwork_dimension_.get([&] {
    return splinecert::dimension(*level_space(first_.mesh(), Coupling::kWithinLevels), primes_);
  });
}

Groundwork::Groundwork(System system, AnalysisOptions options)
    : system_(std::move(system)),
      options_(std::move(options)),
      on_mesh_(options_.on_mesh && options_.on_mesh->serves(system_.mesh())
                   ? options_.on_mesh
                   : std::make_shared<MeshGroundwork>(system_, options_.method, options_.primes)) {}

const KnownTheorems& Groundwork::theorems() const {
  static const KnownTheorems none;
  return options_.method == Method::kAuto ? system_.theorems() : none;
}

const Cells& Groundwork::cells() const {
  return *cells_.get([&] { return kind().shape->cells(*this); });
}

const Independence& Groundwork::independence() const {
  return independence_.get([&] {
    if (theorems().independence) {
      return Independence{.rank = system_.functions().size()};
    }
    if (kind().independence != nullptr) {
      return kind().independence(*this);
    }
    if (system_.restriction()) {
      return independence_of_suspects(*this);  // At a trimmed border, peeling finds no start.
    }
    const Cleared cleared = [&] { return cleared_by_cells(*this); };
    const bool has_cells = has_space(system_.mesh()) && kind().shape->has_bsplines;
    return independence_of(system_, primes(), has_cells ? cleared : Cleared());
  });
}

const std::optional<std::vector<Rational>>& Groundwork::quick_weights() const {
  return quick_weights_.get([&] {
    const std::optional<RoundedWeights>& rounded = system_.rounded_weights();
    return rounded && rounded->shortcut && options_.method == Method::kAuto
               ? rounded->shortcut(system_)
               : std::nullopt;
  });
}

Violations Groundwork::violations() const {
  return (kind().violations != nullptr ? kind().violations : kind().shape->violations)(*this);
}

const std::optional<Witness>& Groundwork::violation() const {
  return violation_.get([&] {
    std::optional<Witness> found;
    if (!theorems().in_space) {
      const Violations of = violations();
      for (FunctionId function = 0; function < system_.functions().size() && !found; ++function) {
        found = of(function);
      }
    }
    return found;
  });
}

std::vector<FunctionId> Groundwork::outsiders() const {
  if (!violation()) {
    return {};
  }
  std::vector<FunctionId> functions = all_indices(system_.functions().size());
  const Violations of = violations();
  std::erase_if(functions, [&](FunctionId function) { return !of(function); });
  return functions;
}

const std::optional<std::string>& Groundwork::completeness_theorem() const {
  return completeness_theorem_.get(
      [&] { return theorems().completeness ? theorems().completeness() : std::nullopt; });
}

Index Groundwork::dimension() const {
  return dimension_.get([&] {
    // A span that lies in the space bounds the dimension from below.
    const bool is_rank = completeness_theorem() ||
                         (!violation() && on_mesh_->dimension_bound() == independence().rank);
    return is_rank ? independence().rank : on_mesh_->dimension();
  });
}

}  // namespace splinecert
