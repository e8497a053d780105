#include "search/standby.hpp"

#include <chrono>
#include <utility>

namespace lecam {
namespace {

/// A thread that sleeps is slow to wake, so it first looks out for this long.
constexpr std::chrono::microseconds time_awake{150};

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
thread_local StandbyThreads* standing_by = nullptr;

/// Batches within this one get threads of their own, which stand by until it ends.
void take_part(const std::function<void()>& work) {
  const StandbyThreads nested;
  work();
}

}  // namespace

StandbyThreads::StandbyThreads() : outer_(std::exchange(standing_by, this)) {}

StandbyThreads::~StandbyThreads() {
  standing_by = outer_;
  const std::scoped_lock lock(mutex_);
  over_ = true;
  changed_.notify_all();
}

void StandbyThreads::share(std::size_t helpers, const std::function<void()>& work) {
  if (helpers == 0) return work();
  if (standing_by != nullptr) return standing_by->run(helpers, work);
  StandbyThreads().run(helpers, work);
}

void StandbyThreads::run(std::size_t helpers, const std::function<void()>& work) {
  while (threads_.size() < helpers) threads_.emplace_back([this] { help(); });
  std::unique_lock lock(mutex_);
  work_ = &work;
  seats_ = helpers;
  ++batches_;
  lock.unlock();
  changed_.notify_all();
  take_part(work);
  lock.lock();
  seats_ = 0;
  lock.unlock();
  lock = lock_when([&] { return working_ == 0; });
  work_ = nullptr;
}

void StandbyThreads::help() {
  for (std::uint64_t seen = 0;;) {
    std::unique_lock lock = lock_when([&] { return over_ || batches_ != seen; });
    if (over_) return;
    seen = batches_;
    if (seats_ == 0) continue;
    --seats_;
    ++working_;
    lock.unlock();
    take_part(*work_);
    lock.lock();
    const bool is_last = --working_ == 0;
    lock.unlock();
    if (is_last) changed_.notify_all();
  }
}

std::unique_lock<std::mutex> StandbyThreads::lock_when(const std::function<bool()>& is_ready) {
  const auto bedtime = std::chrono::steady_clock::now() + time_awake;
  std::unique_lock lock(mutex_, std::defer_lock);
  while (!(is_ready() && lock.try_lock()) && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
  if (!lock.owns_lock()) lock.lock();
  changed_.wait(lock, is_ready);
  return lock;
}

}  // namespace lecam
