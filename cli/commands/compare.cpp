#include "analysis/examine.hpp"
#include "cli/commands/shared_flags.hpp"
#include "formats/reports/comparison.hpp"
#include "formats/reports/report_json.hpp"

namespace splinecert {
namespace {

struct CompareRequest {
  CompareOptions work;
  TableFormat format = TableFormat::kText;
};

ExitStatus run_compare(const Request& request, const CompareRequest& options, Console console) {
  return for_each_object(request, console, [&](const Job& job) {
    const std::vector<Report> columns = compare(job.description, options.work);
    if (job.is_one_of_several && !request.json && options.format == TableFormat::kText &&
        !options.work.takes_all) {
      const bool is_trouble = !are_all_bases(columns);
      return summed_up(
          {.object = job.subject.object,
           .conclusion =
               is_trouble ? "Not every construction is a basis" : "Every construction is a basis",
           .line = comparison_line(columns),
           .notes = job.subject.notes,
           .is_trouble = is_trouble,
           .details = comparison_text(job.subject.without_notes(), columns, options.format)});
    }
    std::string text = request.json ? "" : comparison_text(job.subject, columns, options.format);
    for (const Report& column : request.json ? std::span(columns) : std::span<const Report>()) {
      text += to_text(report_json(job.subject, column)) + "\n";
    }
    return Answer{text, ExitStatus::kHolds};
  });
}

}  // namespace

Action compare_command(Flags flags, Request& request) {
  const auto options = std::make_shared<CompareRequest>();
  add_files(flags, request);
  add_method(flags, options->work.method);
  add_format(flags, request, options->format);
  flags.toggle(
      "--all", [options] { options->work.takes_all = true; },
      "Also the constructions that are not compared by default, and sum up no file");
  flags.toggle(
      "--condition-numbers", [options] { options->work.conditioning = Conditioning::kAlways; },
      "Estimate them on large meshes too, however long it takes");
  flags.footer("Example:\n  splinecert compare hierarchy.json --format latex");
  return action(request, options, run_compare);
}

}  // namespace splinecert
