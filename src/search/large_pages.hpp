#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace lecam {

inline constexpr std::size_t large_page = 1 << 21;

/// A hint for memory that is about to be written for the first time, where small pages would cost more than the
/// writing.
inline void ask_for_large_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(large_page, large_page, memory, bytes) != nullptr) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace lecam
