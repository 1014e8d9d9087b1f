#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "exact/lists.hpp"

namespace splinecert {

/// Numbers tuples of integers 0, 1, ... in the order in which they are first seen.
class TupleTable {
 public:
  /// The number of `tuple`, which must not point into this table.
  Index intern(std::span<const Index> tuple);

  /// Whether `tuple` was new.
  bool insert(std::span<const Index> tuple) {
    const Index next = size();
    return intern(tuple) == next;
  }

  [[nodiscard]] Index size() const { return tuples_.size(); }

  /// Valid until the next tuple is added.
  [[nodiscard]] std::span<const Index> operator[](Index id) const { return tuples_[id]; }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Index id = kNone;
  };

  void grow();

  Lists<Index> tuples_;
  std::vector<Slot> slots_;  ///< Open addressing; a power of two, at most half full.
};

}  // namespace splinecert
