// The best layout and bound that one lane of a fleet's search knows of.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "fleet/rulebook.hpp"

namespace lecam::fleet {

class Ledger {
 public:
  Ledger(const Rulebook& rules, double gap) : rules_(&rules), gap_(gap) {}

  /// The layout is a solution. Of two that are worth the same, the one with fewer moves is kept.
  void offer(Layout layout) {
    double worth = rules_->cost(layout);
    if (rules_->problem.bins) {
      for (const Slot& slot : layout) worth = std::max(worth, slot.overflow);
    }
    const int moved = rules_->moves(layout);
    if (!would_keep(worth, moved)) return;
    best_ = std::move(layout);
    value_ = worth;
    moves_ = moved;
  }

  [[nodiscard]] bool would_keep(double worth, int moved) const {
    return worth < to_beat() || (worth <= value_ * (1 + tie) && moved < moves_);
  }

  /// Infinity says that there is no solution.
  void prove(double bound) { bound_ = std::max(bound_, bound); }

  void learn_from(const Ledger& other) {
    if (other.best_ && would_keep(other.value_, other.moves_)) offer(*other.best_);
    prove(other.bound_);
  }

  [[nodiscard]] bool has_solution() const { return best_.has_value(); }

  /// A copy, because it may be replaced whenever the lane spends work.
  [[nodiscard]] Layout best() const { return best_.value(); }

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double to_beat() const { return value_ * (1 - tie); }
  [[nodiscard]] int moves() const { return moves_; }
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] bool closed() const { return best_ ? bound_ >= to_beat() * (1 - gap_) : std::isinf(bound_); }

 private:
  static constexpr double tie = 1e-13;  // sums of the same costs in another order

  const Rulebook* rules_;
  double gap_;
  std::optional<Layout> best_;
  double value_ = HUGE_VAL;
  int moves_ = 0;
  double bound_ = 0;
};

}  // namespace lecam::fleet
