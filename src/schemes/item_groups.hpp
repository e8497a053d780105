// Cancelling and online selection as groups of items, of which a policy uses at most one (Li and Yuan, sections
// sec:SKCRC and sec:ssp).
//
// Method: a job that is cancelled at t is an item of size min(X, t) that earns if X <= t. There is one for each time at
// which its profit passes another step, which for a named law is found by bisection. An offer with an acceptance set is
// an item that has size and profit 0 outside the set. The sets are the staircases on a geometric grid of sizes and
// profits, which for a fixed profit are the cutoffs. If they are too many, those below a line through 0 stand for them.
// Cost: the items of a group x the outcomes.
#pragma once

#include <vector>

#include "schemes/canonical.hpp"

namespace lecam::schemes {

using Group = std::vector<Canonical>;

/// Where this job's expected profit first reaches each multiple of `share` of all that it can earn.
std::vector<double> cancel_times(const adaptive::Task& task, int job, double share);

/// Of one item for each distinct signature. A group of the user's has the items of all its jobs.
Group group_of(const adaptive::Task& task, std::span<const int> jobs, const CanonicalGrid& grid, double epsilon);

}  // namespace lecam::schemes
