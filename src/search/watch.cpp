#include "search/watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lecam/error.hpp"
#include "search/memory.hpp"

namespace lecam {
namespace {

constexpr double grace_seconds = 0.25;

// A core fills some 10 MB between two looks. That, checking the answer and writing it must fit in the rest.
constexpr double seconds_between_looks = 0.002;
constexpr double share_for_searching = 0.85;

}  // namespace

Watch::Watch(const Options& options)
    : limit_(options.time_limit), memory_limit_(options.memory_limit), stop_(options.stop) {
  if (std::isnan(options.time_limit) || options.time_limit < 0) {
    throw InputError(fmt::format("the time limit must be 0 or more seconds, not {}", options.time_limit));
  }
  if (std::isnan(options.gap) || options.gap < 0) {
    throw InputError(fmt::format("the gap must be 0 or more, not {}", options.gap));
  }
  if (!(options.memory_limit >= 0)) {
    throw InputError(fmt::format("the memory limit must be 0 or more bytes, not {}", options.memory_limit));
  }
  if (options.threads < 0) throw InputError(fmt::format("threads must be 0 or more, not {}", options.threads));
}

double Watch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Watch::stop_requested() const {
  if (stop_seen_at_ >= 0) return true;
  if (stop_ == nullptr || !stop_->load()) return false;
  stop_seen_at_ = seconds();
  return true;
}

bool Watch::admits(double bytes) const {
  if (memory_held() + bytes <= share_for_searching * (memory_limit_ > 0 ? memory_limit_ : memory_of_machine()))
    return true;
  if (full_since_ < 0) full_since_ = seconds();
  return false;
}

bool Watch::memory_is_full(double now) const {
  if (full_since_ >= 0) return true;
  if (now < memory_seen_at_ + seconds_between_looks) return false;
  memory_seen_at_ = now;
  return !admits(0);
}

bool Watch::expired() const {
  if (timed_out_ || stop_requested()) return true;
  const double now = seconds();
  if (memory_is_full(now)) return true;
  if (now < limit_ - reserved_) return false;
  timed_out_ = true;
  return true;
}

bool Watch::overdue() const {
  const double now = seconds();
  double ended = stop_requested() ? std::min(stop_seen_at_.load(), limit_) : limit_;
  if (memory_is_full(now)) ended = std::min(ended, full_since_.load());
  return now > ended + grace_seconds && expired();
}

void Watch::throw_if_overdue() const {
  if (overdue()) throw Overdue();
}

std::optional<Status> Watch::cause() const {
  if (timed_out_) return Status::time_limit;
  if (stop_seen_at_ >= 0) return Status::interrupted;
  if (full_since_ >= 0) return Status::memory_limit;
  return std::nullopt;
}

}  // namespace lecam
