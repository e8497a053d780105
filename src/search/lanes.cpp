#include "search/lanes.hpp"

#include <algorithm>
#include <atomic>
#include <climits>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "search/parallel.hpp"

namespace lecam {
namespace {

// Short rounds end easy problems soon; long ones make parking cheap.
constexpr double first_round = 2e5;
constexpr double longest_round = 2e7;

/// A counting semaphore that sleeps at once: the standard one spins first, on cores that other lanes need.
class Signal {
 public:
  void post() {
    const std::scoped_lock lock(mutex_);
    ++count_;
    changed_.notify_one();
  }

  void wait() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return count_ > 0; });
    --count_;
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  int count_ = 0;
};

struct Runner {
  Signal turn;
  double allowance = 0;
  bool done = false;
  std::exception_ptr failure;
};

class Race {
 public:
  Race(const std::vector<Lane>& lanes, const Watch& watch) : lanes_(lanes), watch_(watch), runners_(lanes.size()) {
    for (std::size_t k = 0; k < lanes.size(); ++k) threads_.emplace_back([this, k] { run(lanes_[k], runners_[k]); });
  }

  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;

  ~Race() {
    over_ = true;
    for (Runner& runner : runners_) runner.turn.post();
  }

  /// Returns whether any lane has more to do.
  bool round(double work, int threads) {
    int running = 0;
    for (std::size_t k = 0; k < lanes_.size(); ++k) {
      if (runners_[k].done) continue;
      if (running == threads) {
        parked_.wait();
        --running;
      }
      runners_[k].allowance += work * lanes_[k].share;
      runners_[k].turn.post();
      ++running;
    }
    for (; running > 0; --running) parked_.wait();
    for (const Runner& runner : runners_) {
      if (runner.failure) std::rethrow_exception(runner.failure);
    }
    return !std::ranges::all_of(runners_, &Runner::done);
  }

 private:
  void run(const Lane& lane, Runner& runner) {
    Pace pace([&](double spent) {
      while (!over_ && spent >= runner.allowance && !watch_.expired()) {
        parked_.post();
        runner.turn.wait();
      }
      return !over_ && !watch_.expired();
    });
    runner.turn.wait();
    try {
      if (!over_) lane.run(pace);
    } catch (...) {
      runner.failure = std::current_exception();
    }
    runner.done = true;
    parked_.post();
  }

  const std::vector<Lane>& lanes_;
  const Watch& watch_;
  std::vector<Runner> runners_;
  Signal parked_;
  std::atomic<bool> over_ = false;
  std::vector<std::jthread> threads_;  // last, so that they are joined first
};

}  // namespace

void run_lanes(const std::vector<Lane>& lanes, int threads, const Watch& watch, const std::function<bool()>& meet) {
  Race race(lanes, watch);
  // With every core ours, the system shares them out more evenly than whole turns do.
  const int wanted = thread_count(threads);
  const int at_once = wanted > 1 && wanted >= thread_count(0) ? INT_MAX : wanted;
  for (double work = first_round;; work = std::min(1.5 * work, longest_round)) {
    const bool more = race.round(work, at_once);
    if (!meet() || !more) return;
  }
}

}  // namespace lecam
