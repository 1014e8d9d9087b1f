#include "checker/check.hpp"

#include "checker/completeness.hpp"
#include "checker/in_space.hpp"
#include "checker/independence.hpp"
#include "checker/local_independence.hpp"
#include "checker/naming.hpp"
#include "checker/nonnegativity.hpp"
#include "checker/overload.hpp"
#include "checker/rounded_unity.hpp"
#include "checker/unity.hpp"
#include "dimension/formula.hpp"
#include "dimension/space.hpp"

namespace splinecert {
namespace {

void include(std::vector<Degree>& degrees, const Degree& degree) {
  if (std::ranges::find(degrees, degree) == degrees.end()) {
    degrees.push_back(degree);
  }
}

MeshSummary summary_of(const Mesh& mesh) {
  MeshSummary summary{.degrees = {}, .cells = mesh.tiling.cell_count()};
  if (std::holds_alternative<NoSmoothness>(mesh.smoothness)) {
    for (const Interval side : mesh.tiling.bounds()) {
      summary.cells *= side.high - side.low;
    }
  } else {
    for (CellId cell = 0; cell < mesh.tiling.cell_count(); ++cell) {
      include(summary.degrees, degree_on(mesh, cell));
    }
  }
  return summary;
}

void set_dimension(MeshSummary& summary, const Mesh& mesh, Index dimension) {
  summary.space_dimension = dimension;
  if (const auto* walls = std::get_if<WallSmoothness>(&mesh.smoothness)) {
    summary.combinatorial = combinatorial_dimension(mesh.tiling, *walls);
  }
}

/// One check of one system. What several properties need is computed once, when first needed.
class Checker {
 public:
  Checker(const System& system, const CheckOptions& options)
      : system_(system),
        options_(options),
        no_space_(std::get_if<NoSmoothness>(&system.mesh.smoothness)),
        coordinates_(system.mesh.axes, system.bsplines),
        report_{.construction = system.construction,
                .noun = system.noun,
                .functions = system.functions.size(),
                .mesh = summary_of(system.mesh),
                .notes = system.notes} {}

  Report run() && {
    if (no_space_ != nullptr) {
      for (const Entry<Rational>& term : system_.functions.items()) {
        include(report_.mesh.degrees, system_.bsplines.degree(term.index));
      }
    }
    for (std::size_t i = 0; i < kPropertyNames.size(); ++i) {
      const auto property = static_cast<Property>(i);
      if (options_.required.contains(property) ||
          (options_.only.empty() ? applies(property) : options_.only.contains(property))) {
        report_.properties.emplace(property, decide_within_limits(property));
      }
    }
    if (options_.only.empty() && no_space_ == nullptr) {
      try {
        report_.overload = overload(system_, on_cells());
      } catch (const LimitError& error) {
        report_.notes.push_back(std::string("Overload was not counted: ") + error.what() + ".");
      }
    }
    if (independence_) {
      report_.rank = independence_->rank;
      for (const Vector& relation : independence_->relations) {
        report_.relations.push_back(named_relation(system_, relation));
      }
    }
    return std::move(report_);
  }

 private:
  static bool needs_space(Property property) {
    return property == Property::kInSpace || property == Property::kComplete;
  }

  [[nodiscard]] bool applies(Property property) const {
    return !needs_space(property) || no_space_ == nullptr || no_space_->defect.has_value();
  }

  Verdict decide_within_limits(Property property) {
    if (needs_space(property) && no_space_ != nullptr) {
      return Verdict::undecided(
          no_space_->defect.value_or("the input has no mesh, and so no space"));
    }
    try {
      return decide(property);
    } catch (const LimitError& error) {
      coordinates_.reset();
      return Verdict::undecided(error.what());
    }
  }

  Verdict decide(Property property) {
    switch (property) {
      case Property::kIndependent:
        return verdict_on(system_, ranked());
      case Property::kInSpace:
        return membership();
      case Property::kComplete: {
        Completeness found =
            completeness(system_, ranked().rank, membership(), coordinates_, options_.primes);
        set_dimension(report_.mesh, system_.mesh, found.dimension);
        return std::move(found.verdict);
      }
      case Property::kLocallyIndependent:
        return no_space_ != nullptr ? local_independence_on_grid(system_, options_.primes)
                                    : local_independence(system_, on_cells(), options_.primes);
      case Property::kPartitionOfUnity:
        if (const std::optional<RoundedWeights>& weights = system_.rounded_weights) {
          return rounded_partition_of_unity(system_, *weights, ranked().relations, coordinates_,
                                            options_.primes);
        }
        return partition_of_unity(system_, coordinates_);
      case Property::kNonnegative:
        return nonnegativity(system_);
    }
    throw std::logic_error("unknown property");
  }

  const Independence& ranked() {
    if (!independence_) {
      independence_ = independence(system_, coordinates_, options_.primes);
    }
    return *independence_;
  }

  const Verdict& membership() {
    if (!in_space_) {
      const std::optional<std::string>& theorem = system_.in_space_theorem;
      in_space_ =
          theorem && options_.method == Method::kAuto ? Verdict::yes(*theorem) : in_space(system_);
    }
    return *in_space_;
  }

  const Incidence& on_cells() {
    if (!incidence_) {
      incidence_ = incidence(system_, system_.mesh.tiling);
    }
    return *incidence_;
  }

  const System& system_;
  const CheckOptions& options_;
  const NoSmoothness* no_space_;
  JumpCoordinates coordinates_;
  Report report_;
  std::optional<Independence> independence_;
  std::optional<Verdict> in_space_;
  std::optional<Incidence> incidence_;
};

}  // namespace

Report check(const System& system, const CheckOptions& options) {
  return Checker(system, options).run();
}

MeshSummary dimension_summary(const Mesh& mesh, Primes primes) {
  MeshSummary summary = summary_of(mesh);
  set_dimension(summary, mesh, dimension(*space_of(mesh), primes));
  return summary;
}

}  // namespace splinecert
