#include "formats/reports/advice.hpp"

#include <fmt/format.h>

#include "constructions/table.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

struct NextStep {
  std::string_view purpose;
  std::string_view command;
  std::string flags;
};

/// As a shell takes it. Nothing for standard input, or if it cannot be typed.
std::optional<std::string> typed_name(const std::string& file) {
  if (file.starts_with('-') || file.starts_with("/dev/") || printable(file) != file ||
      file.find('\'') != std::string::npos) {
    return std::nullopt;
  }
  const bool is_plain = std::ranges::all_of(file, [](unsigned char c) {
    return c >= 128 || std::isalnum(c) != 0 ||
           std::string_view("./_-+,:@").find(static_cast<char>(c)) != std::string_view::npos;
  });
  return is_plain ? file : "'" + file + "'";
}

std::vector<NextStep> next_steps(const Description& description, const Report& report) {
  const std::vector<std::string> names = constructions_for(description);
  const std::string own =
      report.construction == names.front() ? "" : " --construction " + report.construction;
  std::vector<NextStep> steps;
  if (!report.undefined) {
    steps.push_back({"See where:", "plot", own + " -o trouble.svg"});
    if (std::holds_alternative<LrDescription>(description) && !report.trace) {
      steps.push_back({"Find the split:", "check", " --trace"});
    }
    // Without a space, there is nothing to complete.
    const auto* list = std::get_if<ListDescription>(&description);
    const bool has_no_space =
        (list != nullptr && !list->mesh && !list->space) ||
        (report.properties.contains(Property::kInSpace) && !report.holds(Property::kInSpace));
    steps.push_back(has_no_space ? NextStep{"Mend it:", "repair", " --drop-only -o mended.json"}
                                 : NextStep{"Make a basis:", "repair", own + " -o basis.json"});
  }
  if (names.size() > 2) {
    steps.push_back({"Try others:", "compare", ""});
  }
  return steps;
}

}  // namespace

std::string advice_text(const Subject& subject, const Description& description,
                        const Report& report, const ReadOptions& options) {
  if (report.has_pole) {
    return "Give each function a positive weight, and check again.\n";
  }
  if (!report.is_no_basis() && !report.undefined) {
    return "";
  }
  const std::string reading =
      (subject.objects > 1 ? fmt::format(" --object {}", subject.object) : "") +
      (options.snap ? " --snap" : "") + (options.glue ? " --glue" : "") +
      (options.vanish.empty() ? "" : " --vanish " + std::string(options.vanish));
  const std::string trim = typed_name(std::string(options.trim)).value_or("SHAPES");
  const std::vector<NextStep> steps = next_steps(description, report);
  const auto lines_for = [&](const std::string& file, const std::string& shapes) {
    std::string text;
    for (const auto& [purpose, command, flags] : steps) {
      text += fmt::format("  {:16} splinecert {} {}{}{}{}\n", purpose, command, file, reading,
                          options.trim.empty() ? "" : " --trim " + shapes, flags);
    }
    return text;
  };
  // A folded command could not be pasted.
  const std::string text = lines_for(typed_name(subject.file).value_or("FILE"), trim);
  return folded(text) == text ? text : lines_for("FILE", trim.size() > 12 ? "SHAPES" : trim);
}

}  // namespace splinecert
