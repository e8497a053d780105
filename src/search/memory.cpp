#include "search/memory.hpp"

#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace lecam {
namespace {

double in_bytes(double pages) { return pages * static_cast<double>(sysconf(_SC_PAGESIZE)); }

}  // namespace

double memory_held() {
  double mapped = 0;
  double resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return in_bytes(resident);
}

double memory_of_machine() {
  static const double bytes = [] {
    double least = in_bytes(static_cast<double>(sysconf(_SC_PHYS_PAGES)));
    for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
      if (double allowed = 0; std::ifstream(path) >> allowed) least = std::min(least, allowed);
    }
    return least;
  }();
  return bytes;
}

}  // namespace lecam
