// A count of work done, beside the clock. Algorithms decide by work and only stop by time, so that a run that ends by
// itself is the same on every machine load and thread count.
#pragma once

#include <functional>
#include <utility>

#include "search/watch.hpp"

namespace lecam {

class Pace {
 public:
  /// Is told the work so far whenever that has grown a little, and says whether to go on. It may block.
  using Checkpoint = std::function<bool(double spent)>;

  explicit Pace(Checkpoint checkpoint) : checkpoint_(std::move(checkpoint)) {}
  explicit Pace(const Watch& watch) : Pace([&watch](double) { return !watch.expired(); }) {}

  /// For what must be done to have any answer at all.
  static Pace until_overdue(const Watch& watch) {
    return Pace([&watch](double) { return !watch.overdue(); });
  }

  /// For what no limit may cut short.
  static Pace unhurried() {
    return Pace([](double) { return true; });
  }

  /// `work` is roughly in nanoseconds. Returns false, then and ever after, once the algorithm must end.
  bool spend(double work) {
    spent_ += work;
    if (going_ && spent_ >= next_check_) {
      next_check_ = spent_ + 5e4;
      going_ = checkpoint_(spent_);
    }
    return going_;
  }

  /// Like `spend`, amid work that is counted when it is done.
  bool look() { return going_ = going_ && checkpoint_(spent_); }

  /// For work that has no use if it is cut short.
  void spend_or_stop(double work) {
    if (!spend(work)) throw Overdue();
  }

  [[nodiscard]] bool going() const { return going_; }
  [[nodiscard]] double spent() const { return spent_; }

 private:
  Checkpoint checkpoint_;
  double spent_ = 0;
  double next_check_ = 0;
  bool going_ = true;
};

}  // namespace lecam
