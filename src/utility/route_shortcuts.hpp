// Paths that deterministic searches find, and the cases that they settle alone.
#pragma once

#include "utility/trip.hpp"

namespace lecam::utility {

/// Proves the bound if every path is past the horizon, and offers the least-mean path that is certain to earn the top.
void settle_extremes(const Trip& trip, Standing& standing, Pace& pace);

/// For a payoff that rewards being late: paths by way of a third node, ranked as if their totals were normal.
void try_detours(const Trip& trip, Standing& standing, Pace& pace);

}  // namespace lecam::utility
