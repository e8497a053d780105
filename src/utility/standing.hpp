// The best set and the bound for one payoff, while a search runs.
#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "probability/moments.hpp"
#include "structures/family.hpp"
#include "utility/worth.hpp"

namespace lecam::utility {

class Standing {
 public:
  /// `sizes` outlives this. With an `aim`, all that is asked is whether some set is worth that much.
  Standing(std::span<const Size> sizes, Payoff payoff, double gap, std::optional<double> aim = std::nullopt);

  [[nodiscard]] const Payoff& payoff() const { return payoff_; }
  [[nodiscard]] double gap() const { return gap_; }
  [[nodiscard]] const std::optional<Set>& best() const { return best_; }
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double bound() const { return bound_; }

  /// Roughly the standard deviation of the best set's total, and not 0.
  [[nodiscard]] double spread_of_best(std::span<const Moments> moments) const;

  /// Sets that are worth at most this are of no use at all.
  [[nodiscard]] double floor() const { return aim_ ? std::max(value_, *aim_ - 1e-13) : value_; }

  /// Nor is a search needed for sets that are worth at most this.
  [[nodiscard]] double cutoff() const { return aim_ ? floor() : value_ + 0.999 * gap_; }

  [[nodiscard]] bool closed() const { return best_ && (bound_ <= cutoff() + 1e-14 || (aim_ && value_ >= *aim_)); }

  /// Closely enough for the gap that is left, if the set could be the best. Safe to call from several threads.
  [[nodiscard]] Bracket weigh(const Set& set, Pace& pace) const { return weigh(set, pace, false); }

  /// Keeps the set if it is better by more than rounding error, so that the first of equals stays.
  bool offer(const Set& set, const Bracket& worth);

  /// Both of these.
  Bracket consider(const Set& set, Pace& pace);

  /// Weighs the best set as closely as the gap asks, whatever that costs.
  void sharpen(Pace& pace);

  /// No set is worth more than this and the best one's value.
  void prove(double bound);

  std::function<void()> on_change = [] {};
  bool out_of_memory = false;
  bool has_second_thread = false;  ///< For `consider` and `sharpen`.

 private:
  [[nodiscard]] Precision precision() const;
  [[nodiscard]] Bracket weigh(const Set& set, Pace& pace, bool on_two_threads) const;

  std::span<const Size> sizes_;
  Payoff payoff_;
  double gap_;
  std::optional<double> aim_;
  std::optional<Set> best_;
  std::map<Set, Bracket> weighed_;  ///< Some of them, since searches meet their good sets again and again.
  double value_ = -HUGE_VAL;
  double bound_;
};

}  // namespace lecam::utility
