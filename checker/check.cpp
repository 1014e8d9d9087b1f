#include "checker/check.hpp"

#include "checker/completeness.hpp"
#include "checker/containment.hpp"
#include "checker/independence.hpp"
#include "checker/local_independence.hpp"
#include "checker/naming.hpp"
#include "checker/nonnegativity.hpp"
#include "checker/overload.hpp"
#include "checker/preservation.hpp"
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
  if (const auto* triangles = std::get_if<CrissCross>(&mesh.smoothness)) {
    summary.cells = count(triangles->triangles);
  } else if (!has_space(mesh)) {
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

Verdict in_space(Calculus& calculus) {
  for (FunctionId function = 0; function < calculus.system().functions.size(); ++function) {
    if (std::optional<Witness> witness = calculus.violation(function)) {
      return Verdict::no("exact comparison of the function's polynomials on the cells",
                         std::move(*witness));
    }
  }
  return Verdict::yes("knots on the mesh, or else polynomials that join across the cells");
}

/// One check of one system. What several properties need is computed once, when first needed.
class Checker {
 public:
  Checker(const System& system, const CheckOptions& options)
      : system_(system),
        options_(options),
        calculus_(calculus_of(system)),
        report_{.construction = system.construction,
                .noun = system.noun,
                .functions = system.functions.size(),
                .mesh = summary_of(system.mesh),
                .notes = system.notes} {}

  Report run() && {
    if (!has_space(system_.mesh)) {
      for (const Entry<Rational>& term : system_.functions.items()) {
        include(report_.mesh.degrees, system_.bsplines.degree(term.index));
      }
    }
    for (std::size_t i = 0; i < kPropertyNames.size(); ++i) {
      const auto property = static_cast<Property>(i);
      if (options_.required.contains(property) ||
          (options_.only ? options_.only->contains(property) : !inapplicable(property))) {
        report_.properties.emplace(property, decide_within_limits(property));
      }
    }
    if (!options_.only && has_space(system_.mesh)) {
      try {
        report_.overload = overload(*calculus_);
        if (!system_.origins.empty()) {
          report_.admissibility_class = admissibility_class(*calculus_);
        }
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
  /// Not null if the property asks about the space, and there is none.
  [[nodiscard]] const NoSmoothness* missing_space(Property property) const {
    return property == Property::kInSpace || property == Property::kComplete
               ? std::get_if<NoSmoothness>(&system_.mesh.smoothness)
               : nullptr;
  }

  /// Why the question does not arise for this input.
  [[nodiscard]] std::optional<std::string> inapplicable(Property property) const {
    if (const NoSmoothness* none = missing_space(property); none != nullptr && !none->defect) {
      return "the input has no mesh, and so no space";
    }
    if (property == Property::kPreservesCoefficients && system_.origins.empty()) {
      return "these functions come from no hierarchy of levels";
    }
    if (property == Property::kContains && options_.other == nullptr) {
      return "no other input was given with --contains";
    }
    return std::nullopt;
  }

  Verdict decide_within_limits(Property property) {
    if (const std::optional<std::string> reason = inapplicable(property)) {
      return Verdict::undecided(*reason);
    }
    if (const NoSmoothness* none = missing_space(property)) {
      return Verdict::undecided(none->defect.value_or(""));
    }
    try {
      return decide(property);
    } catch (const LimitError& error) {
      calculus_ = calculus_of(system_);  // The old one may be in the middle of a sum.
      return Verdict::undecided(error.what());
    }
  }

  Verdict decide(Property property) {
    const Primes primes = options_.primes;
    switch (property) {
      case Property::kIndependent:
        return verdict_on(system_, ranked());
      case Property::kInSpace:
        return membership();
      case Property::kComplete: {
        Completeness found = completeness(*calculus_, ranked().rank, membership(), primes);
        set_dimension(report_.mesh, system_.mesh, found.dimension);
        return std::move(found.verdict);
      }
      case Property::kLocallyIndependent:
        return local_independence(*calculus_, primes);
      case Property::kPartitionOfUnity:
        if (const std::optional<RoundedWeights>& weights = system_.rounded_weights) {
          return rounded_partition_of_unity(*calculus_, *weights, ranked().relations, primes);
        }
        return partition_of_unity(*calculus_);
      case Property::kNonnegative:
        return nonnegativity(*calculus_);
      case Property::kPreservesCoefficients:
        return by_theorem_or(system_.preservation_theorem,
                             [&] { return preservation_of_coefficients(*calculus_, primes); });
      case Property::kContains:
        return containment(system_, *options_.other, primes);
    }
    throw std::logic_error("unknown property");
  }

  Verdict by_theorem_or(const std::optional<std::string>& theorem,
                        const std::function<Verdict()>& compute) const {
    return theorem && options_.method == Method::kAuto ? Verdict::yes(*theorem) : compute();
  }

  const Independence& ranked() {
    if (!independence_) {
      independence_ = independence(*calculus_, options_.primes);
    }
    return *independence_;
  }

  const Verdict& membership() {
    if (!in_space_) {
      in_space_ = by_theorem_or(system_.in_space_theorem, [&] { return in_space(*calculus_); });
    }
    return *in_space_;
  }

  const System& system_;
  const CheckOptions& options_;
  std::unique_ptr<Calculus> calculus_;
  Report report_;
  std::optional<Independence> independence_;
  std::optional<Verdict> in_space_;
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
