// A good order of draws, for a policy that goes through them once and may skip or cancel each.
//
// Method: starts from orders by profit for time, then moves one draw at a time and keeps what the table likes better.
// Sweeps of short moves come first, each judged where it happens, under the chances of the rooms there. Random moves
// follow, judged at the start. Of a very long order, only the draws near the end of the room are moved.
// Cost: the job kernel for each draw that a short move passes, and for every draw before a random one too.
#pragma once

#include <vector>

#include "adaptive/job_grid.hpp"
#include "search/random.hpp"

namespace lecam::adaptive {

struct DrawOrder {
  std::vector<int> draws;     ///< Pools, as stocks.hpp takes them.
  std::size_t contested = 0;  ///< Later draws are seldom reached with room to spare.
  std::size_t crossing = 0;   ///< The draw at which the room runs out, on average.
  std::size_t reach = 1;      ///< Sweeps with shorter moves find nothing more.
  bool is_short = false;      ///< Whether draws were left out to keep its table small.
};

/// Whose table has at most so many states. Throws Overdue if the pace ends.
DrawOrder first_order(const JobGrid& grid, Pace& pace, double most_states);

/// Returns whether it is worth going on with.
bool improve_order(const JobGrid& grid, DrawOrder& order, Random& random, double budget, Pace& pace);

}  // namespace lecam::adaptive
