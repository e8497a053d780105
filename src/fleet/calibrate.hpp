// Finds the least headroom at which the risk held in backtests within a fleet's own samples.
//
// Method: the rows are cut at four places from 1/5 to 4/5. The first moves up, as far as 1/2, until there are 3 / risk
// rows before it: with fewer, it would measure the lack of samples rather than drift. For each cut, first fit packs on
// the rows before it, which fills bins to the brim, and all rows after it are replayed. A backtest's figure is the mean
// overflow of its bins plus two standard errors; a headroom holds if every figure is within the risk. Whole percents
// are searched by bisection. Since one packing can be lucky, the answer is the least that holds with the next two.
// Cost: about ten packings and replays for each cut, of at most about 2,000 items or 60 bins, whichever is more.
#pragma once

#include <optional>
#include <vector>

#include "lecam/fleet.hpp"
#include "search/watch.hpp"

namespace lecam::fleet {

struct Calibration {
  std::optional<double> headroom{};  ///< Empty if none is known to hold. Not always the least if the watch expired.
  std::vector<HeadroomTrial> trials{};
};

/// Tries the problem's own headroom and more. Throws InputError if there are too few rows to cut.
Calibration calibrate(const Fleet& problem, int threads, const Watch& watch);

}  // namespace lecam::fleet
