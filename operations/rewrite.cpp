#include "operations/rewrite.hpp"

#include <fmt/core.h>

#include "adaptive/mending/mend.hpp"
#include "adaptive/refinement/refine.hpp"
#include "analysis/de_rham/de_rham.hpp"
#include "analysis/examine.hpp"
#include "analysis/geometry/joint_weights.hpp"
#include "base/parallel.hpp"
#include "checker/naming.hpp"
#include "constructions/builder.hpp"
#include "constructions/solver/solver_space.hpp"
#include "constructions/stored.hpp"
#include "formats/json/description_writer.hpp"
#include "formats/json/functions_writer.hpp"

namespace splinecert {
namespace {

Provenance source_of(const Description& patch) {
  const StoredByFunction* stored = stored_in(patch);
  return stored != nullptr ? stored->source : Provenance();
}

bool is_rational(const Description* patch) {
  return stored_in(*patch) != nullptr && stored_in(*patch)->nurbs;
}

std::string construction_of_patch(const Description& patch, const std::string& construction) {
  return std::string(construction_on(patch, *construction_named(construction)).name);
}

/// A patch in the kind that it is written in, with the geometry on its functions.
struct CarriedPatch {
  Description description;
  Geometry geometry;
};

CarriedPatch carried_patch(OutputFormat format, const Description& old, const Description& finer,
                           const Replacement& replacement) {
  const Geometry geometry =
      replacement.geometry != nullptr ? *replacement.geometry : geometry_of(old);
  Notes ignored;
  Description patch =
      format == OutputFormat::kJson
          ? without_stored(finer, ignored)
          : in_kind_for(format, finer, construction_of_patch(finer, replacement.construction),
                        !geometry.denominator.empty());
  if (std::holds_alternative<ListDescription>(patch)) {
    return {std::move(patch), geometry};  // No list is ever made anew.
  }
  const auto* hierarchy = std::get_if<HierarchyDescription>(&patch);
  const char* of_levels = replacement.construction == "hb" ? "hb" : "thb";
  const System system = build_system(patch, hierarchy == nullptr ? "lr" : of_levels);
  std::optional<Geometry> carried = carried_over(geometry, system);
  if (!carried) {
    throw InputError({.cause = "the geometry is no combination of the LR B-splines of the mesh",
                      .remedy = "'splinecert repair --by refinement' finds a mesh on which it is"});
  }
  return {std::move(patch), std::move(*carried)};
}

/// With the structure of `like`, if that is a solver's space.
Description with_patches(const Description& like, std::vector<Description> patches) {
  const auto* solver = std::get_if<SolverDescription>(&like);
  if (solver == nullptr) {
    return std::move(patches.front());
  }
  SolverDescription result{{},           solver->is_multipatch, solver->interfaces, solver->mapping,
                           solver->trim, solver->vanish};
  for (Description& patch : patches) {
    result.patches.push_back({std::move(patch)});
  }
  return result;
}

std::optional<std::string> if_available(const Description& description,
                                        const std::string& construction) {
  return std::ranges::count(constructions_for(description), construction) > 0
             ? std::optional(construction)
             : std::nullopt;
}

std::pair<std::vector<Description>, std::vector<Geometry>> carried_patches(
    OutputFormat format, const Description& original, const Replacement& replacement) {
  const std::vector<const Description*> before = patches_of(original);
  const std::vector<const Description*> after = patches_of(*replacement.description);
  std::vector<Description> patches(after.size());
  std::vector<Geometry> geometries(after.size());
  for_each_part(count(after), [&](PatchNumber patch) {
    CarriedPatch own = carried_patch(format, *before[patch], *after[patch], replacement);
    patches[patch] = std::move(own.description);
    geometries[patch] = std::move(own.geometry);
  });
  if (replacement.required.contains("conforming") && std::ranges::any_of(before, is_rational)) {
    const Description glued = with_patches(*replacement.description, patches);
    if (const auto pair = join_weights(
            build_system(glued, if_available(glued, replacement.construction)), geometries)) {
      throw NoRemedy(
          {.cause = fmt::format("the NURBS weights of the patches {} and {} differ where they are "
                                "joined, and refinement keeps each denominator as it is",
                                pair->front(), pair->back()),
           .remedy = "give both the same weights along the interface"});
    }
  }
  return {std::move(patches), std::move(geometries)};
}

bool has_properties(const Description& description, const Replacement& replacement) {
  std::set<std::string> names = replacement.required;
  if (names.erase("exact") > 0 &&
      !de_rham(description, {.witnesses = FormsWanted::kNoForm}).is_exact()) {
    return false;
  }
  if (names.empty()) {
    return true;
  }
  const Report report =
      examine(description, {if_available(description, replacement.construction), {names}}).report;
  watch_the_time();
  return std::ranges::all_of(names,
                             [&](const std::string& name) { return report.holds(name) == true; });
}

/// Reads the texts back, and checks them. `functions` has the count for each.
bool is_confirmed(std::span<const PatchText> texts, std::span<const Index> functions,
                  const Replacement& replacement, ReadOptions reading) {
  std::vector<Description> patches(texts.size());
  std::atomic<bool> are_counted = true;
  for_each_part(count(texts), [&](PatchNumber patch) {
    patches[patch] = std::move(read_objects(texts[patch].text, reading).front().description);
    const auto* list = std::get_if<ListDescription>(&patches[patch]);
    if ((list != nullptr
             ? list->functions.size()
             : existing_system(patches[patch], {}).functions().size()) != functions[patch]) {
      are_counted = false;
    }
  });
  return are_counted &&
         has_properties(with_patches(*replacement.description, std::move(patches)), replacement);
}

Notes confirm_texts(std::span<const PatchText> texts, std::span<const Index> functions,
                    const Replacement& replacement, bool has_weights) {
  const bool is_rounded = std::ranges::any_of(texts, &PatchText::has_rounded_knots);
  const std::string rounded =
      "Some knots, such as thirds, have no decimal, and were rounded to doubles. ";
  if (is_confirmed(texts, functions, replacement, {.is_from_ifem = has_weights})) {
    return Notes(is_rounded ? 1 : 0, rounded + "--snap reads them as fractions again.");
  }
  if (is_rounded &&
      is_confirmed(texts, functions, replacement, {.snap = true, .is_from_ifem = has_weights})) {
    return {rounded +
            "The output has its properties only for the exact knots, so check it with --snap."};
  }
  if (is_rounded || has_weights) {
    throw InputError(
        {.cause = "with its numbers rounded to doubles, the result loses what was required of it",
         .remedy = "give the output a name that ends in .json, which is exact"});
  }
  throw std::logic_error("the output could not be confirmed");
}

/// A list that is not the LR B-splines of its mesh stays a list.
std::string json_input_of(const Replacement& replacement, Notes& notes) {
  std::vector<Description> patches;
  Notes others;
  for (const Description* patch : patches_of(*replacement.description)) {
    Notes ignored;
    const auto* list = std::get_if<ListDescription>(patch);
    if (list != nullptr && !list->rounded_weights) {
      others.emplace_back();
    }
    patches.push_back(list != nullptr && others.empty()
                          ? refinable(without_stored(*patch, ignored), others)
                          : *patch);
  }
  if (!others.empty()) {
    const System system = existing_system(*replacement.description, replacement.construction);
    Repair all;
    for (FunctionId function = 0; function < system.functions().size(); ++function) {
      const std::optional<RoundedWeights>& scaling = system.rounded_weights();
      if (!system.functions()[function].empty()) {
        all.kept.push_back(
            {function, scaling ? scaling->stored[function] : weight_of(system, function)});
      }
    }
    return functions_file(system, all, *replacement.description);
  }
  std::string text =
      input_file(with_patches(*replacement.description, std::move(patches)), replacement.title);
  const Description read = read_objects(text).front().description;
  if (!has_properties(read, replacement)) {
    throw std::logic_error("the output could not be confirmed");
  }
  if (if_available(read, replacement.construction) &&
      constructions_for(read).front() != replacement.construction) {
    notes.push_back(
        fmt::format("Open the output with --construction {}.", replacement.construction));
  }
  return text;
}

bool is_from_flag(const Location& where) { return where.path.starts_with("--"); }

void require_structure(OutputFormat format, const Original& original,
                       const SolverDescription& solver) {
  const Provenance source = source_of(*patches_of(*original.description).front());
  const bool is_from_json = source.begin + source.end == 0;
  const bool is_restricted =
      (solver.trim && !is_from_flag(solver.trim->where)) ||
      !std::ranges::all_of(solver.vanish, is_from_flag, &ClampedSides::where);
  if (format != OutputFormat::kJson && is_from_json && (is_restricted || solver.mapping)) {
    throw InputError(
        {.cause = fmt::format("a file of the type {} cannot say that it is {}", ending_of(format),
                              solver.mapping ? "mapped" : "trimmed or clamped"),
         .remedy =
             "give the output a name that ends in .json, or give --trim and --vanish as flags"});
  }
  if (takes_lines(format) && is_from_json && !solver.interfaces.empty()) {
    throw InputError(
        {.cause = fmt::format("a file of the type {} cannot hold interfaces", ending_of(format)),
         .remedy = "give the output a name that ends in .xml or .json"});
  }
}

}  // namespace

bool Rewriter::splices(const Original& original) const {
  return format_ != OutputFormat::kJson && original.file != nullptr &&
         !original.file->texts.empty() && !original.file->is_container &&
         format_of_text(original.file->texts.front()).endings.front() == ending_of(format_);
}

void Rewriter::require_room(const Original& original, const Replacement& replacement) const {
  const auto* solver = std::get_if<SolverDescription>(replacement.description);
  if (solver != nullptr) {
    require_structure(format_, original, *solver);
  }
  if (original.file != nullptr && original.file->is_container && !original.is_alone &&
      original.file->objects.size() > 1) {
    throw InputError({.cause = "these results hold several bases, which make no single mesh file",
                      .remedy = "choose one with --object"});
  }
  const std::vector<const Description*> before = patches_of(*original.description);
  const std::vector<const Description*> after = patches_of(*replacement.description);
  for (PatchNumber patch = 0; patch < count(before) && format_ != OutputFormat::kJson; ++patch) {
    static_cast<void>(in_kind_for(format_, *after[patch],
                                  construction_of_patch(*after[patch], replacement.construction),
                                  is_rational(before[patch])));
    if (const std::string lost = source_of(*before[patch]).belongings;
        !lost.empty() && !splices(original) && (!original.is_alone || before.size() > 1)) {
      throw InputError(
          {.cause = fmt::format("a file of the type {} cannot hold the input's {}",
                                ending_of(format_), lost),
           .remedy =
               "keep the input's format, or take a bare patch with --object and without --glue"});
    }
    if (replacement.geometry == nullptr && has_geometry(*before[patch])) {
      static_cast<void>(geometry_of(*before[patch]));
    }
  }
}

Notes Rewriter::notes_on_the_rest(const Original& original, const Replacement& replacement) const {
  const std::vector<const Description*> before = patches_of(*original.description);
  const auto* solver = std::get_if<SolverDescription>(replacement.description);
  const Provenance source = source_of(*before.front());
  const bool has_map =
      replacement.geometry == nullptr &&
      std::ranges::any_of(before, [](const Description* own) { return has_geometry(*own); });
  const bool is_json = format_ == OutputFormat::kJson;
  const Index objects = original.file != nullptr ? count(original.file->objects) : 1;
  Notes notes;
  const auto note_if = [&](bool applies, const std::string& note) {
    notes.insert(notes.end(), applies ? 1 : 0, note);
  };
  note_if(original.is_alone && objects > 1,
          splices(original) ? "The file's other patches were copied as they are."
                            : fmt::format("The output holds this object alone, of the file's {}. "
                                          "Write each other one with its --object.",
                                          objects));
  note_if(is_json && has_map,
          "JSON holds the mesh without its control points and NURBS weights. To keep them, let the "
          "output's name end as the input's does.");
  note_if(!splices(original) && !source.belongings.empty() && (!is_json || solver == nullptr),
          fmt::format("The output lacks the input's {}. Keep the input's format to have that too.",
                      source.belongings));
  note_if(takes_lines(format_) && !has_map && replacement.geometry == nullptr,
          "The input has no control points, so the output has those of the identity map.");
  note_if(takes_lines(format_) && solver != nullptr && solver->is_multipatch,
          "The output holds the patches in their order. The interfaces stay in the .xinp; name the "
          "output in its <patchfile>.");
  note_if(!is_json && solver != nullptr &&
              (!solver->vanish.empty() || (solver->trim && is_from_flag(solver->trim->where))),
          "The output holds whole patches. Give --trim and --vanish again to check it.");
  note_if(format_ == OutputFormat::kLrsplines && std::ranges::any_of(before, is_rational),
          "The NURBS weight is the last coordinate, and the others are multiplied by it, as IFEM "
          "has it.");
  return notes;
}

Notes Rewriter::add(const Original& original, const Replacement& replacement) {
  const Activity activity("writing");
  require_room(original, replacement);
  Notes notes = notes_on_the_rest(original, replacement);
  std::vector<PlacedText> placed;
  bool voids_matrix = false;
  if (format_ == OutputFormat::kJson) {
    placed.push_back({json_input_of(replacement, notes), {}});
  } else {
    const std::vector<const Description*> before = patches_of(*original.description);
    const auto carried = carried_patches(format_, *original.description, replacement);
    const std::vector<Geometry>& geometries = carried.second;
    std::vector<PatchText> texts(before.size());
    std::vector<Index> functions(before.size());
    for_each_part(count(texts), [&](PatchNumber patch) {
      const System& system = geometries[patch].system;
      texts[patch] = patch_text(format_, carried.first[patch], geometries[patch],
                                source_of(*before[patch]), replacement.pruning);
      for (FunctionId own = 0; own < system.functions().size(); ++own) {
        const bool is_dropped =
            replacement.pruning != nullptr && replacement.pruning->weights[own].is_zero();
        functions[patch] += system.functions()[own].empty() || is_dropped ? 0 : 1;
      }
    });
    std::ranges::move(
        confirm_texts(texts, functions, replacement, std::ranges::any_of(before, is_rational)),
        std::back_inserter(notes));
    for (PatchNumber patch = 0; patch < count(texts); ++patch) {
      const Provenance& source =
          placed.emplace_back(PlacedText{std::move(texts[patch].text), source_of(*before[patch])})
              .source;
      if (source.belongings == kMappingMatrix && splices(original)) {
        const System old = geometry_of(*before[patch]).system;
        const System& fresh = geometries[patch].system;
        voids_matrix = voids_matrix || old.functions().size() != functions[patch] ||
                       old.construction() != fresh.construction();
      }
      if (placed.back().text.find("\"RationalTHB") != std::string::npos) {
        push_if_new<std::string>(notes, "Rational THB-splines need a G+Smo later than 24.8.");
      }
    }
  }
  notes.insert(notes.end(), voids_matrix ? 1 : 0,
               "The file's mapping matrix belongs to the old functions, and was left out. Have "
               "your program make it anew.");
  const std::scoped_lock lock(mutex_);
  drops_matrix_ = drops_matrix_ || voids_matrix;
  if (splices(original) && !source_) {
    source_ = original.file->texts.front();
  }
  if (const auto* solver = std::get_if<SolverDescription>(replacement.description);
      solver != nullptr && solver->is_multipatch && format_ == OutputFormat::kGismo && !source_) {
    glued_ = *solver;
  }
  objects_[original.object] = std::move(placed);
  return notes;
}

std::string Rewriter::content() const {
  std::vector<PlacedText> patches;
  for (const auto& [object, own] : objects_) {
    patches.insert(patches.end(), own.begin(), own.end());
  }
  return source_ ? spliced_file(format_, *source_, patches, drops_matrix_)
                 : fresh_file(format_, patches, glued_ ? &*glued_ : nullptr);
}

void require_same_weights(const Description& original, const Description& finer,
                          const std::string& construction) {
  if (std::ranges::any_of(patches_of(original), is_rational)) {
    static_cast<void>(carried_patches(
        OutputFormat::kJson, original,
        {.description = &finer, .construction = construction, .required = {"conforming"}}));
  }
}

}  // namespace splinecert
