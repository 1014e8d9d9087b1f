#pragma once

#include <algorithm>
#include <vector>

#include "base/lists.hpp"

namespace splinecert {

/// A division of 0..n-1 into classes, which are numbered in the order of their least members.
struct Classes {
  Index size = 0;
  std::vector<Index> of;

  /// Visits the least member of each class, in their order.
  template <class Visitor>
  void for_each_first(Visitor visit) const {
    for (Index member = 0, next = 0; next < size; ++member) {
      if (of[member] == next) {
        visit(member);
        ++next;
      }
    }
  }

  [[nodiscard]] Lists<Index> members() const {
    return Lists<Index>::grouped(size, [&](auto put) {
      for (Index member = 0; member < count(of); ++member) {
        put(of[member], member);
      }
    });
  }
};

class DisjointSets {
 public:
  explicit DisjointSets(Index size) : parent_(all_indices(size)) {}

  void unite(Index a, Index b) {
    a = root(a);
    b = root(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

  [[nodiscard]] bool are_united(Index a, Index b) { return root(a) == root(b); }

  [[nodiscard]] Classes classes() const {
    Classes classes{.size = 0, .of = std::vector<Index>(parent_.size())};
    for (Index member = 0; member < count(parent_); ++member) {
      classes.of[member] = parent_[member] == member ? classes.size++ : classes.of[parent_[member]];
    }
    return classes;
  }

 private:
  Index root(Index member) {
    while (parent_[member] != member) {
      parent_[member] = parent_[parent_[member]];
      member = parent_[member];
    }
    return member;
  }

  std::vector<Index> parent_;  ///< Never above the member itself.
};

}  // namespace splinecert
