#include "constructions/hierarchical/generating_systems.hpp"

#include <deque>
#include <optional>

namespace splinecert {
namespace {

class Truncator {
 public:
  explicit Truncator(GeneratingSystems& systems) : systems_(systems) {}

  Placement placement(GeneratorId generator) {
    std::optional<Placement>& known = state(generator).placement;
    if (!known) {
      known = systems_.placement(generator);
    }
    return *known;
  }

  /// Adds the terms of the truncated generator to the list under way.
  void truncate(GeneratorId mother, Lists<Entry<Rational>>& terms) {
    for (Vector level{{mother, 1}}; !level.empty(); level = next_level_.take()) {
      for (Entry<Rational>& term : level) {
        if (is_altered(term.index)) {
          next_level_.add(state(term.index).kept_children, term.value);
        } else {
          terms.push(std::move(term));
        }
      }
    }
  }

  /// Whether truncation drops a descendant.
  bool is_altered(GeneratorId generator) {
    State& own = state(generator);
    if (own.altered) {
      return *own.altered;
    }
    Vector kept = placement(generator).meets_next_domain ? systems_.children(generator) : Vector();
    const auto dropped = std::erase_if(
        kept, [&](const Entry<Rational>& child) { return placement(child.index).in_own_domain; });
    const bool altered =
        dropped > 0 || std::ranges::any_of(kept, [&](const Entry<Rational>& child) {
          return is_altered(child.index);
        });
    if (altered) {
      own.kept_children = std::move(kept);
    }
    own.altered = altered;
    return altered;
  }

 private:
  struct State {
    std::optional<Placement> placement;
    std::optional<bool> altered;
    Vector kept_children;  ///< If altered.
  };

  State& state(GeneratorId generator) {
    while (generator >= known_) {
      states_.emplace_back();
      ++known_;
    }
    return states_[generator];
  }

  GeneratingSystems& systems_;
  std::deque<State> states_;  ///< Grows while references into it are held.
  Index known_ = 0;           ///< Their number, which a deque is slow to tell.
  Accumulator next_level_;
};

}  // namespace

HierarchicalFunctions hierarchical_functions(GeneratingSystems& systems,
                                             std::span<const GeneratorId> candidates,
                                             Truncation truncation) {
  Truncator truncator(systems);
  HierarchicalFunctions functions;
  for (const GeneratorId generator : candidates) {
    const Placement placement = truncator.placement(generator);
    if (!placement.in_own_domain || placement.in_next_domain) {
      continue;
    }
    functions.mothers.push_back(generator);
    if (truncation == Truncation::kOn && truncator.is_altered(generator)) {
      truncator.truncate(generator, functions.terms);
    } else {
      functions.terms.push({generator, 1});
    }
    functions.terms.close();
  }
  return functions;
}

}  // namespace splinecert
