// A lower bound for bins of many independent items, which sees the headroom that their variance needs.
//
// Method: each item is labelled with about its mean m and a variance v, read off its exponential moment so that skew
// counts. tail_floors.hpp gives limits (M, V), one of which covers the totals of each feasible bin. For any t, the
// weight min(m, v / t) then sums to at most min(M, V / t) over that bin. A small linear program mixes these weights
// over t. Cost: that of the floors, a convolution for each item and row. Why it bounds: the program only picks the mix.
// What a bin can hold is then computed from the limits. In a bin that is smaller by d, each limit's M is smaller by d.
#pragma once

#include <span>
#include <vector>

#include "packing/instance.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

/// Each costs several times the last and proves a little more, as a rule.
inline constexpr int variance_efforts = 4;

struct BinOffer {
  double capacity = 0;  ///< At most the instance's.
  double cost = 1;
};

struct VariancePrices {
  std::vector<double> prices{};  ///< By type. Empty if the method does not apply, would take too long, or was stopped.
  std::vector<double> most{};    ///< By offer, the most that a feasible bin holds.
};

/// Prices that make the items costly to pack in the bins on offer. `effort` is below `variance_efforts`.
VariancePrices variance_prices(const Instance& instance, std::span<const BinOffer> offers, int effort, Pace& pace);

/// The bins that this proves for the instance as it is, not rounded; 0 if there are no prices.
double variance_bound(const Instance& instance, int effort, Pace& pace);

}  // namespace lecam::packing
