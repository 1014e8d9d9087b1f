#include "operations/repair.hpp"

#include <fmt/core.h>

#include "analysis/examine.hpp"
#include "constructions/builder.hpp"
#include "formats/json/functions_writer.hpp"

namespace splinecert {
namespace {

/// Reads back what is to be written, and checks it.
void confirm(const std::string& content, const Repair& repair, RepairScope scope) {
  std::set<std::string> wanted{"independent"};
  if (scope == RepairScope::kBasis) {
    wanted.emplace("complete");
  }
  const Report found =
      examine(read_objects(content).front().description, {.questions = {wanted}}).report;
  watch_the_time();
  if (found.functions != repair.functions_after() ||
      !std::ranges::all_of(wanted,
                           [&](const std::string& name) { return found.holds(name) == true; })) {
    throw std::logic_error("the repaired functions could not be confirmed as a basis");
  }
}

std::string json_file_of(Repaired& done, const Description& description) {
  auto& [subject, scope, system, repair] = done;
  Notes& notes = subject.notes;
  std::string content = functions_file(system, repair, description);
  // Read back, a hierarchy's functions are mere sums, which take far longer than the repair did.
  constexpr Index kMostReadBack = 5'000;
  if (!system.theorems().anchors || repair.functions <= kMostReadBack) {
    confirm(content, repair, scope);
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

}  // namespace

Repaired repaired(Subject subject, const Description& description,
                  const std::optional<std::string>& construction, RepairScope scope) {
  const System system = existing_system(description, construction);
  subject.notes = concatenated(std::vector{subject.notes, system.notes()});
  return {std::move(subject), scope, system, repair(Analysis(system), scope)};
}

void require_room_for_repair(const Original& original, const Description& description,
                             const std::optional<std::string>& construction, RepairScope scope,
                             const Rewriter& output) {
  if (output.format() == OutputFormat::kJson) {
    return;
  }
  const bool is_lr = std::holds_alternative<ListDescription>(description) ||
                     std::holds_alternative<LrDescription>(description);
  if (scope != RepairScope::kDropOnly || !is_lr || !takes_lines(output.format())) {
    throw InputError(
        {.cause = fmt::format("a file of the type {} cannot hold any list of functions",
                              ending_of(output.format())),
         .remedy =
             fmt::format("add --by refinement{}, or give the output a name that ends in .json",
                         is_lr && takes_lines(output.format()) ? " or --drop-only" : "")});
  }
  output.require_room(
      original, {&description, std::string(construction_for(description, construction).name)});
}

std::string file_of(Repaired& done, const Original& original, const Description& description,
                    Rewriter& output) {
  if (output.format() == OutputFormat::kJson) {
    return json_file_of(done, description);
  }
  std::ranges::move(output.add(original, {.description = &description,
                                          .construction = done.system.construction(),
                                          .required = {"independent"},
                                          .pruning = &done.changes.pruning}),
                    std::back_inserter(done.subject.notes));
  return output.content();
}

}  // namespace splinecert
