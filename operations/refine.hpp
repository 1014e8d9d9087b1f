// Refining in several steps, with a verdict on each.
#pragma once

#include "adaptive/refinement/refine.hpp"
#include "formats/json/json.hpp"
#include "formats/text/table.hpp"
#include "operations/rewrite.hpp"

namespace splinecert {

inline constexpr int kMostSteps = 1'000'000;

/// A whole number that a rule may have, as its flag names it.
struct RuleNumber {
  const char* name;
  std::optional<int> Rule::* value;
  int least;
  int most;
  const char* meaning;
};

inline constexpr std::array kRuleNumbers{
    RuleNumber{"multiplicity", &Rule::multiplicity, 1, 64, "LR: of the new splits"},
    RuleNumber{"extension", &Rule::extension, 0, 1000,
               "Not LR: so many layers of cells go with a marked one"},
    RuleNumber{"admissible", &Rule::admissibility, 2, 1000,
               "Hierarchies: at most so many levels live on a cell"},
    RuleNumber{"aspect", &Rule::aspect, 0, 30,
               "Patchworks: the directions' levels differ by at most this (default: 3)"}};

struct RuleRequest {
  Rule rule;
  std::vector<std::string> directions;  ///< Each `x`, `y`, `z` or a number from 0.

  /// Nothing for the default, also where a script passes an empty name for it.
  [[nodiscard]] std::optional<std::string> construction() const;

  /// Throws InputError for a direction that the input lacks.
  [[nodiscard]] Rule rule_for(int input_directions) const;
};

/// What is not known is absent.
struct StepFigures {
  Index marked = 0;
  Index cells = 0;
  Index extended = 0;
  std::optional<Index> functions{};
  std::optional<Index> rank{};
  std::optional<Index> space_dimension{};
  std::optional<bool> is_independent{};
  std::optional<bool> is_complete{};
};

/// A tensor product is refined by lines if the strategy or the output's format is for those.
[[nodiscard]] Description start_for(const Description& given, const RuleRequest& how,
                                    OutputFormat format);

/// Throws InputError if the format holds the start, but no local refinement of it.
void require_room_to_refine(const Description& start, OutputFormat format);

class RefinementRun {
 public:
  /// Throws InputError if the input cannot be refined, or not by this rule.
  RefinementRun(Subject subject, const Description& start, const RuleRequest& how, bool checks);

  [[nodiscard]] int directions() const { return directions_; }
  [[nodiscard]] std::string construction() const { return rule_.construction.value_or(""); }
  [[nodiscard]] std::string strategy() const;

  /// What to say if the start lacks the property that is to be kept.
  [[nodiscard]] std::optional<Diagnostic> nothing_to_keep() const;

  /// Once. It stops early if a step marks nothing.
  void refine(const Marks& marks, int steps);

  [[nodiscard]] const Description& description() const { return last_.description; }
  /// The first is the start.
  [[nodiscard]] const std::vector<StepFigures>& steps() const { return steps_; }
  [[nodiscard]] Notes& notes() { return subject_.notes; }

  /// Before the steps, throws InputError unless the output can hold a refinement of the start.
  void require_room_in(const Rewriter& output, const Original& original) const;

  /// The last mesh, with the original's geometry.
  void add_to(Rewriter& output, const Original& original);

  [[nodiscard]] Json json() const;
  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] Json steps_json() const;

  Subject subject_;
  Refinement last_;
  int directions_;
  Rule rule_;
  bool checks_;
  std::vector<StepFigures> steps_;
};

}  // namespace splinecert
