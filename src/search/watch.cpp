#include "search/watch.hpp"

#include <fmt/core.h>

#include <cmath>

#include "lecam/error.hpp"

namespace lecam {
namespace {

constexpr double grace_seconds = 0.25;

}  // namespace

Watch::Watch(const Options& options) : limit_(options.time_limit), stop_(options.stop) {
  if (std::isnan(options.time_limit) || options.time_limit < 0) {
    throw InputError(fmt::format("the time limit must be 0 or more seconds, not {}", options.time_limit));
  }
  if (std::isnan(options.gap) || options.gap < 0) {
    throw InputError(fmt::format("the gap must be 0 or more, not {}", options.gap));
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

bool Watch::expired() const {
  if (timed_out_ || stop_requested()) return true;
  if (seconds() < limit_ - reserved_) return false;
  timed_out_ = true;
  return true;
}

bool Watch::overdue() const {
  const double ended = stop_requested() ? std::min(stop_seen_at_.load(), limit_) : limit_;
  return seconds() > ended + grace_seconds && expired();
}

void Watch::throw_if_overdue() const {
  if (overdue()) throw Overdue();
}

std::optional<Status> Watch::cause() const {
  if (timed_out_) return Status::time_limit;
  if (stop_seen_at_ >= 0) return Status::interrupted;
  return std::nullopt;
}

}  // namespace lecam
