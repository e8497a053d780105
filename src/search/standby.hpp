// Threads that wait for the next batch, so that a search can share out work of some tens of microseconds.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace lecam {

/// While one exists, parallel_for on the thread that made it uses its threads, which start when first needed.
class StandbyThreads {
 public:
  StandbyThreads();
  StandbyThreads(const StandbyThreads&) = delete;
  StandbyThreads& operator=(const StandbyThreads&) = delete;
  ~StandbyThreads();

  /// Calls `work` here, and on up to `helpers` other threads that arrive before it returns. It must not throw.
  static void share(std::size_t helpers, const std::function<void()>& work);

 private:
  void run(std::size_t helpers, const std::function<void()>& work);
  void help();
  std::unique_lock<std::mutex> lock_when(const std::function<bool()>& is_ready);

  StandbyThreads* outer_;
  std::mutex mutex_;  ///< For every write below. What is atomic is also watched without it.
  std::condition_variable changed_;
  const std::function<void()>* work_ = nullptr;
  std::atomic<std::uint64_t> batches_ = 0;
  std::size_t seats_ = 0;
  std::atomic<int> working_ = 0;
  std::atomic<bool> over_ = false;
  std::vector<std::jthread> threads_;  // last, so that they are joined first
};

}  // namespace lecam
