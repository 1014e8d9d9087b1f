// The program's own allocation. The libraries leave all this to their host.
#include <cstdlib>
#include <new>

#include "base/platform.hpp"

namespace {

[[gnu::constructor]] void prepare_memory() { splinecert::keep_freed_memory(); }

}  // namespace

void* operator new(std::size_t size) {
  constexpr std::size_t kLarge = 1 << 17;
  void* const block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) {
    throw std::bad_alloc();
  }
  if (size >= kLarge) {
    splinecert::ask_for_huge_pages_around(block, size);
  }
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t) noexcept { std::free(block); }
