#include "formats/reports/advice.hpp"

#include <fmt/format.h>

#include "constructions/stored.hpp"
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

/// In the format that the input came in, as far as its patches tell.
NextStep refining_step(const Description& description, const std::string& flags) {
  const Description& patch = *patches_of(description).front();
  const StoredByFunction* stored = stored_in(patch);
  const Provenance source = stored != nullptr ? stored->source : Provenance();
  const char* of_lines = source.body > 0 ? ".g2" : ".lr";
  const char* ending = source.end == 0 ? ".xml" : of_lines;
  const bool keeps_format =
      source.begin + source.end > 0 && flags.find("--construction") == std::string::npos;
  return {"Refine to mend:", "repair",
          fmt::format(" --by refinement{} -o mended{}", flags, keeps_format ? ending : ".json")};
}

/// Nothing if it lacks nothing that refinement can give; else the flags for that.
std::optional<std::string> goal_flags(const Description& description, const Report& report,
                                      const std::set<std::string>& required) {
  const auto is_refinable = [](const Description* patch) {
    const auto* list = std::get_if<ListDescription>(patch);
    return !std::holds_alternative<NestedDescription>(*patch) &&
           (list == nullptr || (list->mesh && list->rounded_weights));
  };
  if (report.is_mapped() || !std::ranges::all_of(patches_of(description), is_refinable)) {
    return std::nullopt;
  }
  if (std::holds_alternative<ZwartPowellDescription>(description)) {
    return report.holds(Property::kComplete) == false ? std::optional("") : std::nullopt;
  }
  if (required.contains("locally_independent") &&
      report.holds(Property::kLocallyIndependent) == false) {
    return " --require basis,locally_independent";
  }
  const bool is_patchwork = std::holds_alternative<PatchworkDescription>(description);
  const auto fails = [&](const Condition& own) {
    return own.is_named && !own.holds() && is_assumed_by(own.name, report.construction);
  };
  return report.is_no_basis() || (is_patchwork && (report.undefined ||
                                                   std::ranges::any_of(report.conditions, fails)))
             ? std::optional("")
             : std::nullopt;
}

std::vector<NextStep> next_steps(const Description& description, const Report& report,
                                 const std::set<std::string>& required) {
  const std::vector<std::string> names = constructions_for(description);
  const std::string own =
      report.construction == names.front() ? "" : " --construction " + report.construction;
  std::vector<NextStep> steps;
  if (!report.undefined && report.is_no_basis()) {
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
  if (const std::optional<std::string> flags = goal_flags(description, report, required)) {
    steps.push_back(refining_step(description, own + *flags));
  }
  if (names.size() > 2 && (report.undefined || report.is_no_basis())) {
    steps.push_back({"Try others:", "compare", ""});
  }
  return steps;
}

std::string steps_text(const Subject& subject, const std::vector<NextStep>& steps,
                       const ReadOptions& options) {
  const std::string reading =
      (subject.objects > 1 ? fmt::format(" --object {}", subject.object) : "") +
      (options.snap ? " --snap" : "") + (options.glue ? " --glue" : "") +
      (options.vanish.empty() ? "" : " --vanish " + std::string(options.vanish));
  const std::string trim = typed_name(std::string(options.trim)).value_or("SHAPES");
  const auto lines_for = [&](const std::string& file, const std::string& shapes, bool begins_line) {
    std::string text;
    for (const auto& [purpose, command, flags] : steps) {
      text += fmt::format(
          "  {}splinecert {} {}{}{}{}\n",
          begins_line ? fmt::format("{}\n    ", purpose) : fmt::format("{:16} ", purpose), command,
          file, reading, options.trim.empty() ? "" : " --trim " + shapes, flags);
    }
    return text;
  };
  // A folded command could not be pasted.
  std::string text = lines_for(typed_name(subject.file).value_or("FILE"), trim, false);
  for (const bool begins_line : {false, true}) {
    text = folded(text) == text
               ? text
               : lines_for("FILE", trim.size() > 12 ? "SHAPES" : trim, begins_line);
  }
  return text;
}

}  // namespace

std::string advice_text(const Subject& subject, const Description& description,
                        const Report& report, const ReadOptions& options,
                        const std::set<std::string>& required) {
  return report.has_pole ? "Give each function a positive weight, and check again.\n"
                         : steps_text(subject, next_steps(description, report, required), options);
}

std::string advice_on_complex(const Subject& subject, const Description& description,
                              const ReadOptions& options) {
  return steps_text(subject,
                    {{"See where:", "plot", " --show exact -o trouble.svg"},
                     refining_step(description, " --require exact")},
                    options);
}

}  // namespace splinecert
