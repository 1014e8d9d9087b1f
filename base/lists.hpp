#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "base/limits.hpp"

namespace splinecert {

/// A position in any table here. `limits` keeps tables within its range.
using Index = std::int32_t;
inline constexpr Index kNone = -1;

template <class Container>
[[nodiscard]] Index count(const Container& container) {
  return static_cast<Index>(container.size());
}

/// 0, 1, ..., size - 1.
[[nodiscard]] inline std::vector<Index> all_indices(Index size) {
  std::vector<Index> indices(size);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Sorts, and removes repeats.
template <class Item, class Less = std::less<>>
void sort_unique(std::vector<Item>& items, Less less = {}) {
  std::ranges::sort(items, less);
  items.erase(std::ranges::unique(items).begin(), items.end());
}

/// For a few items.
template <class Item>
void push_if_new(std::vector<Item>& items, const Item& item) {
  if (std::ranges::find(items, item) == items.end()) {
    items.push_back(item);
  }
}

template <class Item>
[[nodiscard]] std::vector<Item> concatenated(const std::vector<std::vector<Item>>& parts) {
  std::vector<Item> whole;
  whole.reserve(std::transform_reduce(parts.begin(), parts.end(), std::size_t{0}, std::plus<>(),
                                      [](const std::vector<Item>& part) { return part.size(); }));
  for (const std::vector<Item>& part : parts) {
    whole.insert(whole.end(), part.begin(), part.end());
  }
  return whole;
}

/// A sequence of lists in one allocation. Growing it invalidates the spans that it gave out.
template <class Item>
class Lists {
 public:
  Lists() = default;

  /// `starts` has one more entry than there are lists, for the end of the last.
  Lists(std::vector<Index> starts, std::vector<Item> items)
      : starts_(std::move(starts)), items_(std::move(items)) {}

  /// Sorts items into `size` lists. `produce(put)` calls `put(list, item)` for each; it runs twice.
  template <class Producer>
  [[nodiscard]] static Lists grouped(Index size, Producer produce) {
    Lists lists;
    lists.starts_.assign(size + 1, 0);
    produce([&](Index list, const Item&) { ++lists.starts_[list + 1]; });
    std::partial_sum(lists.starts_.begin(), lists.starts_.end(), lists.starts_.begin());
    lists.items_.resize(lists.starts_.back());
    std::vector<Index> next = lists.starts_;
    produce([&](Index list, const Item& item) { lists.items_[next[list]++] = item; });
    return lists;
  }

  /// The lists of all parts, in their order. `for_each(parts, move)` calls `move` for each part.
  template <class ForEach>
  [[nodiscard]] static Lists joined(std::vector<Lists> parts, ForEach for_each) {
    if (parts.size() == 1) {
      return std::move(parts.front());
    }
    std::vector<std::pair<Index, Index>> before{{0, 0}};  // Lists and items.
    for (const Lists& part : parts) {
      const auto [lists, items] = before.back();
      limits::kEntries.enforce(items + std::ssize(part.items_));
      before.emplace_back(lists + part.size(), items + count(part.items_));
    }
    Lists whole;
    whole.starts_.resize(before.back().first + 1);
    whole.items_.resize(before.back().second);
    for_each(count(parts), [&](Index number) {
      Lists part = std::move(parts[number]);
      const auto [lists, items] = before[number];
      for (Index list = 1; list <= part.size(); ++list) {
        whole.starts_[lists + list] = items + part.starts_[list];
      }
      std::ranges::move(part.items_, whole.items_.begin() + items);
    });
    return whole;
  }

  void reserve(Index items) { items_.reserve(items); }

  /// Adds an item to the list under way, which `close` ends.
  void push(Item item) { items_.push_back(std::move(item)); }
  void close() {
    limits::kEntries.enforce(std::ssize(items_));
    starts_.push_back(count(items_));
  }
  void append(std::span<const Item> list) {
    items_.insert(items_.end(), list.begin(), list.end());
    close();
  }

  [[nodiscard]] Index size() const { return count(starts_) - 1; }
  [[nodiscard]] std::span<const Item> items() const { return items_; }
  /// Where each list begins among the items, and then their number.
  [[nodiscard]] std::span<const Index> starts() const { return starts_; }
  // In a large unit, GCC would run out of its budget for inlining before it came to this.
  [[nodiscard, gnu::always_inline]] std::span<const Item> operator[](Index list) const {
    return items().subspan(starts_[list], starts_[list + 1] - starts_[list]);
  }

 private:
  std::vector<Index> starts_{0};
  std::vector<Item> items_;
};

/// The order of tuples of `length` numbers that are not negative, with the last number slowest.
/// Equal ones keep theirs. Linear in the tuples and in the largest number.
[[nodiscard]] inline std::vector<Index> tuple_order(std::span<const Index> tuples, int length) {
  std::vector<Index> order = all_indices(count(tuples) / length);
  const Index values = tuples.empty() ? 0 : std::ranges::max(tuples) + 1;
  for (int place = 0; place < length; ++place) {
    const Lists<Index> sorted = Lists<Index>::grouped(values, [&](auto put) {
      for (const Index tuple : order) {
        put(tuples[(tuple * length) + place], tuple);
      }
    });
    std::ranges::copy(sorted.items(), order.begin());
  }
  return order;
}

/// For each of `size` values, the lists that hold it, in ascending order.
[[nodiscard]] inline Lists<Index> inverted(const Lists<Index>& lists, Index size) {
  return Lists<Index>::grouped(size, [&](auto put) {
    for (Index list = 0; list < lists.size(); ++list) {
      for (const Index value : lists[list]) {
        put(value, list);
      }
    }
  });
}

}  // namespace splinecert
