#include "operations/repair.hpp"

#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "cli/runner.hpp"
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
    Repaired result = repaired(job.subject, job.description, options.construction, options.scope);
    const Repair& done = result.changes;
    const Subject& subject = result.subject;
    Notes& notes = result.subject.notes;
    if (const std::optional<std::string>& path = options.output) {
      if (writes_lr) {
        write_file(*path, lrsplines_file_of(result, job.description, job.text, request.reading()),
                   subject.file);
      } else {
        write_file(*path, json_file_of(result, job.description), subject.file);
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
