// Solves a fleet as it is stated: construct, bound, search, and check the winner afresh.
#pragma once

#include "lecam/fleet.hpp"
#include "search/watch.hpp"

namespace lecam::fleet {

/// `problem` is valid. Its headroom, calibration and holdout are not looked at.
Result<Placement> place(const Fleet& problem, const Options& options, const Placement& start);

/// The same solution with its spare room spread over its bins, as far as the time allows.
Placement evened_out(const Fleet& problem, const Placement& placement, const Options& options);

/// The options for a part of a run that may take this share of the time that is left.
Options for_share_of(const Options& options, const Watch& watch, double share);

}  // namespace lecam::fleet
