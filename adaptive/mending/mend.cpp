// Each round checks the patch exactly, and refines at all its faults at once. Patches are mended by
// themselves, then made to conform, and so on in turn.
#include "adaptive/mending/mend.hpp"

#include <fmt/core.h>

#include "adaptive/mending/menders.hpp"
#include "base/parallel.hpp"
#include "checker/properties/missing_spline.hpp"
#include "constructions/builder.hpp"
#include "constructions/solver/solver_space.hpp"
#include "constructions/solver/trimming.hpp"

namespace splinecert {
namespace {

constexpr const char* kMendFunctions =
    "'splinecert repair' without --by gives a basis on the mesh as it is";

NoRemedy nothing_to_refine() {
  return NoRemedy({.cause = "no refinement of this kind was found that reaches the goal",
                   .remedy = kMendFunctions});
}

template <class Kind>
Kind or_no_remedy(std::optional<Kind> finer) {
  if (!finer) {
    throw nothing_to_refine();
  }
  return std::move(*finer);
}

/// Mends one patch as if it had no interface and no clamped side.
class PatchMender {
 public:
  PatchMender(const Construction& construction, const Goal& goal, const TrimDescription* trim)
      : construction_(construction), goal_(goal), trim_(trim) {}

  void run(Description& patch) {
    const std::string name(construction_on(patch, construction_).name);
    if (const auto* patchwork = std::get_if<PatchworkDescription>(&patch)) {
      patch = with_larger_spaces(*patchwork, name, goal_);
      return;
    }
    const auto* hierarchy = std::get_if<HierarchyDescription>(&patch);
    levels_ = hierarchy != nullptr ? count(hierarchy->levels) + 1 : 1;
    for (int number = 0;; ++number) {
      const Activity activity(fmt::format("round {}", number + 1));
      const std::optional<System> whole = functions_on(patch, name);
      if (!whole) {
        continue;
      }
      const Analysis analysis(trim_ != nullptr ? System(trimmed(*whole, *trim_)) : *whole);
      if (has_goal(analysis, goal_)) {
        return;
      }
      patch = finer(patch, {&goal_, number, &*whole, &analysis});
    }
  }

 private:
  /// Nothing if they do not exist, but may on the whole cells that the patch now has.
  static std::optional<System> functions_on(Description& patch, const std::string& name) {
    const auto* hierarchy = std::get_if<HierarchyDescription>(&patch);
    try {
      return hierarchy != nullptr && hierarchy->periodic != 0
                 ? build_system(SolverDescription{{{patch}}}, name)
                 : build_system(patch, name);
    } catch (const UndefinedConstruction& reason) {
      std::optional<HierarchyDescription> rounded =
          hierarchy != nullptr ? with_whole_cells(*hierarchy) : std::nullopt;
      if (!rounded) {
        throw NoRemedy({.cause = reason.what(), .remedy = "choose another --construction"});
      }
      patch = std::move(*rounded);
      return std::nullopt;
    }
  }

  Description finer(const Description& patch, const Round& round) {
    if (const auto* lr = std::get_if<LrDescription>(&patch)) {
      return with_longer_lines(*lr, round, halvings_);
    }
    if (const auto* elements = std::get_if<ZwartPowellDescription>(&patch)) {
      return or_no_remedy(with_larger_domains(*elements, round));
    }
    return or_no_remedy(with_larger_domains(std::get<HierarchyDescription>(patch), round, levels_));
  }

  const Construction& construction_;
  const Goal& goal_;
  const TrimDescription* trim_;
  int levels_ = 1;
  int halvings_ = 0;
};

/// Whether any side has changed.
bool separate_all_traces(const Atlas& atlas, SolverDescription& solver) {
  bool has_changed = false;
  for (const Seam& seam : atlas.seams) {
    for (const PatchSide side : std::span(seam.sides).first(seam.side_count())) {
      has_changed = (seam.kind != SeamKind::kPeriodic &&
                     separate_traces_on(side, solver.patches[side.patch].description)) ||
                    has_changed;
    }
  }
  return has_changed;
}

void mend_solver_space(SolverDescription& solver, const Construction& construction,
                       const Goal& goal) {
  if (solver.mapping) {
    throw NoRemedy({.cause = "the mapping matrix belongs to the patches' present functions, and "
                             "says nothing of finer ones",
                    .remedy = "leave out --glue to mend each patch, and have your program make the "
                              "mapping anew"});
  }
  const TrimDescription* trim = solver.trim ? &*solver.trim : nullptr;
  for (std::vector<PatchNumber> changed = all_indices(count(solver.patches));;) {
    for_each_part(count(changed), [&](Index i) {
      PatchMender(construction, goal, trim).run(solver.patches[changed[i]].description);
    });
    if (!solver.is_multipatch && solver.vanish.empty()) {
      return;
    }
    const Analysis whole(System(solver_system(solver, construction)));
    std::vector<Index> interfaces;
    std::ranges::transform(whole.system().gluing()->mismatches, std::back_inserter(interfaces),
                           &Mismatch::interface);
    if (interfaces.empty() && has_goal(whole, goal)) {
      return;
    }
    changed = make_conform(interfaces, solver);
    if (changed.empty() && !separate_all_traces(*atlas_of(whole.system().mesh()), solver)) {
      throw interfaces.empty()
          ? nothing_to_refine()
          : NoRemedy({.cause = fmt::format("interface {} does not conform, though both sides have "
                                           "the same mesh",
                                           interfaces.front()),
                      .remedy = "give both patches open knots and the same construction"});
    }
    changed = changed.empty() ? all_indices(count(solver.patches)) : changed;
  }
}

/// Whether it had to refine.
bool remove_spurious_forms(Description& description) {
  const DeRham complex = de_rham(description, {.witnesses = FormsWanted::kEverywhere});
  if (complex.is_exact()) {
    return false;
  }
  auto* solver = std::get_if<SolverDescription>(&description);
  Description& patch = solver != nullptr ? solver->patches.front().description : description;
  if (const auto* lr = std::get_if<LrDescription>(&patch)) {
    std::optional<LrDescription> finer = without_forms(*lr, complex.witnesses);
    patch = finer ? std::move(*finer) : tensor_closure(*lr);
  } else {
    patch = or_no_remedy(without_forms(std::get<HierarchyDescription>(patch), complex.witnesses));
  }
  return true;
}

}  // namespace

std::span<const Vector> Round::relations() const {
  return goal->independent || goal->locally_independent ? analysis->independence().relations
                                                        : std::span<const Vector>();
}

Index Round::missing() const {
  return goal->complete ? analysis->dimension() - analysis->independence().rank : 0;
}

std::vector<witness::MissingSpline> Round::missing_splines() const {
  if (goal->complete && analysis->violation()) {
    throw NoRemedy({.cause = "some functions of this construction are no splines of the mesh",
                    .remedy = "choose another --construction"});
  }
  return missing() > 0 ? splinecert::missing_splines(*analysis, missing(), Preference::kSingles)
                       : std::vector<witness::MissingSpline>();
}

std::vector<ParameterBox> Round::dependent_cells() const {
  std::vector<ParameterBox> places;
  if (!goal->locally_independent) {
    return places;
  }
  const Cells& cells = analysis->cells();
  for (CellId cell = 0; cell < cells.incidence().size(); ++cell) {
    if (cells.is_overloaded(cell)) {
      places.push_back(bounding_box(cells.outline(cell).boxes));
    }
  }
  if (const std::optional<Witness>& own =
          places.empty() ? analysis->verdict(Property::kLocallyIndependent).witness()
                         : std::nullopt) {
    places.push_back(bounding_box(std::get<witness::LocalDependence>(*own).cell.boxes));
  }
  return places;
}

NoRemedy trimmed_parts_touch(const ParameterBox& place) {
  return NoRemedy(
      {.cause = fmt::format("the trim cuts supports apart near {}, and still does after {} "
                            "halvings. Where the kept parts touch, or a slot between them is "
                            "narrower than a support, some B-spline always reaches across",
                            readable_place(place), kMostHalvings),
       .remedy = std::string("give --require independent, or widen the slot; ") + kMendFunctions});
}

bool has_goal(const Analysis& analysis, const Goal& goal) {
  if (goal.locally_independent) {
    const Verdict& verdict = analysis.verdict(Property::kLocallyIndependent);
    if (!verdict.holds()) {
      throw LimitError({.cause = verdict.explanation(), .remedy = "raise that limit"});
    }
    if (verdict.holds() == false) {
      return false;
    }
  }
  return (!goal.independent || analysis.independence().relations.empty()) &&
         (!goal.complete ||
          (!analysis.violation() && analysis.dimension() == analysis.independence().rank));
}

Description mend(Description description, const std::string& construction, const Goal& goal) {
  if (std::holds_alternative<ZwartPowellDescription>(description) &&
      (goal.independent || goal.locally_independent)) {
    throw NoRemedy({.cause = "Zwart-Powell elements are dependent on every grid",
                    .remedy = std::string("give --require complete; ") + kMendFunctions});
  }
  const Construction& chosen = construction_for(description, construction);
  auto* solver = std::get_if<SolverDescription>(&description);
  const auto mend_functions = [&] {
    if (solver != nullptr) {
      mend_solver_space(*solver, chosen, goal);
    } else {
      PatchMender(chosen, goal, nullptr).run(description);
    }
  };
  // Refining for the functions may spoil the complex, and the other way round.
  do {
    if (!goal.exact || goal.independent || goal.complete || goal.locally_independent) {
      mend_functions();
    }
  } while (goal.exact && remove_spurious_forms(description));
  return description;
}

}  // namespace splinecert
