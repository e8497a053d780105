// Theorem thm:main1 for paths: a path for each heavy set and signature that can be reached.
//
// Method: depth first from the source, lightest continuation first. A path through given edges is hard to find, so the
// heavy set grows with the path instead of being guessed before it. Of the paths that reach a node with the same heavy
// edges and signature, only the first goes on.
// Cost: nodes x heavy sets x reachable signatures.
// Why it bounds: without cycles, the first path has every continuation of the others. With them, a continuation may
// cross it, and the short cut has a part of its heavy set and signature, which is no worse under a falling payoff.
// For any other payoff on a graph with cycles, no path stands for another.
#pragma once

#include "schemes/appraisal.hpp"
#include "schemes/leader.hpp"
#include "utility/trip.hpp"

namespace lecam::schemes {

/// Returns a bound on every path. Throws Overdue if the pace ends.
double enumerate_paths(const utility::Trip& trip, const Appraisal& appraisal, Leader& leader, Pace& pace);

}  // namespace lecam::schemes
