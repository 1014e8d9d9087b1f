#include "operations/check.hpp"

#include "constructions/builder.hpp"

namespace splinecert {

Questions questions_of(std::span<const std::string> only, std::span<const std::string> required) {
  Questions questions{{only.begin(), only.end()}, {required.begin(), required.end()}};
  if (required.empty()) {
    questions.required = only.empty() ? std::set<std::string>{"independent"} : questions.only;
  }
  return questions;
}

Examination examine_in_time(const Description& description, const ExamineOptions& options) {
  try {
    return examine(description, options);
  } catch (const Interruption&) {
    return {undecided_report(description, options)};
  }
}

System system_to_contain(const Description& description, const Notes& notes,
                         const std::optional<std::string>& construction) {
  const System built = existing_system(description, construction, "--contains-construction");
  if (built.gluing() != nullptr && !built.gluing()->has_functions()) {
    throw InputError({.cause = "these patches do not conform, so they have no glued functions",
                      .remedy = "give --contains the output of 'splinecert repair' for them"});
  }
  SystemDraft other = built.draft();
  other.notes = concatenated(std::vector{notes, other.notes});
  return System(std::move(other));
}

std::optional<bool> meets(const Report& report, const std::set<std::string>& required) {
  const auto has = [&](std::optional<bool> answer) {
    return std::ranges::any_of(
        required, [&](const std::string& name) { return report.holds(name) == answer; });
  };
  if (report.is_unglued() || report.undefined || has(false)) {
    return false;
  }
  return has(std::nullopt) ? std::nullopt : std::optional(true);
}

}  // namespace splinecert
