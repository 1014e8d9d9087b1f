#include "analysis/repair.hpp"

#include <fmt/core.h>

#include "analysis/examine.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "cli/runner.hpp"
#include "constructions/builder.hpp"
#include "formats/json/functions_writer.hpp"
#include "formats/lrsplines/lrsplines_writer.hpp"
#include "formats/reports/repair_report.hpp"

namespace splinecert {
namespace {

struct RepairRequest {
  std::optional<std::string> construction;
  std::optional<std::string> output;
  RepairScope scope = RepairScope::kBasis;
  Detail detail = Detail::kShort;
};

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
  if (found.functions != repair.functions_after() ||
      !std::ranges::all_of(wanted,
                           [&](const std::string& name) { return found.holds(name) == true; })) {
    throw std::logic_error("the repaired functions could not be confirmed as a basis");
  }
}

std::string as_lrsplines(const Job& job, const System& system, const Repair& repair,
                         RepairScope scope, ReadOptions reading, Notes& notes) {
  std::vector<LrText> patches = lrsplines_words(job.text);
  const Index own = patches.size() == 1 ? 0 : job.subject.object;
  patches[own] = pruned(std::move(patches[own]), std::get<ListDescription>(job.description), system,
                        repair.pruning);
  std::string content = lrsplines_file(patches);
  confirm(content, own, repair, scope, reading);
  if (patches.size() > 1) {
    notes.emplace_back(
        "The file's other patches were copied as they are. Repair each with its --object.");
  } else if (job.subject.objects > 1) {
    notes.emplace_back(
        "The output holds this patch alone. Write each other one with its --object.");
  }
  return content;
}

std::string as_json(const Job& job, const System& system, const Repair& repair, RepairScope scope,
                    Notes& notes) {
  std::string content = functions_file(system, repair, job.description);
  // Read back, a hierarchy's functions are mere sums, which take far longer than the repair did.
  constexpr Index kMostReadBack = 5'000;
  if (!system.theorems().anchors || repair.functions <= kMostReadBack) {
    confirm(content, 0, repair, scope, {});
  } else {
    notes.emplace_back(
        "At this size the output is not read back and checked a second time. 'splinecert check' "
        "on it does that.");
  }
  if (job.subject.objects > 1) {
    notes.push_back(
        fmt::format("The output holds this object alone, of the file's {}. Write each other one "
                    "with its --object.",
                    job.subject.objects));
  }
  if (const Atlas* atlas = atlas_of(system.mesh());
      (atlas != nullptr ? atlas->charts.front().system : system).nurbs()) {
    notes.emplace_back(
        "The output holds the polynomial numerators. Keep the input for the NURBS weights.");
  }
  return content;
}

ExitStatus run_repair(const Request& request, const RepairRequest& options, Console given) {
  const Console console = console_beside({{"-o", options.output}}, request.files, given);
  const bool writes_lr = options.output && options.output->ends_with(".lr");
  const auto answer = [&](const Job& job) {
    if (writes_lr && (options.scope != RepairScope::kDropOnly || !is_lrsplines(job.text))) {
      throw InputError(
          {.cause = "an .lr file can be written only from an .lr file, with --drop-only",
           .remedy = (is_lrsplines(job.text) ? "add --drop-only, or " : "") +
                     std::string("give the output a name that ends in .json")});
    }
    if (writes_lr && std::holds_alternative<SolverDescription>(job.description)) {
      throw InputError({.cause = "an .lr file cannot say that it is trimmed or clamped",
                        .remedy = "give the output a name that ends in .json"});
    }
    const System system = existing_system(job.description, options.construction);
    const Repair done = repair(Analysis(system), options.scope);
    Subject subject = job.subject;
    Notes& notes = subject.notes;
    notes.insert(notes.end(), system.notes().begin(), system.notes().end());
    if (const std::optional<std::string>& path = options.output) {
      if (writes_lr) {
        write_file(*path, as_lrsplines(job, system, done, options.scope, request.reading(), notes),
                   subject.file);
      } else {
        write_file(*path, as_json(job, system, done, options.scope, notes), subject.file);
        std::ranges::move(notes_on_json_name(*path), std::back_inserter(notes));
      }
    }
    if (job.is_one_of_several && !request.json && options.detail != Detail::kAll) {
      const bool is_changed = done.functions_after() != done.functions || !done.added.empty();
      return summed_up(
          {.object = subject.object,
           .conclusion = is_changed ? "To be changed" : "Nothing to change",
           .line = repair_line(done, options.scope),
           .notes = notes,
           .is_trouble = is_changed,
           .details = repair_text(subject.without_notes(), done, options.scope, options.detail)});
    }
    return Answer{request.json ? to_text(repair_json(subject, done)) + "\n"
                               : repair_text(subject, done, options.scope, options.detail),
                  ExitStatus::kHolds};
  };
  return for_each_object(request, console, answer, options.output ? "-o" : "");
}

}  // namespace

Action repair_command(Flags flags, Request& request) {
  const auto options = std::make_shared<RepairRequest>();
  add_files(flags, request);
  add_construction(flags, options->construction);
  flags.option("-o,--output", "OUT", options->output,
               "Write them as JSON, or as LRsplines if this ends in .lr");
  flags.toggle(
      "--drop-only", [options] { options->scope = RepairScope::kDropOnly; },
      "Keep the span as it is");
  add_detail(flags, options->detail);
  flags.footer(
      "Examples:\n  splinecert repair surface.lr -o basis.json\n"
      "  splinecert repair surface.lr --drop-only -o independent.lr");
  return action(request, options, run_repair);
}

}  // namespace splinecert
