// Faulting in small pages can take longer than the check itself, most of all on virtual machines.
// So this keeps freed memory, and asks for huge pages. It is only advice: nothing depends on its
// being taken. It concerns the whole process, so the library leaves it to whoever links this.
#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && defined(__linux__) && !defined(SPLINECERT_HAS_OTHER_ALLOCATOR)
#include <malloc.h>
#include <sys/mman.h>

namespace {

constexpr int kHeapBytes = 64 << 20;  // The size and alignment of a thread's heap in glibc.

[[gnu::constructor]] void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, kHeapBytes / 2);
  mallopt(M_TRIM_THRESHOLD, 2 * kHeapBytes);
  mallopt(M_TOP_PAD, kHeapBytes);
}

// glibc would ask by itself, but only through the environment. The small blocks nearby gain too.
void ask_for_huge_pages_around(void* block, std::size_t size) {
  const std::size_t before = reinterpret_cast<std::uintptr_t>(block) % kHeapBytes;
  madvise(static_cast<char*>(block) - before,
          (before + size + kHeapBytes - 1) / kHeapBytes * kHeapBytes, MADV_HUGEPAGE);
}

}  // namespace

void* operator new(std::size_t size) {
  constexpr std::size_t kLarge = 1 << 17;
  void* const block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) {
    throw std::bad_alloc();
  }
  if (size >= kLarge) {
    ask_for_huge_pages_around(block, size);
  }
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t) noexcept { std::free(block); }

#endif
