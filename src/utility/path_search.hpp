// Best-first search over simple paths, with the bounds of route_bounds.hpp as the estimate.
//
// Method: the beginning with the highest bound is extended next, and now and then followed greedily to the target so
// that there is a path to beat. Whole paths are weighed on the true sizes.
// Cost: a convolution for each arc that is tried. Exponential at worst; on roads, little more than one path's worth.
// Why it bounds: every path was weighed, or starts with a beginning that is still open or was set aside with its bound.
#pragma once

#include "utility/route_bounds.hpp"

namespace lecam::utility {

/// Gives a bound on all paths in the corridor. Ends early once it has spent `budget`.
double search_paths(const Corridor& corridor, const RouteBounds& bounds, Standing& standing, double budget, Pace& pace);

}  // namespace lecam::utility
