// Profit for time, as a guide to orders and prices. Nothing here is a bound.
#pragma once

#include <vector>

#include "adaptive/job_grid.hpp"

namespace lecam::adaptive {

/// Expected, with the time in cells.
struct Yield {
  double profit = 0;
  double time = 0;

  [[nodiscard]] double rate() const { return profit > 0 ? profit / time : 0; }
};

/// Of running the job to its end, or of accepting all that fits.
Yield whole_yield(const JobGrid& grid, int job);

/// Of the pool's job, and its time to cancel or its offers to accept, with the most profit less the price of its time.
Yield best_yield(const JobGrid& grid, const Pool& pool, double price);

/// The price of a cell at which the draws that pay for their time would just fill the capacity.
double clearing_price(const JobGrid& grid);

}  // namespace lecam::adaptive
