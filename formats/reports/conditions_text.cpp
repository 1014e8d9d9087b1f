#include "formats/reports/conditions_text.hpp"

#include <fmt/format.h>

namespace splinecert {

std::string consequence_text(const Consequence& consequence) {
  const auto& [claim, paper, theorem] = consequence;
  if (paper.empty()) {
    return std::string(claim);
  }
  return fmt::format("{} ({}{}{})", claim, paper, theorem.empty() ? "" : ", ", theorem);
}

std::string conditions_text(const std::vector<Condition>& conditions,
                            const std::function<bool(const Condition&)>& is_detailed,
                            Notation& notation) {
  std::size_t width = 0;
  for (const Condition& condition : conditions) {
    width = std::max(width, condition.name.size());
  }
  std::string text = conditions.empty() ? ""
                                        : "\nConditions from the papers. If one fails, its theorem "
                                          "is of no help, but nothing is refuted.\n";
  const Consequence* last = nullptr;
  for (const Condition& condition : conditions) {
    const ConditionRow& row = *condition_named(condition.name);
    if (std::exchange(last, row.consequence) != row.consequence) {
      text += "  " + consequence_text(*row.consequence) + ":\n";
    }
    text += fmt::format("    {:{}}   {}   {}\n", row.name, width,
                        condition.holds() ? "holds" : "fails", row.title);
    if (condition.counterexample && is_detailed(condition)) {
      text += fmt::format("    {:{}}   since   {}\n", "", width,
                          notation.shortened(condition.counterexample->text));
    }
  }
  return text;
}

}  // namespace splinecert
