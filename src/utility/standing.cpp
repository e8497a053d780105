#include "utility/standing.hpp"

#include <algorithm>
#include <utility>

namespace lecam::utility {

Standing::Standing(std::span<const Size> sizes, Payoff payoff, double gap, std::optional<double> aim)
    : sizes_(sizes), payoff_(std::move(payoff)), gap_(gap), aim_(aim), bound_(payoff_.top()) {}

Bracket Standing::weigh(const Set& set, Pace& pace) const {
  return expected_payoff(sizes_at(sizes_, set), payoff_, gap_ / 4, pace, aim_ ? floor() : value_ + gap_ / 4);
}

bool Standing::offer(const Set& set, double value) {
  if (best_ && value <= value_ + 1e-14 * std::abs(value_)) return false;
  best_ = set;
  value_ = value;
  on_change();
  return true;
}

Bracket Standing::consider(const Set& set, Pace& pace) {
  const Bracket worth = weigh(set, pace);
  offer(set, worth.lower);
  return worth;
}

void Standing::prove(double bound) {
  bound_ = std::min(bound_, std::max(bound, value_));
  on_change();
}

}  // namespace lecam::utility
