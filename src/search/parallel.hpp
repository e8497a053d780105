// Independent tasks on several threads.
#pragma once

#include <cstddef>
#include <functional>

namespace lecam {

/// Less work than this is done sooner than it is handed to a thread that stands by.
inline constexpr double work_worth_threads = 2e4;

/// `wanted`, or the number of cores that this process may use if that is 0.
int thread_count(int wanted);

/// Runs task(0) to task(count - 1), the calling thread taking part. If tasks throw, the exception of the lowest index
/// is rethrown, so errors do not depend on the number of threads either.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& task);

}  // namespace lecam
