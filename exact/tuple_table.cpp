#include "exact/tuple_table.hpp"

#include <algorithm>

namespace splinecert {
namespace {

std::uint32_t hash_of(std::span<const Index> tuple) {
  std::uint64_t hash = tuple.size();
  for (const Index value : tuple) {
    hash = (hash ^ (hash >> 29) ^ static_cast<std::uint32_t>(value)) * 0x9E3779B97F4A7C15;
  }
  return static_cast<std::uint32_t>(((hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93) >> 32);
}

}  // namespace

Index TupleTable::intern(std::span<const Index> tuple) {
  if (size() >= count(slots_) / 2) {
    grow();
  }
  const std::uint32_t hash = hash_of(tuple);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    Slot& slot = slots_[at];
    if (slot.id == kNone) {
      slot = {.hash = hash, .id = size()};
      tuples_.append(tuple);
      return slot.id;
    }
    if (slot.hash == hash && std::ranges::equal(tuples_[slot.id], tuple)) {
      return slot.id;
    }
  }
}

void TupleTable::grow() {
  std::vector<Slot> larger(std::max<std::size_t>(16, 2 * slots_.size()));
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.id != kNone) {
      std::size_t at = slot.hash & mask;
      while (larger[at].id != kNone) {
        at = (at + 1) & mask;
      }
      larger[at] = slot;
    }
  }
  slots_ = std::move(larger);
}

}  // namespace splinecert
