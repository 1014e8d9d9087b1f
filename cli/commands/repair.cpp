#include "operations/repair.hpp"

#include <sstream>

#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "cli/runner.hpp"
#include "formats/reports/mending_report.hpp"
#include "formats/reports/repair_report.hpp"
#include "operations/mend.hpp"

namespace splinecert {
namespace {

struct RepairRequest : MendRequest {
  std::optional<std::string> output;
  std::optional<std::string> plot;
  bool refines = false;
  RepairScope scope = RepairScope::kBasis;
  Detail detail = Detail::kShort;
};

Answer repair_functions(const Request& request, const RepairRequest& options, const Job& job) {
  const Original original = original_of(request, job);
  Rewriter output(output_format_of(options.output.value_or("")));
  require_room_for_repair(original, job.description, options.construction, options.scope, output);
  Repaired result = repaired(job.subject, job.description, options.construction, options.scope);
  const Repair& done = result.changes;
  const Subject& subject = result.subject;
  if (const std::optional<std::string>& path = options.output) {
    write_file(*path, as_named(*path, file_of(result, original, job.description, output)),
               subject.file);
  }
  if (job.is_one_of_several && !request.json && options.detail != Detail::kAll) {
    const bool is_changed = done.functions_after() != done.functions || !done.added.empty();
    return summed_up(
        {.object = subject.object,
         .conclusion = is_changed ? "To be changed" : "Nothing to change",
         .line = repair_line(done, options.scope),
         .notes = subject.notes,
         .is_trouble = is_changed,
         .details = repair_text(subject.without_notes(), done, options.scope, options.detail)});
  }
  return Answer{request.json ? to_text(repair_json(subject, done)) + "\n"
                             : repair_text(subject, done, options.scope, options.detail),
                ExitStatus::kHolds};
}

Answer repair_mesh(const Request& request, const RepairRequest& options, const Job& job,
                   Rewriter* output) {
  const Mended done =
      mended(job.subject, job.description, original_of(request, job), options, output);
  const Mending& mending = done.mending;
  const ExitStatus status = mending.obstacle ? ExitStatus::kFails : ExitStatus::kHolds;
  if (job.is_one_of_several && !request.json && options.detail != Detail::kAll) {
    const char* conclusion = mending.is_changed ? "Refined" : "Nothing to add";
    return summed_up(
        {.object = done.subject.object,
         .conclusion = mending.obstacle ? "No refinement helps" : conclusion,
         .line = mending_line(mending),
         .notes = done.subject.notes,
         .is_trouble = mending.is_changed || mending.obstacle,
         .details = mending_text(done.subject.without_notes(), mending, options.detail)},
        status);
  }
  std::ostringstream errors;
  const ExitStatus drawn = try_to_write(
      options.plot,
      [&] { return draw(done, {.format = picture_format_of(options.plot.value_or(""))}).file; },
      job.subject.file, errors);
  return {request.json ? to_text(mending_json(done.subject, mending)) + "\n"
                       : mending_text(done.subject, mending, options.detail),
          worse(status, drawn), errors.str()};
}

ExitStatus run_repair(Request request, const RepairRequest& options, Console given) {
  if (options.refines && options.scope == RepairScope::kDropOnly) {
    throw InputError({.cause = "--drop-only keeps the mesh, and --by refinement changes it",
                      .remedy = "give one or the other"});
  }
  if (!options.refines && (!options.required.empty() || options.plot)) {
    throw InputError(
        {.cause = "--require and --plot are about a finer mesh", .remedy = "add --by refinement"});
  }
  require_picture_name(options.plot.value_or(""));
  const Console console =
      console_beside({{"-o", options.output}, {"--plot", options.plot}}, request.files, given);
  if (options.refines) {
    return rewrite_each_object(
        request, console, options.output,
        [&](const Job& job, Rewriter* output) {
          return repair_mesh(request, options, job, output);
        },
        options.plot ? "--plot" : "");
  }
  request.keeps_geometry = output_format_of(options.output.value_or("")) != OutputFormat::kJson;
  return for_each_object(
      request, console, [&](const Job& job) { return repair_functions(request, options, job); },
      options.output ? "-o" : "");
}

}  // namespace

Action repair_command(Flags flags, Request& request) {
  const auto options = std::make_shared<RepairRequest>();
  add_files(flags, request);
  add_construction(flags, options->construction);
  flags.choice(
      "--by", {"functions", "refinement"}, [options](int i) { options->refines = i == 1; },
      "Drop and add functions (default), or refine the mesh until its own are a basis");
  flags.list("--require", "P,...", options->required,
             "What the finer mesh must give (default: basis)",
             {kGoalNames.begin(), kGoalNames.end()});
  flags.option("-o,--output", "OUT", options->output, kOutputHelp);
  flags.option("--plot", "OUT", options->plot, "Draw what the refinement adds, as SVG or TikZ");
  flags.toggle(
      "--drop-only", [options] { options->scope = RepairScope::kDropOnly; },
      "Keep the span as it is");
  add_detail(flags, options->detail);
  flags.footer(
      "Examples:\n  splinecert repair surface.lr --by refinement -o mended.lr\n"
      "  splinecert repair patches.xml --glue --by refinement -o conforming.xml\n"
      "  splinecert repair surface.lr -o basis.json\n"
      "  splinecert repair surface.lr --drop-only -o independent.lr");
  return action(request, options, run_repair);
}

}  // namespace splinecert
