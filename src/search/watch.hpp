// The clock, the memory limit and the stop request of one run.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>
#include <stdexcept>

#include "lecam/options.hpp"
#include "lecam/result.hpp"

namespace lecam {

/// Thrown by phases that have no answer to fall back on, such as reading and rounding the input.
class Overdue : public std::runtime_error {
 public:
  Overdue() : std::runtime_error("stopped before there was a solution") {}
};

/// Safe to ask from any thread.
class Watch {
 public:
  /// Starts now. Throws InputError if an option is invalid.
  explicit Watch(const Options& options);

  [[nodiscard]] double seconds() const;

  /// Whether searching must end.
  [[nodiscard]] bool expired() const;

  /// Whether even the short grace after that has passed, which lets set-up and the final check finish on small inputs.
  [[nodiscard]] bool overdue() const;
  void throw_if_overdue() const;

  /// Whether that many more bytes would stay within the memory limit. If not, searching ends.
  [[nodiscard]] bool admits(double bytes) const;

  /// Ends searching this much earlier, to leave time for checking the answer.
  void reserve(double seconds) { reserved_ = seconds; }

  /// Why searching ended, if `expired` ever said so.
  [[nodiscard]] std::optional<Status> cause() const;

 private:
  [[nodiscard]] bool stop_requested() const;
  [[nodiscard]] bool memory_is_full(double now) const;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double limit_;
  double memory_limit_;
  double reserved_ = 0;
  const std::atomic<bool>* stop_;
  mutable std::atomic<double> stop_seen_at_ = -1;
  mutable std::atomic<double> memory_seen_at_ = 0;
  mutable std::atomic<double> full_since_ = -1;
  mutable std::atomic<bool> timed_out_ = false;
};

}  // namespace lecam
