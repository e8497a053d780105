// Cuts a fleet's samples in time, and replays them on placements.
#pragma once

#include <cstddef>
#include <vector>

#include "lecam/fleet.hpp"
#include "search/watch.hpp"

namespace lecam::fleet {

/// The problem as rows [begin, end) alone would state it. An item is left out, with its rules, if it has no sample of
/// some resource there. The result has no holdout.
Fleet in_rows(const Fleet& problem, std::size_t begin, std::size_t end);

struct Split {
  Fleet earlier;
  Fleet later;
};

/// At the problem's holdout. Throws InputError if either side would have no row.
Split split(const Fleet& problem);

/// Against the capacities as `later` states them. Out of time, rows with missing samples are bounded more coarsely.
Backtest replay(const Fleet& later, const std::vector<FleetBin>& bins, int threads, const Watch& watch);

/// The same, beside the percentile rules fitted to the earlier rows.
Backtest replay_with_rules(const Split& parts, const std::vector<FleetBin>& bins, int threads, const Watch& watch);

}  // namespace lecam::fleet
