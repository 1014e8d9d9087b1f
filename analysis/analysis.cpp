#include "analysis/analysis.hpp"

#include <algorithm>

#include "analysis/sparsity/near_relations.hpp"
#include "base/parallel.hpp"
#include "checker/figures/figures.hpp"
#include "checker/joined/joined_space.hpp"
#include "checker/joined/patch_coordinates.hpp"
#include "checker/properties/decide.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/table.hpp"

namespace splinecert {

namespace {

/// For work that the verdicts can do without, or whose limit they will meet themselves.
Task unless_beyond_a_limit(Task task) {
  return [task = std::move(task)] {
    try {
      task();
    } catch (const LimitError&) {
      return;
    }
  };
}

MeshSummary summary_of(const System& system) {
  MeshSummary summary = kind_of(system.mesh()).summary(system.mesh());
  for (const Entry<Rational>& term :
       has_space(system.mesh()) ? Terms() : system.functions().items()) {
    push_if_new(summary.degrees, system.bsplines().degree(term.index));
  }
  return summary;
}

std::vector<Index> functions_by_level(const System& system) {
  std::vector<Index> counts;
  for (const Origin& origin : system.origins()) {
    counts.resize(std::max(count(counts), origin.level + 1));
    ++counts[origin.level];
  }
  return counts;
}

void add_cell_figures(const Analysis& analysis, Report& report) {
  try {
    const Activity activity("overload");
    if (analysis.kind().continuities != nullptr) {
      report.continuities = analysis.kind().continuities(analysis.system().mesh());
    }
    report.overload = overload(analysis);
    if (!analysis.system().origins().empty()) {
      report.admissibility_class = admissibility_class(analysis);
    }
  } catch (const LimitError& error) {
    report.notes.push_back(std::string("The functions on each cell were not counted: ") +
                           error.what() + ".");
  }
}

void add_construction_figures(const Analysis& analysis, const Questions& questions,
                              Report& report) {
  const System& system = analysis.system();
  const Construction* construction = construction_named(system.construction());
  try {
    if (construction != nullptr && construction->is_on_patches() && questions.is_full() &&
        system.gluing() == nullptr) {
      report.patchwork_space_dimension = analysis.on_mesh()->patchwork_dimension();
    }
    if (construction != nullptr && construction->builds.zwart_powell != nullptr) {
      report.orphans = orphans_of(system);
    }
    if (questions.is_full() || questions.only.contains("complete")) {
      report.unsplit = unsplit_functions(system);
    }
  } catch (const Interruption&) {
    return;  // What is decided already should not be lost for the sake of these.
  }
}

bool is_unglued(const System& system) {
  return system.gluing() != nullptr && !system.gluing()->has_functions();
}

void add_patch_figures(const Analysis& analysis, const Questions& questions, Report& report) {
  const Gluing& gluing = *analysis.system().gluing();
  const JoinedSpace& space = joined_space_of(analysis);
  PatchFigures& figures =
      report.patches.emplace(PatchFigures{.functions = space.atlas().patch_functions(),
                                          .has_glued_functions = gluing.has_functions(),
                                          .is_mapped = gluing.digits.has_value()});
  try {
    if (questions.is_full() || questions.names("complete")) {
      report.mesh.space_dimension =
          gluing.has_functions() ? analysis.dimension() : analysis.on_mesh()->dimension();
      figures.continuous_dimension =
          space.has_bases() ? report.mesh.space_dimension : space.continuous_dimension();
    }
    if (gluing.digits && report.rank) {
      std::ranges::move(
          notes_on_near_relations(gluing.mapping, *gluing.digits, report.functions - *report.rank),
          std::back_inserter(report.notes));
    }
  } catch (const LimitError& error) {
    report.notes.push_back(std::string("Not all figures of the glued patches were found: ") +
                           error.what() + ".");
  }
  if (figures.is_mapped && report.holds(Property::kComplete) == false) {
    report.notes.emplace_back(
        "A mapped basis mostly spans only a smoother part of the continuous splines. That it is "
        "not complete is then no fault.");
  }
}

/// What can be begun for these properties at once. None of it waits for the rank.
std::vector<Task> first_tasks(const Analysis& analysis, const std::vector<Property>& asked) {
  std::vector<Task> tasks;
  const auto waits = [&](Property property) {
    return row_of(property).needs_rank(analysis.system());
  };
  if (std::ranges::any_of(asked, waits)) {
    tasks.push_back(unless_beyond_a_limit([&] {
      const Activity activity("independent");
      static_cast<void>(analysis.independence());
    }));
  }
  for (const Property property : asked) {
    if (!waits(property)) {
      tasks.emplace_back([&, property] { static_cast<void>(analysis.verdict(property)); });
    } else if (const PropertyRow& row = row_of(property); row.prepare != nullptr) {
      tasks.push_back(unless_beyond_a_limit([&] {
        const Activity activity{std::string(row.name)};
        row.prepare(analysis);
      }));
    }
  }
  return tasks;
}

}  // namespace

const Verdict& Analysis::verdict(Property property) const {
  return verdicts_[static_cast<std::size_t>(property)].get([&] {
    const PropertyRow& row = row_of(property);
    if (const char* reason = row.inapplicable(*this)) {
      return Verdict::undecided(reason);
    }
    if (is_unglued(system()) && property != Property::kConforming) {
      return Verdict::undecided("the patches do not conform, so there are no glued functions");
    }
    if (const Mesh& mesh = system().mesh(); row.needs_space && !has_space(mesh)) {
      return Verdict::undecided(mesh.smoothness.as<NoSmoothness>().defect.value_or(""));
    }
    try {
      const Activity activity{std::string(row.name)};
      return in_its_patch(system().mesh(), row.decide(*this));
    } catch (const Interruption& error) {
      return Verdict::undecided(error.what());
    } catch (const LimitError& error) {
      return Verdict::undecided(error.what() + ("; " + error.diagnostic().remedy));
    }
  });
}

Report Analysis::report(const Questions& questions) const {
  const bool has_functions = !is_unglued(system());
  std::vector<Property> asked;
  for (const PropertyRow& row : all_properties()) {
    const bool is_usual = has_functions ? questions.is_full() && !row.is_only_on_request &&
                                              row.inapplicable(*this) == nullptr
                                        : row.property == Property::kConforming;
    if (is_usual || questions.names(std::string(row.name))) {
      asked.push_back(row.property);
    }
  }
  Report report{.construction = system().construction(),
                .noun = system().noun(),
                .functions = system().functions().size(),
                .by_level = functions_by_level(system()),
                .mesh = summary_of(system()),
                .notes = system().notes()};
  if (!has_functions) {
    std::ranges::for_each(
        asked, [&](Property property) { report.properties.emplace(property, verdict(property)); });
    report.functions = 0;
    report.by_level.clear();
    add_patch_figures(*this, questions, report);
    return report;
  }
  if (const std::optional<Restriction>& restriction = system().restriction()) {
    report.dropped = restriction->dropped;
  }

  std::vector<Task> tasks = first_tasks(*this, asked);
  if (questions.is_full() && has_space(system().mesh())) {
    tasks.emplace_back([&] { add_cell_figures(*this, report); });
  }
  tasks.emplace_back([&] { add_construction_figures(*this, questions, report); });
  std::optional<std::int64_t> formula;
  if (kind().formula != nullptr && std::ranges::count(asked, Property::kComplete) > 0) {
    tasks.push_back(unless_beyond_a_limit([&] { formula = kind().formula(system().mesh()); }));
  }
  in_parallel(tasks);
  for_each_part(count(asked), [&](Index i) { static_cast<void>(verdict(asked[i])); });

  for (const Property property : asked) {
    report.properties.emplace(property, verdict(property));
  }
  if (const Index* found = known_dimension()) {
    report.mesh.space_dimension = *found;
    report.mesh.combinatorial = formula;
  }
  if (const Independence* found = known_independence()) {
    report.rank = found->rank;
    for (const Vector& relation : found->relations) {
      report.relations.push_back(named_relation(system(), relation));
      report.relation_places.push_back(report.mesh.patches ? ParameterBox()
                                                           : place_of(system(), relation));
    }
  }
  if (report.mesh.patches) {
    add_patch_figures(*this, questions, report);
  }
  if (report.holds(Property::kContains)) {
    std::ranges::move(notes_on_containment(system(), *options().other),
                      std::back_inserter(report.notes));
  }
  if (!report.unsplit.empty()) {
    report.notes.push_back(note_on(report.unsplit));
  }
  return report;
}

// In a volume the whole elimination is dear, and the LR B-splines mostly meet the upper bound.
Index dimension_of(const Mesh& mesh, Primes primes) {
  std::optional<SystemDraft> members =
      mesh.axes.directions() > 2 && kind_of(mesh).formula != nullptr ? lr_bsplines_on(mesh)
                                                                     : std::nullopt;
  return members ? Analysis(System(std::move(*members)), {.primes = primes}).dimension()
                 : dimension(*space_of(mesh, Method::kAuto, primes), primes);
}

MeshSummary dimension_summary(const Mesh& mesh, bool generic) {
  const MeshKind& kind = kind_of(mesh);
  if (generic && atlas_of(mesh) != nullptr) {
    throw InputError(
        {.cause = "--generic cannot be combined with 'vanish', 'periodic' or several patches",
         .remedy = "leave it out, or give one patch without those"});
  }
  if (generic && kind.generic == nullptr) {
    throw InputError({.cause = "--generic moves the knots of a mesh of boxes, and this is none; "
                               "criss-cross triangles need a uniform grid",
                      .remedy = "leave it out, or give an LR, hierarchical or patchwork mesh"});
  }
  MeshSummary summary = kind.summary(mesh);
  in_parallel({[&] { summary.space_dimension = dimension_of(mesh); },
               [&] {
                 summary.combinatorial =
                     kind.formula != nullptr ? std::optional(kind.formula(mesh)) : std::nullopt;
               }});
  if (generic) {
    summary.generic = kind.generic(mesh, {});
  }
  return summary;
}

}  // namespace splinecert
