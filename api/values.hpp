// Internal values, as the public ones.
#pragma once

#include <splinecert/splinecert.hpp>

#include "checker/verdict.hpp"
#include "constructions/condition.hpp"

namespace splinecert::api {

/// `convert(item)` for each item.
template <class Range, class Convert>
[[nodiscard]] auto each_of(const Range& items, Convert convert) {
  std::vector<std::decay_t<std::invoke_result_t<Convert, decltype(*std::begin(items))>>> result;
  result.reserve(std::size(items));
  for (const auto& item : items) {
    result.push_back(std::invoke(convert, item));
  }
  return result;
}

[[nodiscard]] Rational value_of(const Fraction& fraction);

[[nodiscard]] Answer published(std::optional<bool> holds);
[[nodiscard]] inline std::size_t published(Index number) { return number; }
[[nodiscard]] inline std::optional<std::size_t> published(std::optional<Index> number) {
  return number;
}
[[nodiscard]] inline double published(double value) { return value; }
[[nodiscard]] Fraction published(const Rational& value);
[[nodiscard]] exact::Interval published(const ParameterInterval& interval);
[[nodiscard]] exact::BSpline published(const WeightedBSpline& term);
[[nodiscard]] exact::Piece published(const WeightedPiece& piece);
[[nodiscard]] exact::Spline published(const SplineSum& sum);
[[nodiscard]] witness::Function published(const FunctionName& name);
[[nodiscard]] witness::Multiple published(const RelationTerm& term);
[[nodiscard]] Verdict published(const splinecert::Verdict& verdict);
[[nodiscard]] Verdict published(const Condition& condition);

template <class Item>
[[nodiscard]] auto published(const std::vector<Item>& items) {
  std::vector<decltype(published(items.front()))> result;
  result.reserve(items.size());
  for (const Item& item : items) {
    result.push_back(published(item));
  }
  return result;
}

template <class Item>
[[nodiscard]] auto published(const std::vector<std::vector<Item>>& lists) {
  return each_of(lists, [](const std::vector<Item>& list) { return published(list); });
}

}  // namespace splinecert::api
