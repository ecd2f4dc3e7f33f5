// Touching fresh memory costs a page fault every 4 kB: with the standard allocator, `optimal` on
// millions of triangles takes 1.4 times as long. So the program asks for huge pages for its large
// blocks, and for those of its plugins.
#include <malloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>

// AddressSanitizer needs its own operators, and blocks of the exact size.
#ifndef __SANITIZE_ADDRESS__

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

#ifdef __GLIBC__
// Left to itself, glibc learns to keep ever larger blocks once they are freed, in each thread's own
// heap. That adds up to a third to a run's memory, and saves no time.
[[maybe_unused]] const bool returns_large_blocks =
    mallopt(M_MMAP_THRESHOLD, huge_page) == 1 && mallopt(M_TRIM_THRESHOLD, 4 * huge_page) == 1;
#endif

void* allocate(std::size_t size, std::size_t alignment) {
  const bool large = size >= huge_page / 2 && size < ~huge_page;
  if (!large && alignment <= alignof(std::max_align_t)) {
    if (void* small = std::malloc(std::max<std::size_t>(size, 1))) return small;
    throw std::bad_alloc();
  }
  if (large) size = (size + huge_page - 1) / huge_page * huge_page;
  void* block = nullptr;
  if (posix_memalign(&block, large ? huge_page : std::max(alignment, sizeof(void*)),
                     std::max<std::size_t>(size, 1)) != 0) {
    throw std::bad_alloc();
  }
  if (large) madvise(block, size, MADV_HUGEPAGE);
  return block;
}

}  // namespace

// The other forms of new and delete call these.
void* operator new(std::size_t size) { return allocate(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  std::free(block);
}

#endif
