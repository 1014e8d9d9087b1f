#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "exact/limits.hpp"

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

/// A sequence of lists in one allocation. Growing it invalidates the spans that it gave out.
template <class Item>
class Lists {
 public:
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
  [[nodiscard]] std::span<const Item> operator[](Index list) const {
    return items().subspan(starts_[list], starts_[list + 1] - starts_[list]);
  }

 private:
  std::vector<Index> starts_{0};
  std::vector<Item> items_;
};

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
