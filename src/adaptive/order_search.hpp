// A good order of draws, for a policy that goes through them once and may skip or cancel each.
//
// Method: starts from orders by profit for time, then moves one draw at a time and keeps what the table likes better.
// Cost: for each move, the job kernel for every draw up to the later of its two places.
#pragma once

#include <vector>

#include "adaptive/job_grid.hpp"
#include "search/random.hpp"

namespace lecam::adaptive {

struct DrawOrder {
  std::vector<int> draws;     ///< Pools, as stocks.hpp takes them.
  std::size_t contested = 0;  ///< Later draws are seldom reached with room to spare.
};

/// Throws Overdue if the pace ends.
DrawOrder first_order(const JobGrid& grid, Pace& pace);

/// Returns whether it is worth going on with.
bool improve_order(const JobGrid& grid, DrawOrder& order, Random& random, double budget, Pace& pace);

}  // namespace lecam::adaptive
