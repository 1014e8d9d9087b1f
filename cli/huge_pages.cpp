// Faulting in small pages can take longer than the check itself, most of all on virtual machines.
// So the program keeps the memory that it frees, and asks for huge pages. glibc would ask by
// itself, but only through the environment. The libraries leave all this to their host.

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && defined(__linux__)

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace {

constexpr int kMebibyte = 1 << 20;
constexpr int kMappedApart = 32 * kMebibyte;  // The most that glibc takes as its threshold.

/// Only advice: nothing depends on whether it is taken.
void ask_for_huge_pages(char* begin, const char* end) {
  begin -= reinterpret_cast<std::uintptr_t>(begin) % getpagesize();
  madvise(begin, end - begin, MADV_HUGEPAGE);
}

class Heap {
 public:
  Heap() : end_(static_cast<char*>(sbrk(0))) {
    mallopt(M_MMAP_THRESHOLD, kMappedApart);
    mallopt(M_TRIM_THRESHOLD, 128 * kMebibyte);
    mallopt(M_TOP_PAD, 16 * kMebibyte);
  }

  void follow_growth() {
    char* const end = static_cast<char*>(sbrk(0));
    if (end != end_.load(std::memory_order_relaxed)) {
      if (char* const before = end_.exchange(end); before < end) {
        ask_for_huge_pages(before, end);
      }
    }
  }

 private:
  std::atomic<char*> end_;
};

}  // namespace

void* operator new(std::size_t size) {
  static Heap heap;
  auto* const block = static_cast<char*>(std::malloc(size));
  if (block == nullptr) {
    throw std::bad_alloc();
  }
  if (size >= kMappedApart) {
    ask_for_huge_pages(block, block + size);
  }
  heap.follow_growth();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t) noexcept { std::free(block); }

#endif
