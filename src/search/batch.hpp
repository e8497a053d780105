// A batch of tasks on several threads, whose work counts as the caller's.
#pragma once

#include <cstddef>
#include <functional>
#include <numeric>
#include <vector>

#include "search/pace.hpp"
#include "search/parallel.hpp"

namespace lecam {

/// Each task has a pace of its own, which ends only with the watch. Throws Overdue, before any task, if `pace` has
/// ended.
inline void run_batch(std::size_t count, int threads, const Watch& watch, Pace& pace,
                      const std::function<void(std::size_t, Pace&)>& task) {
  if (!pace.going()) throw Overdue();
  std::vector<double> work(count);
  parallel_for(count, threads, [&](std::size_t k) {
    Pace own(watch);
    task(k, own);
    work[k] = own.spent();
  });
  pace.spend(5e3 + std::accumulate(work.begin(), work.end(), 0.0));
}

}  // namespace lecam
