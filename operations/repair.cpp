#include "operations/repair.hpp"

#include <fmt/core.h>

#include "analysis/examine.hpp"
#include "constructions/builder.hpp"
#include "formats/json/functions_writer.hpp"
#include "formats/lrsplines/lrsplines_writer.hpp"

namespace splinecert {
namespace {

/// Reads back what is to be written, and checks it.
void confirm(const std::string& content, Index object, const Repair& repair, RepairScope scope,
             ReadOptions reading) {
  std::set<std::string> wanted{"independent"};
  if (scope == RepairScope::kBasis) {
    wanted.emplace("complete");
  }
  const Report found =
      examine(read_objects(content, reading).at(object).description, {.questions = {wanted}})
          .report;
  watch_the_time();
  if (found.functions != repair.functions_after() ||
      !std::ranges::all_of(wanted,
                           [&](const std::string& name) { return found.holds(name) == true; })) {
    throw std::logic_error("the repaired functions could not be confirmed as a basis");
  }
}

}  // namespace

Repaired repaired(Subject subject, const Description& description,
                  const std::optional<std::string>& construction, RepairScope scope) {
  const System system = existing_system(description, construction);
  subject.notes = concatenated(std::vector{subject.notes, system.notes()});
  return {std::move(subject), scope, system, repair(Analysis(system), scope)};
}

std::string lrsplines_file_of(Repaired& done, const Description& description, std::string_view text,
                              ReadOptions reading) {
  auto& [subject, scope, system, repair] = done;
  Notes& notes = subject.notes;
  std::vector<LrText> patches = lrsplines_words(text);
  const Index own = patches.size() == 1 ? 0 : subject.object;
  patches[own] = pruned(std::move(patches[own]), std::get<ListDescription>(description), system,
                        repair.pruning);
  std::string content = lrsplines_file(patches);
  confirm(content, own, repair, scope, reading);
  if (patches.size() > 1) {
    notes.emplace_back(
        "The file's other patches were copied as they are. Repair each with its --object.");
  } else if (subject.objects > 1) {
    notes.emplace_back(
        "The output holds this patch alone. Write each other one with its --object.");
  }
  return content;
}

std::string json_file_of(Repaired& done, const Description& description) {
  auto& [subject, scope, system, repair] = done;
  Notes& notes = subject.notes;
  std::string content = functions_file(system, repair, description);
  // Read back, a hierarchy's functions are mere sums, which take far longer than the repair did.
  constexpr Index kMostReadBack = 5'000;
  if (!system.theorems().anchors || repair.functions <= kMostReadBack) {
    confirm(content, 0, repair, scope, {});
  } else {
    notes.emplace_back(
        "At this size the output is not read back and checked a second time. 'splinecert check' "
        "on it does that.");
  }
  if (subject.objects > 1) {
    notes.push_back(
        fmt::format("The output holds this object alone, of the file's {}. Write each other one "
                    "with its --object.",
                    subject.objects));
  }
  if (const Atlas* atlas = atlas_of(system.mesh());
      (atlas != nullptr ? atlas->charts.front().system : system).nurbs()) {
    notes.emplace_back(
        "The output holds the polynomial numerators. Keep the input for the NURBS weights.");
  }
  return content;
}

}  // namespace splinecert
