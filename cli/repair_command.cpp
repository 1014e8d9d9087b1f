#include "cli/repair_command.hpp"

#include "cli/runner.hpp"
#include "constructions/build.hpp"
#include "formats/functions_writer.hpp"
#include "formats/lrsplines_writer.hpp"
#include "formats/output_file.hpp"
#include "formats/repair_report.hpp"

namespace splinecert {
namespace {

void confirm(const std::string& content, const Repair& repair, RepairScope scope,
             ReadOptions reading) {
  std::set<std::string> wanted{"independent"};
  if (scope == RepairScope::kBasis) {
    wanted.emplace("complete");
  }
  const Examination found =
      examine(read_objects(content, reading).front().description, {.only = wanted});
  if (found.report.functions != count(repair.result) ||
      !std::ranges::all_of(wanted,
                           [&](const std::string& name) { return found.holds(name) == true; })) {
    throw std::logic_error("the repaired functions could not be confirmed as a basis");
  }
}

std::string as_lrsplines(const Job& job, const Repair& repair, RepairScope scope) {
  if (scope != RepairScope::kDropOnly || !is_lrsplines(job.text)) {
    throw InputError({.cause = "an .lr file can be written only from an .lr file, with --drop-only",
                      .remedy = "give the output a name that ends in .json"});
  }
  return pruned_lrsplines(lrsplines_words(job.text).at(job.subject.object), repair.pruning);
}

}  // namespace

ExitStatus run_repair(const Request& request, const RepairRequest& options, Console console) {
  const auto answer = [&](const Job& job) {
    if (options.output) {
      require_one_object(request, job, "-o");
    }
    System system;
    try {
      system = build_system(job.description, options.construction);
    } catch (const UndefinedConstruction& reason) {
      throw InputError({.cause = reason.what(), .remedy = "choose another --construction"});
    }
    const Repair done = repair(system, options.scope);
    if (const std::optional<std::string>& path = options.output) {
      const std::string content = path->ends_with(".lr")
                                      ? as_lrsplines(job, done, options.scope)
                                      : functions_file(done.result, job.description, system.mesh);
      confirm(content, done, options.scope, request.reading);
      write_file(*path, content, job.subject.file);
    }
    return Answer{request.json ? to_text(repair_json(job.subject, done)) + "\n"
                               : repair_text(job.subject, done, options.scope, options.detail),
                  ExitStatus::kHolds};
  };
  return for_each_object(request, console, answer);
}

}  // namespace splinecert
