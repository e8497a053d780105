#include "utility/standing.hpp"

#include <algorithm>
#include <utility>

namespace lecam::utility {

Standing::Standing(std::span<const Size> sizes, Payoff payoff, double gap, std::optional<double> aim)
    : sizes_(sizes), payoff_(std::move(payoff)), gap_(gap), aim_(aim), bound_(payoff_.top()) {}

double Standing::spread_of_best(std::span<const Moments> moments) const {
  const double deviation = std::sqrt(total_of(moments, *best_).variance);
  return std::max({std::min(deviation, payoff_.horizon()), 1e-3 * payoff_.horizon(), 1e-200});
}

Precision Standing::precision() const {
  const double open = std::min(bound_ - floor(), payoff_.range());
  return {.width = gap_ / 3, .costly_width = open / 6, .uninteresting = aim_ ? floor() : value_ + gap_ / 3};
}

Bracket Standing::weigh(const Set& set, Pace& pace, bool on_two_threads) const {
  const auto known = weighed_.find(set);
  if (known != weighed_.end() && precision().met_by(known->second, true)) return known->second;
  return expected_payoff(sizes_at(sizes_, set), payoff_, precision(), pace, on_two_threads);
}

void Standing::sharpen(Pace& pace) {
  const Set set = *best_;
  const Precision full{.width = gap_ / 3, .uninteresting = aim_ ? floor() : -HUGE_VAL};
  const auto known = weighed_.find(set);
  if (known != weighed_.end() && full.met_by(known->second, false)) return;
  offer(set, expected_payoff(sizes_at(sizes_, set), payoff_, full, pace, has_second_thread));
}

bool Standing::offer(const Set& set, const Bracket& worth) {
  const double value = worth.lower;
  if (worth.width() > 0 || value > value_) weighed_[set] = worth;
  if (weighed_.size() > 1000) weighed_.erase(weighed_.begin()->first == best_ ? ++weighed_.begin() : weighed_.begin());
  if (best_ && value <= value_ + 1e-14 * std::abs(value_)) return false;
  best_ = set;
  value_ = value;
  on_change();
  return true;
}

Bracket Standing::consider(const Set& set, Pace& pace) {
  const Bracket worth = weigh(set, pace, has_second_thread);
  offer(set, worth);
  return worth;
}

void Standing::prove(double bound) {
  bound_ = std::min(bound_, std::max(bound, value_));
  on_change();
}

}  // namespace lecam::utility
