// The patches of a patchwork and their order stay. Their spaces get the knots that each
// counterexample to a condition lacks, or finer spans where a support is too wide.
#include <fmt/core.h>

#include <map>

#include "adaptive/mending/menders.hpp"
#include "checker/naming.hpp"
#include "constructions/builder.hpp"
#include "constructions/patchwork/patchwork_conditions.hpp"

namespace splinecert {
namespace {

using Space = PatchworkDescription::Space;

KnotValues with_degree_raised(const KnotValues& knots, int rise) {
  KnotValues raised;
  for (auto knot = knots.begin(); knot != knots.end(); ++knot) {
    raised.insert(raised.end(), knot == knots.begin() || knot[-1] != *knot ? rise + 1 : 1, *knot);
  }
  return raised;
}

/// A space for each patch, which can grow.
class GrowingSpaces {
 public:
  explicit GrowingSpaces(const PatchworkDescription& description) : start_(description) {
    for (const PatchworkDescription::Patch& patch : description.patches) {
      spaces_.push_back(description.spaces[patch.space]);
    }
  }

  /// Since this was last asked.
  bool have_grown() { return std::exchange(have_grown_, false); }

  [[nodiscard]] PatchworkDescription description() const {
    PatchworkDescription result{{}, start_.patches, start_.where};
    std::map<std::vector<KnotValues>, Index> numbers;  // Open knots tell the degree.
    for (PatchId patch = 0; patch < count(spaces_); ++patch) {
      const auto [known, is_new] = numbers.try_emplace(spaces_[patch].knots, count(numbers));
      result.spaces.insert(result.spaces.end(), is_new ? 1 : 0, spaces_[patch]);
      result.patches[patch].space = known->second;
    }
    return result;
  }

  /// So that it holds the splines of this degree on these knots.
  void include(PatchId patch, Direction k, int degree, const KnotValues& knots) {
    Space& space = spaces_[patch];
    const int top = std::max(degree, space.degree[k]);
    KnotValues united;
    std::ranges::set_union(with_degree_raised(space.knots[k], top - space.degree[k]),
                           with_degree_raised(knots, top - degree), std::back_inserter(united));
    // The terms of a continuous function may jump, where their jumps cancel.
    for (Index i = count(united) - top - 2; i > 2 * top; --i) {
      if (united[i] == united[i - top]) {
        united.erase(united.begin() + i);
      }
    }
    limits::kKnots.enforce(count(united));
    have_grown_ = have_grown_ || united.size() != space.knots[k].size();
    space.degree[k] = top;
    space.knots[k] = std::move(united);
  }

  void mend(std::string_view condition, const Counterexample& fault) {
    const PatchId first = fault.patches.front();
    const PatchId second = fault.patches.back();
    const bool is_shadow = condition == "S2C" || condition == "FSC";
    if (condition == "NNC" || (is_shadow && second > first)) {
      for (Direction k = 0; k < count(fault.place); ++k) {
        include(second, k, spaces_[first].degree[k], spaces_[first].knots[k]);
      }
    } else if (condition == "CBA" || condition == "SMC") {
      align(first, second, fault.place, condition == "SMC");
    } else {
      halve(first, fault.bspline);
    }
  }

  /// The spans between these knots. Each is halved once, however often it is named.
  void halve(PatchId patch, const std::vector<KnotValues>& knots) {
    for (Direction k = 0; k < count(knots); ++k) {
      KnotValues middles;
      for (std::size_t i = 1; i < knots[k].size(); ++i) {
        if (knots[k][i - 1] != knots[k][i]) {
          middles.push_back((knots[k][i - 1] + knots[k][i]) / 2);
        }
      }
      include(patch, k, spaces_[patch].degree[k], middles);
    }
  }

 private:
  void align(PatchId earlier, PatchId later, const ParameterBox& contact, bool as_rough) {
    for (Direction k = 0; k < count(contact); ++k) {
      const Rational& knot = contact[k].low;
      const Space& other = spaces_[earlier];
      const int degree = spaces_[later].degree[k];
      const auto repeats = degree - other.degree[k] + std::ranges::count(other.knots[k], knot);
      if (knot == contact[k].high) {
        include(later, k, degree,
                KnotValues(as_rough ? std::max<std::ptrdiff_t>(repeats, 0) : 1, knot));
      }
    }
  }

  const PatchworkDescription& start_;
  std::vector<Space> spaces_;
  bool have_grown_ = false;
};

std::vector<std::string_view> conditions_to_meet(std::string_view construction) {
  if (construction == "dpb") {
    return {"NNC", "CBA", "IPC", "SIC"};
  }
  return {"CBA", "SMC", construction == "tpb" ? "FSC" : "S2C"};
}

/// Where a condition fails, a function can have knots that a patch under it lacks.
void include_outsiders(const PatchworkDescription& description, const std::string& construction,
                       GrowingSpaces& spaces) {
  const Patchwork patchwork(description);
  try {
    const Analysis start(build_system(description, construction));
    const System& system = start.system();
    for (const FunctionId function : start.outsiders()) {
      for (const WeightedBSpline& term : spelt_out(system, system.functions()[function]).terms) {
        patchwork.boxes().for_each_touching(
            patchwork.axes().find(support_of(term.knots)), [&](Index box) {
              for (Direction k = 0; k < count(term.knots); ++k) {
                spaces.include(patchwork.owner(box), k, count(term.knots[k]) - 2, term.knots[k]);
              }
            });
      }
    }
  } catch (const UndefinedConstruction&) {
    return;  // Then there are no functions to hold.
  }
}

void halve_at(const Patchwork& patchwork, const ParameterBox& place, GrowingSpaces& spaces) {
  for (Index box = 0; box < patchwork.boxes().size(); ++box) {
    const ParameterBox region = patchwork.axes().value_of(patchwork.boxes()[box]);
    if (!std::ranges::equal(region, place, [](const auto& a, const auto& b) {
          return a.low < b.high && b.low < a.high;
        })) {
      continue;
    }
    std::vector<KnotValues> knots;
    for (const SplineBasis& basis : patchwork.basis(patchwork.owner(box))) {
      const auto k = static_cast<Direction>(knots.size());
      const KnotValues all = patchwork.axes().value_of(k, basis.knots);
      // As far as the supports reach that live on the place.
      knots.emplace_back(
          std::ranges::upper_bound(all, std::max(place[k].low, region[k].low)) - 1 - basis.degree,
          std::ranges::lower_bound(all, std::min(place[k].high, region[k].high)) + 1 +
              basis.degree);
    }
    spaces.halve(patchwork.owner(box), knots);
  }
}

}  // namespace

PatchworkDescription with_larger_spaces(const PatchworkDescription& start,
                                        const std::string& construction, const Goal& goal) {
  constexpr int kMostRoundsOfHalving = 6;
  GrowingSpaces spaces(start);
  include_outsiders(start, construction, spaces);
  for (int halvings = 0; halvings <= kMostRoundsOfHalving;) {
    const PatchworkDescription description = spaces.description();
    const Patchwork patchwork(description);
    spaces.have_grown();
    if (std::ranges::any_of(conditions_to_meet(construction), [&](std::string_view condition) {
          for (const Counterexample& fault : all_counterexamples(patchwork, condition)) {
            spaces.mend(condition, fault);
          }
          return spaces.have_grown();
        })) {
      continue;
    }
    try {
      const Analysis analysis(build_system(description, construction));
      if (has_goal(analysis, goal)) {
        return description;
      }
      const Round round{&goal, halvings++, &analysis.system(), &analysis};
      for (const witness::MissingSpline& spline : round.missing_splines()) {
        halve_at(patchwork, spline.support, spaces);
      }
    } catch (const UndefinedConstruction& reason) {
      throw NoRemedy({.cause = reason.what(), .remedy = "choose another --construction"});
    }
  }
  throw NoRemedy({.cause = fmt::format(
                      "the conditions hold, but {} halvings of the spans did not reach the "
                      "goal. Where two parts of a patch touch, some B-spline always ties them",
                      kMostRoundsOfHalving),
                  .remedy = "try --construction dpb, or give --require independent"});
}

}  // namespace splinecert
