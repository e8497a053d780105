#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>

namespace lecam {

/// Where a running search stands.
struct Progress {
  double seconds = 0;
  std::optional<double> value;  ///< Empty until there is a solution.
  double bound = 0;
};

/// A run that ends by itself gives the same result for the same seed, whatever the number of threads.
struct Options {
  double gap = 0.001;      ///< Stop once value and bound are this close.
  double time_limit = 10;  ///< Seconds, set-up included. May be infinite.
  int threads = 0;         ///< 0 means one for each available core.
  std::uint64_t seed = 0;

  /// Set it from any thread or a signal handler, and the run returns its best answer so far.
  const std::atomic<bool>* stop = nullptr;

  /// Called now and then, on the thread that called `solve`.
  std::function<void(const Progress&)> on_progress{};

  /// Bytes that the process may hold before a search ends with its best answer. 0 means what the machine has.
  double memory_limit = 0;
};

}  // namespace lecam
