// How the command's process gets its memory. The library leaves that to its host.
#pragma once

#include <cstdlib>

#include "search/large_pages.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#include <unistd.h>
#endif

namespace lecam::cli {

/// Faults on small pages would be a quarter of the time that loading a network takes. The reserve costs only addresses.
inline void start_heap_on_large_pages() {
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
  constexpr int reserve = 64 << 20;
  mallopt(M_MMAP_THRESHOLD, reserve / 2);
  mallopt(M_TOP_PAD, reserve);
  char* const before = static_cast<char*>(sbrk(0));
  void* volatile grown = std::malloc(1 << 20);
  std::free(grown);
  if (char* const after = static_cast<char*>(sbrk(0)); after > before) ask_for_large_pages(before, after - before);
#endif
}

}  // namespace lecam::cli
