#include "search/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "search/standby.hpp"

namespace lecam {

int thread_count(int wanted) {
  if (wanted > 0) return std::min(wanted, 256);
#ifdef __linux__
  cpu_set_t allowed{};
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& task) {
  const std::size_t workers = std::min<std::size_t>(thread_count(threads), count);
  const std::size_t chunk = std::max<std::size_t>(1, count / 1024);
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> first_failed = count;
  std::exception_ptr failure;
  std::mutex failure_mutex;

  const auto work = [&] {
    for (std::size_t begin = next.fetch_add(chunk); begin < first_failed; begin = next.fetch_add(chunk)) {
      for (std::size_t index = begin; index < begin + chunk && index < first_failed; ++index) {
        try {
          task(index);
        } catch (...) {
          const std::scoped_lock lock(failure_mutex);
          if (index < first_failed) {
            first_failed = index;
            failure = std::current_exception();
          }
        }
      }
    }
  };
  StandbyThreads::share(std::max<std::size_t>(workers, 1) - 1, std::cref(work));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace lecam
