// A lower bound for bins of many items that sees how bursty they are.
//
// Method: for any prices, the bins number at least the total price over the most that one bin can hold, which
// relaxation.hpp bounds. Bursty items come last in its order, where the packer has to keep room for them. The prices
// and the bonus are tuned by quasi-Newton steps on a smoothed recursion, whose gradient is how often each item is
// taken. Cost of a step: two convolutions for each item. Why it bounds: smoothing only picks the prices; each bound
// comes from the plain recursion.
#pragma once

#include <functional>

#include "packing/instance.hpp"
#include "packing/relaxation.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

/// Calls `prove` with each bound that it finds. `bins` is the size of a good packing.
void tune_price_bound(const Instance& instance, const Relaxation& relaxation, double bins, Pace& pace,
                      const std::function<void(double)>& prove);

}  // namespace lecam::packing
