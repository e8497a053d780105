// Bounds from a price on capacity alone, on the true sizes and without any grid.
//
// Method: the least, over prices, of the price of the capacity plus each draw's best profit less the price of its time.
// Cost: linear in the outcomes, for each of some hundred prices.
// Why it bounds: by Wald's identity a run's expected profit is the sum of these surpluses and the price of the time
// used. That is at most the capacity with cancelling or in selection, even for a prophet; and otherwise at most twice
// it, with sizes cut off there.
#pragma once

#include "adaptive/task.hpp"

namespace lecam::adaptive {

double fluid_bound(const Task& task);

/// At least the profit for its time of any try of an endless job that is cancelled before `time`.
double best_rate_before(const Task& task, double time);

}  // namespace lecam::adaptive
