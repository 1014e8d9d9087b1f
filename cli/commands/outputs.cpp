#include "cli/commands/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "base/context.hpp"
#include "cli/process/output_file.hpp"

namespace splinecert {

Console console_beside(const std::vector<Output>& outputs, const std::vector<std::string>& inputs,
                       Console console) {
  std::vector<std::pair<std::string_view, std::string>> named;
  bool takes_standard_output = false;
  for (const Output& output : outputs) {
    if (!output.path) {
      continue;
    }
    const std::string& path = *output.path;
    for (const std::string& input : inputs) {
      require_other_file(path, input);
    }
    for (const auto& [flag, other] : named) {
      if (is_same_output(path, other)) {
        throw InputError({.cause = fmt::format("{} and {} name the same file", flag, output.flag),
                          .remedy = "give each its own"});
      }
    }
    require_writable(path);
    named.emplace_back(output.flag, path);
    takes_standard_output = takes_standard_output || path == kStandardStream;
  }
  if (takes_standard_output) {
    console.terminal.colour = Colour::kOff;
  }
  return {takes_standard_output ? console.err : console.out, console.err, console.terminal};
}

ExitStatus try_to_write(const std::optional<std::string>& path,
                        const std::function<std::string()>& content, const std::string& input,
                        std::ostream& errors) {
  if (!path) {
    return ExitStatus::kHolds;
  }
  const Activity activity("writing " + output_name(*path));
  return attempt(input, errors, [&] { write_file(*path, content(), input); });
}

Original original_of(const Request& request, const Job& job) {
  return {job.file, &job.description, job.subject.object,
          request.object || (!job.is_one_of_several && job.subject.objects > 1)};
}

ExitStatus rewrite_each_object(Request request, Console console,
                               const std::optional<std::string>& path,
                               const std::function<Answer(const Job&, Rewriter*)>& command,
                               const std::string& sole_for) {
  if (!path) {
    return for_each_object(
        request, console, [&](const Job& job) { return command(job, nullptr); }, sole_for);
  }
  Rewriter output(output_format_of(*path));
  request.keeps_geometry = true;
  const bool takes_one = output.format() == OutputFormat::kJson || request.files.size() > 1;
  // A report that speaks of the output waits until that is there.
  std::ostringstream reports;
  const ExitStatus status = for_each_object(
      request, {reports, console.err, console.terminal},
      [&](const Job& job) { return command(job, &output); }, takes_one ? "-o" : sole_for);
  if (status == ExitStatus::kHolds) {
    const ExitStatus written = try_to_write(
        path, [&] { return as_named(*path, output.content()); }, request.files.front(),
        console.err);
    if (written != ExitStatus::kHolds) {
      return written;
    }
  }
  console.out << reports.view() << std::flush;
  return worse(status, status_of_output(console));
}

void require_picture_name(const std::string& path) {
  for (const std::string_view ending : {".png", ".pdf", ".eps", ".jpg"}) {
    if (path.ends_with(ending)) {
      throw InputError({.cause = "pictures are written only as SVG and TikZ",
                        .remedy = "let the name end in .svg, or in .tex or .tikz"});
    }
  }
}

PictureFormat picture_format_of(const std::string& path) {
  return path.ends_with(".tex") || path.ends_with(".tikz") ? PictureFormat::kTikz
                                                           : PictureFormat::kSvg;
}

}  // namespace splinecert
