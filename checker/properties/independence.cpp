// Functions are independent exactly if their coordinates are. Peeling settles most; the rest fall
// into groups that are eliminated modulo a prime, and each relation is confirmed exactly.
#include "checker/properties/independence.hpp"

#include <fmt/core.h>

#include "base/parallel.hpp"
#include "checker/groundwork.hpp"
#include "checker/naming.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/algebra/peeling.hpp"

namespace splinecert {

namespace {

/// Peels again, without the rows that are cleared.
std::vector<FunctionId> left_without(const std::vector<bool>& is_cleared, const Pattern& pattern,
                                     std::vector<FunctionId> left) {
  std::erase_if(left, [&](FunctionId function) { return is_cleared[function]; });
  Lists<Index> rows;
  for (const FunctionId function : left) {
    rows.append(pattern.rows[function]);
  }
  std::vector<FunctionId> rest = peel(rows, pattern.columns).left;
  std::ranges::for_each(rest, [&](Index& row) { row = left[row]; });
  return rest;
}

/// In ascending groups that share no coordinate.
Lists<FunctionId> separate_groups(std::span<const FunctionId> left, const Pattern& coordinates) {
  const auto& [pattern, columns] = coordinates;
  DisjointSets sets(count(left));
  std::vector<Index> holder(left.empty() ? 0 : columns, kNone);
  for (Index i = 0; i < count(left); ++i) {
    for (const Index column : pattern[left[i]]) {
      if (const Index other = std::exchange(holder[column], i); other != kNone) {
        sets.unite(i, other);
      }
    }
  }
  // A group of this size stays in the cache, and is worth the setting up.
  constexpr Index kGroupSize = 1000;
  const Lists<Index> components = sets.classes().members();
  Lists<FunctionId> groups;
  std::vector<FunctionId> group;
  for (Index component = 0; component < components.size(); ++component) {
    for (const Index i : components[component]) {
      group.push_back(left[i]);
    }
    if (count(group) >= kGroupSize || component + 1 == components.size()) {
      std::ranges::sort(group);
      groups.append(std::exchange(group, {}));
    }
  }
  return groups;
}

std::vector<Vector> relations_among(const System& system, std::span<const FunctionId> functions,
                                    Primes primes) {
  const std::unique_ptr<Coordinates> coordinates = coordinates_of(system);
  std::vector<Vector> found = relations(
      LazyMatrix{
          .image = [&](const PrimeField& field) { return coordinates->image(functions, field); },
          .row = [&](Index i) { return coordinates->of(unweighted(system, functions[i])); }},
      primes);
  for (Vector& relation : found) {
    for (Entry<Rational>& term : relation) {
      term.index = functions[term.index];
    }
  }
  return found;
}

}  // namespace

Independence independence_of(const System& system, Primes primes, const Cleared& cleared,
                             Index most_left) {
  Index spared = 0;
  const Lists<FunctionId> groups = [&] {
    // Peeling needs no values, and most sets never get past it.
    const Pattern pattern = coordinates_of(system)->pattern();
    std::vector<FunctionId> left = peel(pattern.rows, pattern.columns).left;
    if (const Index size = count(left);
        cleared && size > std::max(most_left, system.functions().size() / 2)) {
      left = left_without(cleared(), pattern, std::move(left));
      spared = size - count(left);
    }
    return separate_groups(left, pattern);
  }();
  std::vector<std::vector<Vector>> by_group(groups.size());
  for_each_part(groups.size(), [&](Index group) {
    by_group[group] = relations_among(system, groups[group], primes);
  });
  std::vector<Vector> found = concatenated(by_group);
  std::ranges::stable_sort(found, {}, &Vector::size);
  return {.rank = system.functions().size() - count(found),
          .eliminated = count(groups.items()),
          .cleared = spared,
          .relations = std::move(found)};
}

std::vector<bool> redundant_functions(std::span<const Vector> relations, Index functions) {
  std::vector<bool> redundant(functions);
  std::vector<Vector> reduced;
  std::vector<Entry<Rational>> pivots;
  Accumulator sum;
  for (const Vector& relation : relations) {
    sum.add(relation, 1);
    for (Index i = 0; i < count(pivots); ++i) {
      if (const Rational value = sum[pivots[i].index]; !value.is_zero()) {
        sum.add(reduced[i], -value / pivots[i].value);
      }
    }
    reduced.push_back(sum.take());
    pivots.push_back(std::ranges::max(reduced.back(), {},
                                      [](const Entry<Rational>& term) { return abs(term.value); }));
    redundant[pivots.back().index] = true;
  }
  return redundant;
}

Verdict linear_independence(const Groundwork& known) {
  if (const std::optional<std::string>& theorem = known.theorems().independence) {
    return Verdict::yes(*theorem);
  }
  const Independence& found = known.independence();
  if (!found.relations.empty()) {
    return Verdict::no(
        "elimination modulo a prime; each relation confirmed over the rationals",
        witness::Dependence{named_relation(known.system(), found.relations.front())});
  }
  if (found.method != nullptr) {
    return Verdict::yes(found.method);
  }
  if (found.cleared > 0) {
    return Verdict::yes(
        "each function has a jump in a derivative of its own, lives on a cell whose functions are "
        "independent, or is among some of full rank modulo a prime");
  }
  if (found.eliminated == 0) {
    return Verdict::yes(
        "one by one, each function has a jump in a derivative that the remaining ones lack");
  }
  return Verdict::yes(fmt::format(
      "full rank modulo a prime of {} functions; each other has a jump in a derivative of its own",
      found.eliminated));
}

}  // namespace splinecert
