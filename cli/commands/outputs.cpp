#include "cli/commands/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/context.hpp"
#include "cli/process/output_file.hpp"
#include "constructions/table.hpp"
#include "formats/text/words.hpp"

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

Notes notes_on_json_name(const std::string& path) {
  const auto is_promised = [name = lower_case(path)](std::string_view ending) {
    return !ending.empty() && ending != ".json" && name.ends_with(ending);
  };
  if (!is_promised(".gz") && std::ranges::none_of(all_formats(), [&](const Format& format) {
        return std::ranges::any_of(format.endings, is_promised);
      })) {
    return {};
  }
  return {path +
          " is splinecert's JSON, whatever its name says, and no other program reads it. Let the "
          "name end in .json."};
}

Notes notes_on_output(const std::string& path, Description description,
                      const std::string& construction) {
  if (auto* hierarchy = std::get_if<HierarchyDescription>(&description)) {
    hierarchy->truncated = true;  // JSON has no key for it.
  }
  Notes notes = notes_on_json_name(path);
  const std::vector<std::string> names = constructions_for(description);
  if (std::ranges::count(names, construction) > 0 && construction != names.front()) {
    notes.push_back(
        fmt::format("Open {} with --construction {}.", output_name(path), construction));
  }
  return notes;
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
